import type { Base, Milestone } from './document';
import type { Rule } from './rules';
import type { Race, Terms } from './standing';
import type { StrategyName } from './strategy-names';
import type { Threshold } from './threshold';

export const DEFAULT_SITE = 'default';

export interface Candidate {
  readonly name: string;
  readonly party: string;
  /** Its own, or else its contest's. A rule that takes none ignores it. */
  readonly threshold: Threshold;
  readonly pool: boolean;
}

export interface Prior {
  /** One chance for each candidate, summing to 1. */
  readonly prior: readonly number[];
  /** False where the document gave no prior, and `prior` is uniform for want of one. */
  readonly hasPrior: boolean;
}

export interface Box extends Prior {
  readonly id: string;
  readonly ballots: number;
  /** Absent where `ballots` is exact. */
  readonly most?: number;
  /** Of each ballot, as is `weight`. */
  readonly cost: number;
  readonly weight: bigint;
  readonly numbered: boolean;
  readonly site: string;
  /** By further contest; `null` for one that it does not carry. Absent if its district has none. */
  readonly further?: readonly (Prior | null)[];
}

export interface FurtherContest extends Race {
  readonly id: string;
  readonly seats: number;
}

export interface District extends Terms {
  readonly id: string;
  readonly seats: number;
  readonly reserve: bigint;
  readonly candidates: readonly Candidate[];
  readonly boxes: readonly Box[];
  readonly contests?: readonly FurtherContest[];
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
  /** Only for a count that is created paused. */
  readonly start?: false;
  /** Whether any box states a weight, in which case tallies are shown as strings of digits. */
  readonly weighted: boolean;
}

export interface Election extends Settings {
  readonly districts: readonly District[];
}

/** A district's own contest, as plain data. */
export function ownRace(
  { rule, base, threshold }: Pick<Race, 'rule' | 'base' | 'threshold'>,
  { seats, marks, quorum, minimum, candidates, withdrawn }: Terms & Pick<Race, 'candidates' | 'withdrawn'>,
): Race {
  return { rule, base, threshold, seats, marks, quorum, minimum, candidates, withdrawn };
}
