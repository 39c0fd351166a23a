import type { BoxContents, Race, Random } from '#election';
import { withLaterChoices } from './later-choices';
import { leaningOf, type Support } from './support';

const SPOILED = 0.01;

/** Mean 0 and variance 1. Near enough to normal for one box, and several times faster. */
function bell(random: Random): number {
  return (random() + random() + random() - 1.5) * 2;
}

/** The number of heads in `tosses`: exact for a few, and by the normal curve for many. */
function binomial(tosses: number, chance: number, random: Random): number {
  if (tosses > 20) {
    const heads = tosses * chance + Math.sqrt(tosses * chance * (1 - chance)) * bell(random);
    return Math.min(tosses, Math.max(0, Math.round(heads)));
  }
  let heads = 0;
  for (let toss = 0; toss < tosses; toss++) if (random() < chance) heads++;
  return heads;
}

function share(ballots: number, strengths: readonly number[], random: Random): number[] {
  let left = ballots;
  let strengthLeft = strengths.reduce((sum, strength) => sum + strength);
  const last = strengths.findLastIndex((strength) => strength > 0);
  return strengths.map((strength, party) => {
    const won = party >= last ? left : binomial(left, Math.min(1, strength / strengthLeft), random);
    left -= won;
    strengthLeft -= strength;
    return won;
  });
}

function cast({ race }: Mood, ballots: number, strengths: readonly number[], random: Random): BoxContents {
  const blank = binomial(ballots, SPOILED * 0.7, random);
  const invalid = binomial(ballots - blank, SPOILED * 0.3, random);
  const votes = share(ballots - blank - invalid, strengths, random);
  return withLaterChoices(race, { votes, blank, invalid }, strengths, (some, among) =>
    share(some, among, random),
  );
}

/** How a district stands in one contest. */
export interface Mood {
  readonly race: Pick<Race, 'rule' | 'marks'>;
  readonly now: Support;
  readonly earlier: Support;
}

export function drawSize(meanBallots: number, random: Random): number {
  return Math.max(1, Math.round(meanBallots * (1 + 0.25 * bell(random))));
}

export interface DrawnBox {
  /** The shares at the earlier election, to 3 digits. */
  readonly prior: readonly number[];
  readonly contents: BoxContents;
}

/** A box with a character of its own, which it kept between the two elections but for some noise. */
export function drawBox(mood: Mood, ballots: number, random: Random): DrawnBox {
  const { now, earlier } = mood;
  const town = 0.35 * bell(random);
  const strengths: number[] = [];
  const before: number[] = [];
  let sumBefore = 0;
  for (let party = 0; party < now.length; party++) {
    const character = town * leaningOf(party) + 0.15 * bell(random);
    strengths.push(Math.exp(now[party] + character));
    before.push(Math.exp(earlier[party] + character + 0.1 * bell(random)));
    sumBefore += before[party];
  }
  const prior = before.map((strength) => Math.round((1000 * strength) / sumBefore) / 1000);
  return { prior, contents: cast(mood, ballots, strengths, random) };
}
