/** Anything that a file defines. Its `id` means something only within that file. */
export interface Named {
  readonly id: string;
  readonly name: string | null;
  readonly codes: readonly string[];
}

/** One line of a contest on the ballot: a candidate, a ticket, a party, an answer or a write-in line. */
export interface Selection {
  readonly label: string;
  /** Equal for two lines of the same candidates. */
  readonly who: string;
  readonly names: readonly string[];
  readonly codes: readonly string[];
  readonly parties: readonly string[];
  /** A write-in line that belongs to no one candidate. */
  readonly writeIn: boolean;
}

export interface Contest extends Named {
  readonly selections: ReadonlyMap<string, Selection>;
  /** Why its ballots are not one vote each; `null` if they are. */
  readonly unsupported: string | null;
}

/** What one ballot shows in one contest. A vote has a selection, the text of a write-in, or both. */
export type Mark =
  | { readonly kind: 'vote'; readonly selection: string | null; readonly written: string | null }
  | { readonly kind: 'blank' | 'invalid' | 'disputed' };

export interface CastVoteRecord {
  readonly batch: string | null;
  readonly sequence: number | null;
  /** What tells it from the other records of its box in any export; `null` if nothing does. */
  readonly identity: string | null;
  /** Whether `identity` tells it from the records of other boxes too. */
  readonly universal: boolean;
  /** Equal for records of one device that show the same, whichever file they are in. */
  readonly content: string;
  /** By the id of a contest of `source`. */
  readonly marks: ReadonlyMap<string, Mark>;
  readonly source: Source;
}

export interface Source {
  /** As the user would find it. */
  readonly file: string;
  /** Milliseconds since 1970, by the tabulator's clock; 0 if the file does not say. */
  readonly generated: number;
  /** Its maker marks it as a test. */
  readonly test: boolean;
  readonly election: Named;
  readonly contests: ReadonlyMap<string, Contest>;
}

/** What one file holds of one election. */
export interface Export {
  readonly source: Source;
  readonly records: readonly CastVoteRecord[];
}
