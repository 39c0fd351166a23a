import type { Rule } from './rules';

export const BASES = ['valid', 'cast'] as const;
/** In the order in which a count reaches them. */
export const MILESTONES = ['national', 'districts', 'full'] as const;

export type Base = (typeof BASES)[number];
export type Milestone = (typeof MILESTONES)[number];

/** A whole number, or a string of digits where it is too large for one. */
export type WeightText = number | string;

export interface CandidateDocument {
  readonly name: string;
  readonly party?: string;
  readonly threshold?: string;
  readonly pool?: boolean;
}

export interface BoxDocument {
  readonly id: string;
  readonly ballots?: number;
  /** The most that it can hold, such as its electors. `ballots` is then only an estimate. */
  readonly most?: number;
  readonly cost?: number;
  readonly weight?: WeightText;
  readonly numbered?: boolean;
  readonly site?: string;
  readonly prior?: Readonly<Record<string, number>>;
  /** For the further contests, by their ids. */
  readonly priors?: Readonly<Record<string, Readonly<Record<string, number>>>>;
}

interface QuestionDocument {
  readonly id: string;
  readonly seats?: number;
  readonly marks?: number;
  readonly quorum?: WeightText;
  readonly minimum?: WeightText;
  readonly candidates: readonly (string | CandidateDocument)[];
}

/** A further contest on a district's ballot paper. */
export interface ContestDocument extends QuestionDocument {
  readonly rule?: Rule;
  readonly threshold?: string;
  readonly base?: Base;
  /** The ids of the boxes that carry it; all by default. */
  readonly boxes?: readonly string[];
}

export interface DistrictDocument extends QuestionDocument {
  readonly reserve?: WeightText;
  readonly contests?: readonly ContestDocument[];
  readonly boxes: readonly BoxDocument[];
}

/** An election as users write it. `parseElection` checks it and fills in the defaults. */
export interface ElectionDocument {
  readonly name?: string;
  readonly rule: Rule;
  readonly threshold?: string;
  readonly base?: Base;
  readonly strategy?: string;
  readonly stopAt?: Milestone;
  readonly jobSize?: number;
  readonly entries?: 1 | 2;
  readonly leaseSeconds?: number;
  /** `false` prepares the count, and `resume` starts it. */
  readonly start?: boolean;
  readonly districts: readonly DistrictDocument[];
}
