import type { Figures } from './inspections';
import type { Status } from './status';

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
}

/** Its answer, in boxes. */
export interface ResultsTaken {
  readonly added: number;
  readonly changed: number;
  readonly unchanged: number;
  /** Those that wait for a supervisor. */
  readonly held: number;
}

/** What `check` gives. */
export interface Checked extends Status {
  /** The boxes to count next, in order. */
  readonly next: readonly { readonly district: string; readonly box: string }[];
  /** What keeps a box or an outcome waiting, as on the supervisor's list. */
  readonly waiting: readonly { readonly district: string; readonly box?: string; readonly what: string }[];
}
