import { districtMisfit, ruleMisfit, STRATEGY_NAMES, type Election, type StrategyName } from '#election';
import { estimateOf, type Estimate } from './estimate';
import { exactCost, optimum, solverFits } from './exact';
import { defaultRuns, sampledCosts } from './sampled-costs';
import { fullCost } from './shape';

export interface CompareOptions {
  /** How many elections to sample, at least 2. By default, fewer the larger the election is. */
  readonly runs?: number;
  readonly seed?: number;
  readonly onProgress?: (strategy: StrategyName) => void;
}

export interface Comparison {
  /** The least expected cost of any strategy; `null` where it cannot be worked out. */
  readonly optimal: number | null;
  readonly strategies: Partial<Record<StrategyName, Estimate>>;
  /** What it costs to count every ballot. */
  readonly fullCost: number;
  /** `null` if every figure is exact. */
  readonly simulation: { readonly runs: number; readonly seed: number } | null;
}

/** Every entry is paid for, and entries are taken to agree. */
function timesEntries({ expectedCost, exact, interval }: Estimate, entries: number): Estimate {
  const scaled = { expectedCost: expectedCost * entries, exact };
  return interval ? { ...scaled, interval: [interval[0] * entries, interval[1] * entries] } : scaled;
}

function fits(strategy: StrategyName, { rule, districts, jobSize }: Election): boolean {
  return districts.every(({ candidates, boxes, contests = [] }) =>
    [{ rule, candidates }, ...contests].every(
      (it) => !ruleMisfit(strategy, it.rule) && !districtMisfit(strategy, { ...it, boxes }, jobSize),
    ),
  );
}

/** What each strategy that fits would cost until `stopAt`, with one station a site, if the priors are true. */
export function compare(election: Election, options: CompareOptions = {}): Comparison {
  const { entries } = election;
  const { runs = defaultRuns(election), seed = 1, onProgress } = options;
  const optimal = optimum(election);
  const strategies: Comparison['strategies'] = {};
  for (const strategy of STRATEGY_NAMES) {
    if (!fits(strategy, election)) continue;
    onProgress?.(strategy);
    const once: Election = { ...election, strategy, entries: 1 };
    const exact = exactCost(once, optimal);
    // Each simulated count solves every district again, which can take hours.
    if (exact === null && strategy === 'optimal' && !solverFits(election, runs)) continue;
    const estimate =
      exact === null ? estimateOf(sampledCosts(once, runs, seed)) : { expectedCost: exact, exact: true };
    strategies[strategy] = timesEntries(estimate, entries);
  }
  return {
    optimal: optimal === null ? null : optimal * entries,
    strategies,
    fullCost: fullCost(election) * entries,
    simulation: Object.values(strategies).every(({ exact }) => exact) ? null : { runs, seed },
  };
}
