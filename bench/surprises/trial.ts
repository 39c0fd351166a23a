import { suspicionsAmong, type Mistake, type SeenBox } from '#count';
import { parseElection, seededRandom, type PastElection } from '#election';

/** How many boxes were tried, how many of them were listed, and how many with the mistake that was made. */
export interface Rate {
  tried: number;
  listed: number;
  named: number;
}

type Random = () => number;
/** A box's figures with a mistake in them; `null` if that mistake cannot be made there. */
type Spoil = (box: SeenBox, next: SeenBox, random: Random) => Partial<SeenBox> | null;

/** A mistake is made in one box of so many at a time, so that each forecast also has wrong boxes to learn from. */
const ONE_IN = 20;
const APART = 0.2;

const sum = (values: readonly number[]): number => values.reduce((all, value) => all + value, 0);
const pick = <T>(items: readonly T[], random: Random): T | undefined =>
  items[Math.floor(random() * items.length)];
const largestFirst = (votes: readonly number[]): number[] =>
  [...votes.keys()].sort((a, b) => votes[b] - votes[a]);

function swapAmong(most: number): Spoil {
  return ({ votes }, _, random) => {
    if (!votes || sum(votes) === 0) return null;
    const [among, gap] = [largestFirst(votes).slice(0, most), APART * sum(votes)];
    const pairs = among.flatMap((a) => among.filter((b) => votes[a] - votes[b] >= gap).map((b) => [a, b]));
    const pair = pick(pairs, random);
    return pair ? { votes: votes.with(pair[0], votes[pair[1]]).with(pair[1], votes[pair[0]]) } : null;
  };
}

const dropDigit: Spoil = ({ votes, ballots }, _, random) => {
  const j = pick(largestFirst(votes ?? []).slice(0, 2), random);
  if (!votes || j === undefined || votes[j] < 10) return null;
  const digits = [...String(votes[j])];
  const typed = Number(digits.toSpliced(Math.floor(random() * digits.length), 1).join(''));
  return { votes: votes.with(j, typed), ballots: ballots - votes[j] + typed };
};

const copyNext: Spoil = (box, { votes, ballots, spoiled }) =>
  votes && votes !== box.votes && ballots <= box.size ? { votes, ballots, spoiled } : null;

export const MISTAKES = {
  swap: ['swap', swapAmong(Infinity)],
  swapOfLeaders: ['swap', swapAmong(2)],
  digit: ['digit', dropDigit],
  sheet: ['sheet', copyNext],
} as const satisfies Record<string, readonly [Mistake['kind'], Spoil]>;

export interface Conditions {
  /** Each box is known only by a bound, drawn from 1.25 to 2 times its size. */
  readonly bounded?: boolean;
  /** The chance that a box is counted. */
  readonly counted?: number;
  readonly withoutPriors?: boolean;
}

/** By district: the boxes with their true figures. */
export function trueBoxes({ document, contents }: PastElection, conditions: Conditions = {}): SeenBox[][] {
  const { bounded = false, counted = 1, withoutPriors } = conditions;
  const election = parseElection(document);
  if (!election.ok) throw new Error(JSON.stringify(election.error));
  const random = seededRandom(1);
  return election.value.districts.map(({ boxes }, district) =>
    boxes.map(({ prior, hasPrior, ballots }, box): SeenBox => {
      const { votes, blank, invalid } = contents[district][box];
      const size = bounded ? Math.ceil(ballots * (1.25 + 0.75 * random())) : ballots;
      const known = { prior: hasPrior && !withoutPriors ? prior : null, size, bounded };
      return random() < counted
        ? { ...known, votes, ballots, spoiled: blank + invalid, whole: true }
        : { ...known, votes: null, ballots: 0, spoiled: 0, whole: false };
    }),
  );
}

export function falseAlarms(districts: readonly SeenBox[][]): Rate {
  const listed = sum(districts.map((boxes) => suspicionsAmong(boxes, 'one').length));
  return { tried: districts.flat().filter(({ votes }) => votes).length, listed, named: 0 };
}

/** With `rounds` at its default, the mistake is made once in every box where it can be. */
export function caught(
  districts: readonly SeenBox[][],
  mistake: keyof typeof MISTAKES,
  rounds = ONE_IN,
): Rate {
  const [kind, spoil] = MISTAKES[mistake];
  const [rate, random] = [{ tried: 0, listed: 0, named: 0 }, seededRandom(2)];
  for (let round = 0; round < rounds; round++) {
    for (const [district, boxes] of districts.entries()) {
      const entered = boxes.map((it, box) => {
        const isDue = (district + box) % ONE_IN === round && it.votes;
        const wrong = isDue && spoil(it, boxes[(box + 1) % boxes.length], random);
        return wrong ? { ...it, ...wrong } : it;
      });
      const wrong = [...boxes.keys()].filter((box) => entered[box] !== boxes[box]);
      if (wrong.length === 0) continue;
      const found = new Map(suspicionsAmong(entered, 'one').map((it) => [it.box, it.mistake.kind]));
      rate.tried += wrong.length;
      rate.listed += wrong.filter((box) => found.has(box)).length;
      rate.named += wrong.filter((box) => found.get(box) === kind).length;
    }
  }
  return rate;
}
