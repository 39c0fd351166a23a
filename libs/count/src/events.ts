import type { DistrictDocument, Json, Milestone, NationalOutcome, Outcome, Settings } from '#election';
import type { BoxProblem, BoxReport, DistrictCommand, ElectionCommand, Figures, OnContest } from '#protocol';

/** The version of everything stored and exported. A change to an event's meaning raises it. */
export const FORMAT = 2;

/** Who gave a command, and why. */
export interface Signature {
  readonly by: string;
  readonly reason?: string;
}

/** Digests of an `Idempotency-Key`, and of the request that came with it. */
export interface Once {
  readonly key: string;
  readonly request: string;
}

export interface Opened {
  readonly type: 'opened';
  readonly format: number;
  readonly election: string;
  readonly district: DistrictDocument;
}

export interface Issued {
  readonly type: 'issued';
  readonly inspection: number;
  readonly box: string;
  readonly first: number;
  readonly ballots: number;
  /** The number of the allowance that it is sent under; a recount has none. */
  readonly round?: number;
}

interface AtStation {
  readonly inspection: number;
  readonly station: string;
}

export type StationEvent =
  | ({ readonly type: 'claimed'; readonly name: string } & AtStation)
  | ({ readonly type: 'released' } & AtStation)
  | ({ readonly type: 'entered'; readonly box: string } & AtStation & Figures)
  | ({ readonly type: 'reported'; readonly box: string } & AtStation & BoxProblem);

export type Commanded = {
  readonly type: 'commanded';
  /** For a ruling at the desk: the scanned sheet that it reads. */
  readonly sheet?: { readonly inspection: number; readonly sheet: number };
  /** For a candidate who is renamed: others stand for the party that has the former name. */
  readonly keepsParty?: true;
  /** Another command of the same step follows. */
  readonly more?: true;
  readonly once?: Once;
} & DistrictCommand &
  Signature;

/** The reports of one source that were news to the district. */
export interface Results {
  readonly type: 'results';
  readonly source: string;
  readonly by: string;
  readonly watched?: true;
  readonly once?: Once;
  readonly reports: readonly BoxReport[];
}

/** What follows `opened` in a district's log. */
export type DistrictEvent =
  | Issued
  | StationEvent
  | Commanded
  | Results
  | { readonly type: 'ordered'; readonly round: number; readonly advice?: Json }
  | { readonly type: 'withdrawn'; readonly inspections: readonly number[] }
  | ({ readonly type: 'proved' } & OnContest & Outcome)
  | ({ readonly type: 'reopened' } & OnContest)
  /** The lines after this one are in a newer format. */
  | { readonly type: 'upgraded'; readonly format: number };

/** How long a log is, and the hash of its last line. */
export interface Head {
  readonly length: number;
  readonly hash: string;
}

export interface Created extends Signature {
  readonly type: 'created';
  readonly format: number;
  readonly id: string;
  readonly settings: Settings;
  /** Each with the hash of its log's first line. */
  readonly districts: readonly { readonly id: string; readonly hash: string }[];
}

export interface Reached {
  readonly type: 'reached';
  readonly milestone: Milestone;
  readonly outcome: NationalOutcome;
  readonly ballots: number;
  readonly cost: number;
  readonly seconds: number;
  /** Of every district's log, at this moment. */
  readonly heads: readonly Head[];
}

export type NationCommand = {
  readonly type: 'commanded';
  readonly once?: Once;
  /** For `lock`: of every district's log. */
  readonly heads?: readonly Head[];
} & ElectionCommand &
  Signature;

/** What follows `created` in the election's log. */
export type NationEvent =
  | Reached
  | { readonly type: 'reopened'; readonly milestone: Milestone }
  /** Whether any district is on its way to the full count. If so, the election is not finished. */
  | { readonly type: 'counts-on'; readonly on: boolean }
  | NationCommand;

/** What the log adds to an event when it is written. */
export interface Stamp {
  /** ISO 8601. */
  readonly at: string;
  readonly hash: string;
}

/** A state, and the only way to change it: an event that is applied at once and then written to the log. */
export interface Draft<State, Event> {
  readonly count: State;
  record(event: Event): void;
}

/** An event that cannot follow those before it: a bug if it is new, a forgery if it is in an export. */
export class ImpossibleEvent extends Error {}

export function insist(condition: unknown, message: string): asserts condition {
  if (!condition) throw new ImpossibleEvent(message);
}
