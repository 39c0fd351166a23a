import type { ElectionDocument, WeightText } from '#election';

export interface UploadedFile {
  readonly name: string;
  readonly base64: string;
}

/** What settles a table whose header does not. Each has a command-line flag of the same name. */
export interface TableHints {
  readonly contest?: string;
  readonly districtColumns?: readonly string[];
  readonly precinctColumns?: readonly string[];
  readonly candidateColumns?: readonly string[];
  readonly blankColumns?: readonly string[];
  readonly invalidColumns?: readonly string[];
}

/** The body of `POST /v1/imports`, which stores nothing. Faults come back as a 422 problem. */
export interface ImportRequest {
  /** An election document, a manifest or a voter list. */
  readonly file: UploadedFile;
  readonly earlier?: UploadedFile;
  readonly seats?: UploadedFile;
  /** A table of candidates by district. */
  readonly candidateList?: UploadedFile;
  /** They stand in every district that `candidateList` lacks. Without either, those of `earlier` do. */
  readonly candidates?: readonly string[];
  /** Every district's reserve. */
  readonly reserve?: WeightText;
  /** These replace the document's own. */
  readonly settings?: Partial<Omit<ElectionDocument, 'districts'>>;
  readonly hints?: TableHints;
}

export interface ImportPreview {
  /** Checked, and ready for `POST /v1/elections`. */
  readonly document: ElectionDocument;
  /** What was understood: columns, rows left out, precincts without a prior. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
