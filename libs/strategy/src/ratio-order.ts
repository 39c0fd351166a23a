import { inRisingOrder } from './rising-order';
import type { Contest } from './strategy';

/** The chance that a ballot with this prior is of the kind sought. */
export type Chance = (prior: readonly number[]) => number;

/**
 * The boxes with uncounted ballots, by rising cost for each unit of weight that they are expected to yield.
 * Those expected to yield none come last, and the weightless, which cannot yield any, last of all.
 */
export function byCostPer(contest: Contest, chance: Chance): Int32Array {
  return inRisingOrder(contest, (box) => {
    const { cost, weight, prior } = contest.boxes[box];
    if (weight === 0n) return Infinity;
    const expected = Number(weight) * chance(prior);
    return Math.min(expected > 0 ? cost / expected : Infinity, Number.MAX_VALUE);
  });
}

/** The cheapest way to find votes for `j`. */
export function orderFor(contest: Contest, j: number): Int32Array {
  return byCostPer(contest, (prior) => prior[j]);
}

/** The cheapest way to find votes for anyone else. */
export function orderAgainst(contest: Contest, j: number): Int32Array {
  return byCostPer(contest, (prior) => 1 - prior[j]);
}
