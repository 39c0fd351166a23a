import { baseOf, type Race, type Standing } from '../standing';
import { weightToPass } from '../threshold';

/** How a count is expected to end. It steers the order of inspection, and never an outcome. */
export interface Expectation {
  /** By candidate: the tally once everything is counted. */
  readonly finals: readonly number[];
  /** A few who are expected to come nearest to winning, the nearest first. */
  readonly front: readonly number[];
  /** The share of ballots that are neither blank nor invalid. */
  readonly validity: number;
}

export type Term = readonly [candidate: number, gain: number];

/**
 * One inequality of a certificate: it holds once the ballots counted from now on have gained `need`.
 * Needs are half a unit short of the integer that ends them, so that a forecast can fall on either side.
 */
export interface Inequality {
  readonly need: number;
  /** What each unit of weight gains, whoever it is for. */
  readonly flat: number;
  /** What each unit gains that a bound allowed for, and its box does not hold. By default `flat`. */
  readonly absent?: number;
  /** What a vote for each gains besides. Those that matter most come first. */
  readonly terms: readonly Term[];
}

/** All that must hold for one outcome to be proved. */
export type Proviso = readonly Inequality[];

/** The candidates by falling `finals`; ties go to the first listed. */
export function strongestFirst(finals: readonly number[]): number[] {
  return [...finals.keys()].sort((a, b) => finals[b] - finals[a]);
}

/** `winner` stays ahead even if `rival` gets all that is left. */
export function beats({ tally, left }: Standing, winner: number, rival: number): Inequality {
  const terms: Term[] = [
    [winner, 1],
    [rival, -1],
  ];
  return { need: Number(tally[rival] + left - tally[winner]) + 0.5, flat: 1, terms };
}

export function reaches({ tally }: Standing, j: number, least: bigint): Inequality {
  return { need: Number(least - tally[j]) - 0.5, flat: 0, terms: [[j, 1]] };
}

export function staysBelow({ tally, left }: Standing, j: number, least: bigint): Inequality {
  return { need: Number(tally[j] + left - least) + 0.5, flat: 1, terms: [[j, -1]] };
}

/** That `j` passes their threshold, and that they cannot. */
export function atThreshold(
  race: Race,
  standing: Standing,
  { validity }: Expectation,
  j: number,
): { readonly passes: Inequality; readonly fails: Inequality; readonly bar: bigint } {
  const { threshold } = race.candidates[j];
  const bar = weightToPass(threshold, baseOf(race, standing));
  // A blank ballot lowers the bar, unless it stays in the base.
  const relief = race.base === 'valid' ? ((1 - validity) * threshold.numerator) / threshold.denominator : 0;
  const share = threshold.numerator / threshold.denominator;
  return {
    passes: { ...reaches(standing, j, bar), flat: relief, absent: share },
    fails: { ...staysBelow(standing, j, bar), flat: 1 - relief, absent: 1 - share },
    bar,
  };
}

/** What it is expected to have to spare once everything is counted. */
export function slackOf(
  { need, flat, terms }: Inequality,
  { tally, left }: Standing,
  { finals }: Expectation,
): number {
  return terms.reduce(
    (sum, [j, gain]) => sum + gain * (finals[j] - Number(tally[j])),
    flat * Number(left) - need,
  );
}
