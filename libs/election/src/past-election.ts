import type { ElectionDocument } from './document';

/** What a box really holds, in ballots. */
export interface BoxContents {
  /** In the order of its district's candidates. */
  readonly votes: readonly number[];
  readonly blank: number;
  readonly invalid: number;
}

/** An election whose ballots are known. Only simulated stations may look at `contents`. */
export interface PastElection {
  readonly document: ElectionDocument;
  /** By district and box, in the document's order. */
  readonly contents: readonly (readonly BoxContents[])[];
}
