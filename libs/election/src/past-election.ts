import type { ElectionDocument } from './document';
import type { Rankings } from './profile';

/** What a box really holds, in ballots. */
export interface BoxContents {
  /** In the order of its district's candidates. */
  readonly votes: readonly number[];
  readonly blank: number;
  readonly invalid: number;
  /** How many ballots are valid, where one can have several votes. */
  readonly valid?: number;
  /** In a ranked contest, whose `votes` are the first preferences. */
  readonly rankings?: Rankings;
  /** By further contest; `null` for one that the box does not carry. */
  readonly further?: readonly (BoxContents | null)[];
}

/** An election whose ballots are known. Only simulated stations may look at `contents`. */
export interface PastElection {
  readonly document: ElectionDocument;
  /** By district and box, in the document's order. */
  readonly contents: readonly (readonly BoxContents[])[];
}
