import { total, type Allocation, type Race } from '../../standing';
import { weightToPass } from '../../threshold';

/** A list's divisors are 1, 1 + step, 1 + 2 × step, … */
export type Step = 1n | 2n;

/** Votes over a divisor. Quotients are compared by cross-multiplying, and never rounded. */
export interface Quotient {
  readonly votes: bigint;
  readonly divisor: bigint;
}

/** The quotient with which a list that has `seats` bids for the next. */
export function bid(step: Step, votes: bigint, seats: number): Quotient {
  return { votes, divisor: 1n + step * BigInt(seats) };
}

/** Positive if `a` is the larger. */
export function compare(a: Quotient, b: Quotient): bigint {
  return a.votes * b.divisor - b.votes * a.divisor;
}

/** How many of a list's quotients are at least `bar`. */
export function quotientsFrom(step: Step, votes: bigint, bar: Quotient): bigint {
  return ((votes * bar.divisor) / bar.votes + step - 1n) / step;
}

/** The votes, with 0 for each list that does not pass its threshold of `base`. */
export function admitted({ candidates }: Race, votes: readonly bigint[], base: bigint): bigint[] {
  return votes.map((it, j) => (it >= weightToPass(candidates[j].threshold, base) ? it : 0n));
}

/** Gives `seats` to the largest quotients. */
export function allocate(step: Step, votes: readonly bigint[], seats: number): Allocation {
  const lists = [...votes.keys()].filter((j) => votes[j] > 0n);
  // At most `seats` quotients reach this bar, and all but a few for each list do: so there is no need to go seat by seat.
  const bar = { votes: total(votes), divisor: step * BigInt(seats) - (step - 1n) * BigInt(lists.length) };
  const given = votes.map((it) => (it > 0n && bar.divisor > 0n ? Number(quotientsFrom(step, it, bar)) : 0));
  let rest = lists.length === 0 ? 0 : given.reduce((left, it) => left - it, seats);
  while (rest > 0) {
    const bids = lists.map((j) => bid(step, votes[j], given[j]));
    const best = bids.reduce((a, b) => (compare(a, b) < 0n ? b : a));
    const next = lists.filter((_, place) => compare(bids[place], best) === 0n);
    if (next.length > rest) return { seats: given, tied: next };
    for (const j of next) given[j]++;
    rest -= next.length;
  }
  return { seats: given, tied: [] };
}
