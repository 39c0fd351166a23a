import type { AttentionItem } from './attention';
import type { Surprise } from './surprises';
import type { Box, Candidate, Race, Whole } from '#election';
import type { Figures, InspectionJob, Question } from './inspections';
import type { BoxStatus, Status } from './status';
import type { MappingFile, TableHints } from './tables';
import type { UploadedFile } from './uploads';

/** Figures for a named box that come without an inspection. */
export interface BoxReport extends Figures {
  readonly box: string;
  /** They are all that the box holds. */
  readonly final?: boolean;
}

export interface ResultsDocument {
  readonly results: readonly (BoxReport & { readonly district: string })[];
}

/** The body of `POST /v1/elections/:id/results`. */
export interface ResultsUpload extends ResultsDocument {
  /** Whose word it is. A source's report for a box takes the place of its last one. */
  readonly source: string;
  /** It was read from a file that is still being written, so a report that shrinks waits for a supervisor. */
  readonly watched?: boolean;
  /** Nothing is stored, and the answer is a `ResultsPreview`. */
  readonly dryRun?: boolean;
}

/** Its answer, in boxes. */
export interface ResultsTaken {
  readonly added: Whole;
  readonly changed: Whole;
  readonly unchanged: Whole;
  /** Those that wait for a supervisor. */
  readonly held: Whole;
}

/** What becomes of one box's report. */
export interface BoxTaken {
  readonly box: string;
  readonly change: keyof ResultsTaken;
  /** Why it is held. */
  readonly why?: string;
}

export interface BoxPreview extends BoxTaken {
  readonly district: string;
  /** The box as it is, and as it would be. Absent if the report is a repeat. */
  readonly before?: BoxStatus;
  readonly after?: BoxStatus;
}

/** The answer to a dry run. */
export interface ResultsPreview extends ResultsTaken {
  readonly boxes: readonly BoxPreview[];
  /** Each outcome that would be announced or overturned, in words. */
  readonly effects: readonly string[];
}

/** The body of `POST /v1/elections/:id/imports`, which stores nothing. */
export interface ResultsImportRequest {
  /** A table or a results document. */
  readonly file: UploadedFile;
  /** Every box that has figures in it is fully counted. */
  readonly final?: boolean;
  readonly hints?: TableHints;
}

export interface ResultsImport {
  /** A results document. One that came as JSON is unchecked: the count names its faults. */
  readonly document: unknown;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** How a table was read. It can be given back among the hints. */
  readonly mapping?: MappingFile;
}

/** As much of a contest as it takes to read results for it. */
export interface ContestOutline extends Pick<Race, 'rule' | 'marks'>, Pick<Question, 'renamed'> {
  readonly id: string;
  readonly quorum?: unknown;
  readonly candidates: readonly Pick<Candidate, 'name' | 'party' | 'pool'>[];
}

export interface BoxOutline extends Pick<Box, 'id' | 'ballots' | 'most'>, Pick<InspectionJob, 'formerIds'> {
  /** By further contest: something, if the box carries it. */
  readonly further?: readonly unknown[];
}

/** One item of `GET /v1/elections/:id/outline`. */
export interface DistrictOutline extends ContestOutline {
  readonly boxes: readonly BoxOutline[];
  readonly contests?: readonly ContestOutline[];
}

/** What `check` gives. */
export interface Checked extends Status {
  /** The boxes to count next, in order. */
  readonly next: readonly { readonly district: string; readonly box: string }[];
  /** What keeps a box or an outcome waiting, as on the supervisor's list. */
  readonly waiting: readonly { readonly district: string; readonly box?: string; readonly what: string }[];
  /** The surprises, as on that list. */
  readonly surprising: readonly (AttentionItem & Surprise)[];
}
