import type { Rule } from './rules';

export const BASES = ['valid', 'cast'] as const;
/** In the order in which a count reaches them. */
export const MILESTONES = ['national', 'districts', 'full'] as const;

export type Base = (typeof BASES)[number];
export type Milestone = (typeof MILESTONES)[number];

/** 0, 1, 2 and so on: an `integer` in the OpenAPI document. */
export type Whole = number;

/** A whole number, or a string of digits where it is too large for one. */
export type WeightText = Whole | string;

export interface CandidateDocument {
  readonly name: string;
  readonly party?: string;
  /** Such as `>=2/3`. */
  readonly threshold?: string;
  readonly pool?: boolean;
}

export interface BoxDocument {
  readonly id: string;
  readonly ballots?: Whole;
  /** The most that it can hold, such as its electors. `ballots` is then only an estimate. */
  readonly most?: Whole;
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
  readonly seats?: Whole;
  readonly marks?: Whole;
  readonly quorum?: WeightText;
  readonly minimum?: WeightText;
  readonly candidates: readonly (string | CandidateDocument)[];
}

/** A further contest on a district's ballot paper. */
export interface ContestDocument extends QuestionDocument {
  readonly rule?: Rule;
  /** Such as `>=2/3`. */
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
  /** Such as `>=2/3`. */
  readonly threshold?: string;
  readonly base?: Base;
  readonly strategy?: string;
  readonly stopAt?: Milestone;
  readonly jobSize?: Whole;
  readonly entries?: 1 | 2;
  readonly leaseSeconds?: number;
  /** `false` prepares the count, and `resume` starts it. */
  readonly start?: boolean;
  readonly districts: readonly DistrictDocument[];
}
