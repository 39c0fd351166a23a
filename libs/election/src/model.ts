import type { Base, Milestone, Rule } from './document';
import type { StrategyName } from './strategy-names';
import type { Threshold } from './threshold';

export const DEFAULT_SITE = 'default';

export interface Candidate {
  readonly name: string;
  readonly party: string;
  /** Its own, or else the election's. Plurality ignores it. */
  readonly threshold: Threshold;
  readonly pool: boolean;
}

export interface Box {
  readonly id: string;
  readonly ballots: number;
  /** Of each ballot, as is `weight`. */
  readonly cost: number;
  readonly weight: bigint;
  readonly numbered: boolean;
  readonly site: string;
  /** One chance for each candidate, summing to 1. */
  readonly prior: readonly number[];
  /** False where the document gave no prior, and `prior` is uniform for want of one. */
  readonly hasPrior: boolean;
}

export interface District {
  readonly id: string;
  readonly seats: number;
  readonly reserve: bigint;
  readonly candidates: readonly Candidate[];
  readonly boxes: readonly Box[];
}

/** What all districts of an election share. */
export interface Settings {
  readonly name: string;
  readonly rule: Rule;
  readonly threshold: Threshold;
  readonly base: Base;
  readonly strategy: StrategyName;
  readonly stopAt: Milestone;
  /** `null` sends whole boxes. */
  readonly jobSize: number | null;
  readonly entries: 1 | 2;
  readonly leaseSeconds: number;
  /** Whether any box states a weight, in which case tallies are shown as strings of digits. */
  readonly weighted: boolean;
}

export interface Election extends Settings {
  readonly districts: readonly District[];
}
