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
  /** The most marks on one ballot. */
  readonly marks: number;
  /** Whether the export says so. If not, `marks` is the most that its records show. */
  readonly marksStated: boolean;
  readonly ranked: boolean;
  /** How many it elects; 1 if the export does not say. */
  readonly seats: number;
  /** Why its ballots are neither votes nor rankings; `null` if they are. */
  readonly unsupported: string | null;
}

/** What the tabulator made of a marked target. */
export type Verdict =
  | 'counts'
  /** It does not say. */
  | 'implied'
  /** It says that it has not applied the contest's rule. */
  | 'unallocated'
  /** No vote, by a decision that needs no reason. */
  | 'passed'
  /** No vote, where the format would have a reason. */
  | 'unexplained'
  | 'void'
  /** Stands for several marks at one rank, which the export does not name. */
  | 'overvote'
  | 'unclear';

/** A marked target. It has a selection, the text of a write-in, or both. */
export interface Choice {
  readonly selection: string | null;
  readonly written: string | null;
  readonly rank: number;
  readonly verdict: Verdict;
}

/** What one ballot shows in one contest, after any adjudication. Equal ones are one object. */
export interface Marking {
  /** The id of a contest of the record's source. */
  readonly contest: string;
  readonly choices: readonly Choice[];
  /** What the tabulator says of the contest as a whole. */
  readonly flag?: 'undervoted' | 'overvoted' | 'void' | 'disputed';
}

/** The record that every maker's reader yields. */
export interface CastVoteRecord {
  /** `null` where only its file's name can say. */
  readonly box: string | null;
  /** Where its box is a precinct, the part of that which is exported whole. */
  readonly batch: string | null;
  readonly sequence: number | null;
  /** What tells it from the other records of its box in any export; `null` if nothing does. */
  readonly identity: string | null;
  /** Whether `identity` tells it from the records of other boxes too. */
  readonly universal: boolean;
  readonly device: string | null;
  /** Another record has its identity and other marks. They may be two ballots, if numbers began again. */
  readonly clashes?: boolean;
  readonly markings: readonly Marking[];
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
  /** Another name of a box, by its id. */
  readonly aliases?: ReadonlyMap<string, string>;
}

/** What one file holds of one election. */
export interface Export {
  readonly source: Source;
  readonly records: readonly CastVoteRecord[];
}
