import { baseOf, reachOf, type Race, type Standing } from '../../standing';
import type { Range } from '../rule';
import { admitted, allocate, bid, quotientsFrom, type Quotient, type Step } from './allocate';

interface Rival {
  readonly votes: bigint;
  readonly step: Step;
}

/** The most quotients of at least `bar` that the rivals can have, if `left` is shared out to that end. */
function mostFrom(rivals: readonly Rival[], left: bigint, bar: Quotient): bigint {
  // Votes are scaled by the bar's divisor, and `left` may be cut finer than a ballot: that errs on the safe side.
  let [count, budget] = [0n, left * bar.divisor];
  const prices = rivals.map(({ votes, step }) => {
    const has = quotientsFrom(step, votes, bar);
    count += has;
    return (1n + step * has) * bar.votes - votes * bar.divisor;
  });
  if (rivals.length === 0) return 0n;
  const further = (rivals.some(({ step }) => step === 1n) ? 1n : 2n) * bar.votes;
  for (const price of prices.filter((it) => it < further).sort((a, b) => (a < b ? -1 : 1))) {
    if (price > budget) break;
    budget -= price;
    count++;
  }
  return count + budget / further;
}

/** A list is surest of its seats when it gets nothing more, and has most when it gets all that is left. */
export function seatRanges(step: Step, race: Race, standing: Standing): Range[] {
  const { candidates, seats = 1 } = race;
  const { tally, left } = standing;
  const base = baseOf(race, standing);
  const reaches = tally.map((_, j) => reachOf(standing, j));
  const [sure, hopeful] = [admitted(race, tally, base), admitted(race, reaches, base)];
  // A pool may be many small lists: none of them may get a seat, or each its first.
  const named = sure.map((votes, j) => (candidates[j].pool ? 0n : votes));
  const rivals = candidates.map(({ pool }, j): Rival => ({
    votes: reaches[j] - left,
    step: pool ? 1n : step,
  }));
  const isSafe = (j: number, count: number): boolean => {
    const others = rivals.filter((_, k) => k !== j && hopeful[k] > 0n);
    return mostFrom(others, left, bid(step, tally[j], count - 1)) <= seats - count;
  };
  return candidates.map(({ pool }, j) => {
    if (hopeful[j] === 0n) return [0, 0];
    const best = allocate(step, named.with(j, hopeful[j]), seats);
    const atMost = best.seats[j] + (best.tied.includes(j) ? 1 : 0);
    if (pool) return [0, atMost > 0 ? seats : 0];
    let [atLeast, unsafe] = [0, named[j] > 0n ? atMost + 1 : 1];
    while (atLeast + 1 < unsafe) {
      const middle = Math.floor((atLeast + unsafe) / 2);
      if (isSafe(j, middle)) atLeast = middle;
      else unsafe = middle;
    }
    return [atLeast, atMost];
  });
}
