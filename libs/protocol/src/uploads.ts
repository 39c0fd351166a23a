import type { DistrictDocument, ElectionDocument, WeightText } from '#election';
import type { MappingFile, TableHints, TablePurpose } from './tables';

export interface UploadedFile {
  readonly name: string;
  readonly base64: string;
}

/** The body of `POST /v1/readings`, which stores nothing. */
export interface ReadingRequest {
  readonly file: UploadedFile;
  readonly purpose: TablePurpose;
  readonly hints?: TableHints;
}

/** Settings that are given to every district. */
export interface DistrictTerms extends Pick<DistrictDocument, 'seats' | 'marks' | 'quorum' | 'minimum'> {
  /** Candidates' own, by name or party. */
  readonly thresholds?: Readonly<Record<string, string>>;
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
  /** A manifest's ballots are only estimates, and its electors the most that a box holds. */
  readonly estimates?: boolean;
  /** Every district's reserve. */
  readonly reserve?: WeightText;
  /** These replace the document's own. */
  readonly settings?: Partial<Omit<ElectionDocument, 'districts'>> & DistrictTerms;
  readonly hints?: TableHints;
}

export interface ImportPreview {
  /** Checked, and ready for `POST /v1/elections`. */
  readonly document: ElectionDocument;
  /** What was understood: columns, rows left out, precincts without a prior. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** How the tables were read. It can be given back among the hints. */
  readonly mapping: MappingFile;
}
