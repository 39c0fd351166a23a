import type { Contest } from '../strategy';
import { DOUBT } from './doubts';
import type { Forecast } from './forecast';
import { frontRunners } from './survey';

const CANDIDATES_TOLD = 6;

/** The nation's swing for some of a district's candidates, as pairs of candidate and change of share. */
export type Advice = readonly (readonly [number, number])[];

/** A district's forecast, on its own evidence alone. Weights are shares of all that can be valid. */
export type Outlook = {
  /** The front runners; the next four lists follow them. */
  readonly front: readonly number[];
  readonly prior: readonly number[];
  readonly tally: readonly number[];
  /** Of the ballots that are left. */
  readonly shares: readonly number[];
  /** The threshold of each; `null` under plurality. */
  readonly bars: readonly number[] | null;
  readonly left: number;
  /** How much of the nation's swing `shares` would follow. */
  readonly reliance: number;
  /** The variance of `shares` apart from that swing, in units of one ballot's. */
  readonly doubt: number;
  /** Of the ballots that are open or in flight. */
  readonly cost: number;
  readonly jobs: number;
  /** How many of those jobs the proof is likely to need. */
  readonly wanted: number;
  /** Where all its boxes are; `null` if they are at several sites. */
  readonly site: string | null;
  readonly advice: Advice;
};

/** Keeps an outlook short. Adding 0 turns -0, which JSON can't carry, into 0. */
export function rounded(value: number): number {
  return Math.round(value * 1e4) / 1e4 + 0;
}

function significant(value: number): number {
  if (value < 1e-12) return 0;
  const digits = 3 - Math.floor(Math.log10(value));
  return digits > 0 ? Math.round(value * 10 ** digits) / 10 ** digits : Math.round(value);
}

export function outlookOf(
  contest: Contest,
  forecast: Forecast,
  surprise: number,
  work: Pick<Outlook, 'wanted' | 'site' | 'advice'>,
): Outlook {
  const { traits, validity } = forecast;
  const { weight, cost, shares, reliance, sharedDoubt, ownDoubt } = forecast.remainder();
  const { standing, candidates } = contest;
  const left = Number(standing.left) * validity;
  const valid = standing.tally.reduce((sum, votes) => sum + Number(votes), left) || 1;
  const base =
    contest.base === 'cast' ? valid + Number(standing.spoiled) + Number(standing.left) - left : valid;
  const toCome = shares.map((share) => share * weight * validity);
  const front = frontRunners(contest, toCome, CANDIDATES_TOLD);
  const bar = (j: number): number => candidates[j].threshold.numerator / candidates[j].threshold.denominator;
  return {
    front,
    prior: front.map((j) => rounded(traits.meanPrior[j])),
    tally: front.map((j) => rounded(Number(standing.tally[j]) / valid)),
    shares: front.map((j) => rounded(shares[j])),
    bars: contest.rule === 'majority' ? front.map((j) => rounded((bar(j) * base) / valid)) : null,
    left: rounded(left / valid),
    reliance: rounded(reliance),
    doubt: significant(
      surprise * (sharedDoubt - reliance ** 2 * traits.variances[0] + ownDoubt + DOUBT.misfit),
    ),
    cost: significant(cost),
    jobs: forecast.jobsLeft,
    ...work,
  };
}
