import type { Contest } from './strategy';

/** The chance that a ballot with this prior is of the kind sought. */
export type Chance = (prior: readonly number[]) => number;

/**
 * The boxes with uncounted ballots, by rising cost for each unit of weight that they are expected to yield.
 * Those expected to yield none come last, and the weightless, which cannot yield any, last of all.
 */
export function byCostPer(contest: Contest, chance: Chance): number[] {
  const ratios = new Float64Array(contest.boxes.length);
  const boxes: number[] = [];
  contest.boxes.forEach(({ cost, weight, prior }, box) => {
    if (contest.open(box) + contest.flying(box) === 0) return;
    const expected = Number(weight) * chance(prior);
    const ratio = expected > 0 ? cost / expected : Infinity;
    ratios[box] = weight === 0n ? Infinity : Math.min(ratio, Number.MAX_VALUE);
    boxes.push(box);
  });
  return boxes.sort((a, b) => (ratios[a] < ratios[b] ? -1 : ratios[a] > ratios[b] ? 1 : a - b));
}

/** The cheapest way to find votes for `j`. */
export function orderFor(contest: Contest, j: number): number[] {
  return byCostPer(contest, (prior) => prior[j]);
}

/** The cheapest way to find votes for anyone else. */
export function orderAgainst(contest: Contest, j: number): number[] {
  return byCostPer(contest, (prior) => 1 - prior[j]);
}
