import type { BoxContents, Random } from '#election';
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

function cast(ballots: number, strengths: readonly number[], random: Random): BoxContents {
  const blank = binomial(ballots, SPOILED * 0.7, random);
  const invalid = binomial(ballots - blank, SPOILED * 0.3, random);
  let left = ballots - blank - invalid;
  let strengthLeft = strengths.reduce((sum, strength) => sum + strength);
  const votes = strengths.map((strength, party) => {
    const last = party === strengths.length - 1;
    const won = last ? left : binomial(left, Math.min(1, strength / strengthLeft), random);
    left -= won;
    strengthLeft -= strength;
    return won;
  });
  return { votes, blank, invalid };
}

export interface DrawnBox {
  readonly ballots: number;
  /** The shares at the earlier election, to 3 digits. */
  readonly prior: readonly number[];
  readonly contents: BoxContents;
}

/** A box with a character of its own, which it kept between the two elections but for some noise. */
export function drawBox(now: Support, earlier: Support, meanBallots: number, random: Random): DrawnBox {
  const ballots = Math.max(1, Math.round(meanBallots * (1 + 0.25 * bell(random))));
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
  return { ballots, prior, contents: cast(ballots, strengths, random) };
}
