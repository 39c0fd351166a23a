import type { Base } from './document';
import type { Candidate } from './model';
import type { Profile } from './profile';
import type { Rule } from './rules';
import type { Threshold } from './threshold';

/** What a contest may state besides its rule. Each rule says which of them it takes. */
export interface Terms {
  /** One if absent. */
  readonly seats?: number;
  /** The most marks on a ballot; one if absent. */
  readonly marks?: number;
  /** The least weight of the base with which anybody wins. */
  readonly quorum?: bigint;
  /** The least weight with which a candidate wins. */
  readonly minimum?: bigint;
}

/** One contest, as far as its outcome depends on it. */
export interface Race extends Terms {
  readonly rule: Rule;
  readonly base: Base;
  /** For a name that is added later. */
  readonly threshold?: Threshold;
  readonly candidates: readonly Candidate[];
  /** The places of those who cannot win. */
  readonly withdrawn?: readonly number[];
}

/** Where a contest's count stands, in weight. */
export interface Standing {
  /** In a ranked contest, first preferences. */
  readonly tally: readonly bigint[];
  /** Blank and invalid. */
  readonly spoiled: bigint;
  /** Everything not yet counted: also what is missing, disputed or expected late. */
  readonly left: bigint;
  /** Of the valid ballots, where that is not the sum of the tally. */
  readonly valid?: bigint;
  /** In a ranked contest. */
  readonly rankings?: Profile;
  /** By candidate: weight that is counted in a pool, and may be theirs. */
  readonly pooled?: readonly bigint[];
  /** A name that is not on the list has been seen in the ballots that are left. */
  readonly unlisted?: boolean;
  /** A ballot that is left can be valid and help nobody: it can be for a candidate who has withdrawn. */
  readonly wasted?: true;
}

/** Seats by candidate. A lot among `tied` gives out the rest, one each; if none is tied, the rest stay empty. */
export interface Allocation {
  readonly seats: readonly number[];
  readonly tied: readonly number[];
}

export type Verdict =
  | { readonly kind: 'open' }
  | { readonly kind: 'won'; readonly winner: number }
  /** A lot or run-off may follow, unless the seats stay `empty`. */
  | { readonly kind: 'nobody'; readonly empty?: true }
  | ({ readonly kind: 'shared' } & Allocation)
  /** The outcome hangs on the names in a pool, and cannot be declared until that is split. */
  | { readonly kind: 'split'; readonly pool: number };

export const OPEN: Verdict = { kind: 'open' };
export const NOBODY: Verdict = { kind: 'nobody' };
export const EMPTY: Verdict = { kind: 'nobody', empty: true };

export function isProved({ kind }: Verdict): boolean {
  return kind !== 'open' && kind !== 'split';
}

export function total(weights: readonly bigint[]): bigint {
  return weights.reduce((sum, weight) => sum + weight, 0n);
}

/** The largest that the base of a threshold or a quorum can still become. */
export function baseOf({ base }: Race, { tally, valid = total(tally), spoiled, left }: Standing): bigint {
  return valid + left + (base === 'cast' ? spoiled : 0n);
}

/** The first listed of those with the most votes, `except` one; -1 if there is no other. */
export function leaderOf(tally: readonly bigint[], except = -1): number {
  let leader = -1;
  for (let j = 0; j < tally.length; j++) {
    if (j !== except && (leader < 0 || tally[j] > tally[leader])) leader = j;
  }
  return leader;
}

/** The most that a candidate can end with. */
export function reachOf({ tally, left, pooled }: Standing, j: number): bigint {
  return tally[j] + left + (pooled?.[j] ?? 0n);
}

/** Nobody gets a seat with less. */
export function leastToQualify({ minimum = 0n }: Race): bigint {
  return minimum > 1n ? minimum : 1n;
}

/** A pool is never declared. */
export function declare({ candidates }: Race, j: number): Verdict {
  return candidates[j].pool ? { kind: 'split', pool: j } : { kind: 'won', winner: j };
}

/** Only what is still pooled stands between the count and an outcome. */
export function awaitSplit({ candidates }: Race, { tally }: Standing): Verdict {
  return { kind: 'split', pool: leaderOf(tally.map((weight, j) => (candidates[j].pool ? weight : -1n))) };
}
