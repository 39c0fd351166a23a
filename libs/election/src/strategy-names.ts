import { ruleOf, RULES, type Rule } from './rules';
import { inWords } from './wording';

interface Fit {
  /** Any other fits the rules that name it. */
  readonly everyRule?: true;
  readonly candidates?: number;
  readonly small?: true;
}

const FITS = {
  'as-listed': { everyRule: true },
  'cheapest-first': { everyRule: true },
  'two-candidate': { candidates: 2 },
  'majority-adaptive': {},
  'majority-three-rounds': {},
  'majority-two-rounds': {},
  'majority-each-candidate': {},
  'majority-dual-greedy': {},
  'plurality-adaptive': {},
  optimal: { small: true },
  guided: { everyRule: true },
} as const satisfies Record<string, Fit>;

export type StrategyName = keyof typeof FITS;
export const STRATEGY_NAMES = Object.keys(FITS) as readonly StrategyName[];

interface Shape {
  readonly candidates: readonly unknown[];
  readonly boxes: readonly { readonly ballots: number; readonly weight: bigint }[];
}

/** The most steps that the exact solver is asked to take: a few seconds' worth. */
export const SOLVER_STEPS = 80_000_000;
/** The solver recurses once for each job. */
const SOLVER_JOBS = 1_000;

/** In how many ways `ballots` can be shared among the candidates. */
export function talliesOf(ballots: number, candidates: number): number {
  let ways = 1;
  for (let j = 1; j < candidates && ways < Infinity; j++) ways = (ways * (ballots + j)) / j;
  return ways;
}

/** An upper bound on the exact solver's steps; `Infinity` where it is far beyond `SOLVER_STEPS`. */
export function solverSteps({ candidates, boxes }: Shape, jobSize: number | null): number {
  // For each weight, the number of ways to have counted k of its ballots.
  const waysByWeight = new Map<bigint, Map<number, number>>();
  const kindsOfJob = new Map<string, number>();
  let [subsets, jobs, results] = [1, 0, 0];
  for (const { ballots, weight } of boxes) {
    if (ballots === 0) continue;
    const size = Math.min(jobSize ?? ballots, ballots);
    const pieces = Math.ceil(ballots / size);
    subsets *= pieces + 1;
    jobs += pieces;
    results += talliesOf(size, candidates.length);
    if (jobs > SOLVER_JOBS || subsets * results > SOLVER_STEPS) return Infinity;
    kindsOfJob.set(`${size}×${weight}`, talliesOf(size, candidates.length));
    const after = new Map<number, number>();
    for (const [k, ways] of waysByWeight.get(weight) ?? [[0, 1]]) {
      for (let piece = 0; piece <= pieces; piece++) {
        const counted = k + Math.min(piece * size, ballots);
        after.set(counted, (after.get(counted) ?? 0) + ways);
      }
    }
    waysByWeight.set(weight, after);
  }
  let [states, tallies] = [1, 1];
  for (const ways of waysByWeight.values()) {
    states *= [...ways].reduce((sum, [k, n]) => sum + n * talliesOf(k, candidates.length), 0);
    tallies *= [...ways].reduce((sum, [k]) => sum + talliesOf(k, candidates.length), 0);
  }
  // Each state looks up every result of every job. Each tally first has to add them up, which is slower.
  const sums = tallies * [...kindsOfJob.values()].reduce((sum, ways) => sum + ways, 0);
  return states * results + sums * (candidates.length + 6);
}

function fitsRule(strategy: StrategyName, rule: Rule): boolean {
  const fit: Fit = FITS[strategy];
  return fit.everyRule ?? ruleOf({ rule }).strategies.includes(strategy);
}

export function ruleMisfit(strategy: StrategyName, rule: Rule): string | null {
  if (fitsRule(strategy, rule)) return null;
  const rules = RULES.filter((it) => fitsRule(strategy, it));
  const others = STRATEGY_NAMES.filter((it) => fitsRule(it, rule));
  return `"${strategy}" is for the ${inWords(rules)} ${rules.length > 1 ? 'rules' : 'rule'}, not ${rule}; ${inWords(others)} fit that`;
}

export function districtMisfit(
  strategy: StrategyName,
  district: Shape,
  jobSize: number | null,
): string | null {
  const fit: Fit = FITS[strategy];
  if (fit.candidates && district.candidates.length !== fit.candidates) {
    return `"${strategy}" needs exactly ${fit.candidates} candidates, not ${district.candidates.length}`;
  }
  if (fit.small && solverSteps(district, jobSize) > SOLVER_STEPS) {
    return `"${strategy}" solves only small contests (about a dozen ballots); use "guided"`;
  }
  return null;
}
