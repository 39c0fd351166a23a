import type { Rule } from './document';

interface Fit {
  readonly rule?: Rule;
  readonly candidates?: number;
  readonly small?: true;
}

const FITS = {
  'as-listed': {},
  'cheapest-first': {},
  'two-candidate': { candidates: 2 },
  'majority-adaptive': { rule: 'majority' },
  'majority-three-rounds': { rule: 'majority' },
  'majority-two-rounds': { rule: 'majority' },
  'majority-each-candidate': { rule: 'majority' },
  'majority-dual-greedy': { rule: 'majority' },
  'plurality-adaptive': { rule: 'plurality' },
  optimal: { small: true },
  guided: {},
} as const satisfies Record<string, Fit>;

export type StrategyName = keyof typeof FITS;
export const STRATEGY_NAMES = Object.keys(FITS) as readonly StrategyName[];

interface Shape {
  readonly candidates: readonly unknown[];
  readonly boxes: readonly { readonly ballots: number; readonly weight: bigint }[];
}

/** The most states (open ballots × tallies) that the exact solver is asked to visit. */
export const SOLVER_STATES = 2_000_000;

/** An upper bound on the exact solver's states. It stops at the first figure above `SOLVER_STATES`. */
export function solverStates({ candidates, boxes }: Shape): number {
  const talliesOf = (ballots: number): number => {
    let ways = 1;
    for (let j = 1; j < candidates.length && ways <= SOLVER_STATES; j++) ways = (ways * (ballots + j)) / j;
    return ways;
  };
  // For each weight, the number of ways to have counted k of its ballots.
  const waysByWeight = new Map<bigint, number[]>();
  let subsets = 1;
  for (const { ballots, weight } of boxes) {
    subsets *= ballots + 1;
    if (subsets > SOLVER_STATES) return subsets;
    const before = waysByWeight.get(weight) ?? [1];
    const after = new Array<number>(before.length + ballots).fill(0);
    before.forEach((ways, k) => {
      for (let more = 0; more <= ballots; more++) after[k + more] += ways;
    });
    waysByWeight.set(weight, after);
  }
  let states = 1;
  for (const ways of waysByWeight.values()) states *= ways.reduce((sum, n, k) => sum + n * talliesOf(k), 0);
  return states;
}

export function ruleMisfit(strategy: StrategyName, rule: Rule): string | null {
  const fit: Fit = FITS[strategy];
  return fit.rule && fit.rule !== rule ? `"${strategy}" is for the ${fit.rule} rule, not ${rule}` : null;
}

export function districtMisfit(strategy: StrategyName, district: Shape): string | null {
  const fit: Fit = FITS[strategy];
  if (fit.candidates && district.candidates.length !== fit.candidates) {
    return `"${strategy}" needs exactly ${fit.candidates} candidates, not ${district.candidates.length}`;
  }
  if (fit.small && solverStates(district) > SOLVER_STATES) {
    return `"${strategy}" solves only small contests (about a dozen ballots); use "guided"`;
  }
  return null;
}
