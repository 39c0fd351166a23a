import type { Fault } from '#election';

/** What a column of a table can be, and how that is said to a person. */
export const COLUMN_ROLES = {
  district: 'district',
  box: 'box',
  place: 'larger place',
  alias: 'other name of the box',
  voter: 'voter',
  contest: 'contest',
  method: 'way of voting',
  candidate: 'candidate',
  name: "candidate's name",
  party: 'party',
  votes: 'votes',
  part: 'part of the votes',
  blank: 'blank',
  invalid: 'invalid',
  valid: 'valid votes',
  total: 'total',
  ballots: 'ballots',
  electors: 'electors',
  void: 'void poll',
  cost: 'cost',
  weight: 'weight',
  site: 'site',
  numbered: 'numbered',
  seats: 'seats',
  unused: 'not used',
} as const;
export type ColumnRole = keyof typeof COLUMN_ROLES;

export const PLACE_ROLES = ['box', 'total', 'unused'] as const;
export const NAME_ROLES = [
  'candidate',
  'blank',
  'invalid',
  'valid',
  'total',
  'ballots',
  'electors',
  'unused',
] as const;
export type PlaceRole = (typeof PLACE_ROLES)[number];
export type NameRole = (typeof NAME_ROLES)[number];

export interface ColumnMapping {
  /** From 1. A column that has moved is found by its header. */
  readonly column: number;
  readonly header: string;
  readonly role: ColumnRole;
  /** A candidate's, where it is not the header. Columns of one name are added up. */
  readonly name?: string;
  readonly party?: string;
  /** Which of several groups "name, party, votes" in a row it belongs to. */
  readonly group?: number;
}

/** How a table is read. It names no box but by way of exception, so it also fits the office's next file. */
export interface TableMapping {
  readonly sheet?: string;
  /** As a spreadsheet numbers them. */
  readonly headerRows?: readonly number[];
  /** The table is turned first, and `columns` are then the file's rows. */
  readonly boxesInColumns?: boolean;
  /** A box's name stands in a row of its own, above a row for each way of voting. */
  readonly boxHeadings?: boolean;
  /** The rows to read, by what their `contest` columns say. */
  readonly contest?: string;
  /** The id of the only district. */
  readonly district?: string;
  /** Whether a person has said what the districts are. */
  readonly districtsSettled?: boolean;
  /** All of them; an id is put together in this order. Without them, they are proposed. */
  readonly columns?: readonly ColumnMapping[];
  /** Exceptions among the rows, by the place that they name. Other totals are found in each file anew. */
  readonly places?: readonly { readonly label: string; readonly role: PlaceRole }[];
  /** Exceptions among what stands in a candidate's place, or in that of a way of voting. */
  readonly names?: readonly { readonly label: string; readonly role: NameRole }[];
}

/** What `--save-mapping` writes and `--mapping` takes. Each table is read by the mapping that fits its header. */
export interface MappingFile {
  readonly format: 1;
  readonly tables: readonly TableMapping[];
}

/** The hints that are lists of names, with their flags' help. */
export const LIST_HINTS = {
  districtColumns: 'the columns that together name a district',
  precinctColumns: 'the columns that together name a box',
  candidateColumns: "the columns that each hold one candidate's votes",
  nameColumns: "the columns that together name a row's candidate",
  votesColumns: "the columns of a row's votes, which are added up",
  methodColumns: "the column that names a row's way of voting",
  ballotsColumns: 'the column of all ballots in a box',
  blankColumns: 'the columns of blank ballots',
  invalidColumns: 'the columns of invalid ballots',
  ignoreColumns: 'columns that are not to be read',
  blankRows: "the names in a candidate's place that are blank ballots",
  invalidRows: "the names in a candidate's place that are invalid ballots",
  ignoreRows: "the places, or names in a candidate's place, that are not to be read",
} as const;
export type ListHint = keyof typeof LIST_HINTS;

export const TEXT_HINTS = {
  sheet: 'the sheet of a workbook',
  contest: 'the contest to read, where the file holds several',
  encoding: 'the code page of a file that is not Unicode, such as shift_jis',
} as const;

export const SWITCH_HINTS = {
  oneDistrict: 'all boxes form one district',
  boxesInColumns: 'the table has a column for each box',
  acceptDifferences: 'go on although the reading differs from a total that the file states',
} as const;

/** What settles a table that can be read in two ways. Each has a command-line flag of the same name. */
export type TableHints = { readonly [Hint in ListHint]?: readonly string[] } & {
  readonly [Hint in keyof typeof TEXT_HINTS]?: string;
} & { readonly [Hint in keyof typeof SWITCH_HINTS]?: boolean } & { readonly mapping?: MappingFile };

export const flagOf = (hint: string): string => `--${hint.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`)}`;

/** A file is given as results (an election's or an earlier one's), or as the list of boxes to count. */
export const TABLE_PURPOSES = ['results', 'boxes'] as const;
export type TablePurpose = (typeof TABLE_PURPOSES)[number];

export interface ShownRow {
  /** As a spreadsheet shows it: a number, or a column's letters where the table is turned. */
  readonly line: string;
  readonly cells: readonly string[];
  readonly role: PlaceRole | 'header' | 'title';
  /** Its labels for a mapping's `places` and `names`. */
  readonly place?: string;
  readonly name?: string;
  /** What it counts, in a table with a row for each candidate. */
  readonly counts?: NameRole;
}

/** The answer of `POST /v1/readings`: a table as it is read, or as far as it could be. */
export interface TableReading {
  readonly sheets: readonly string[];
  readonly contests: readonly string[];
  readonly mapping: TableMapping | null;
  /** The first rows, some totals and the last rows. */
  readonly rows: readonly ShownRow[];
  readonly totals: {
    readonly districts: number;
    readonly boxes: number;
    readonly ballots: number;
    readonly blank: number;
    readonly invalid: number;
    /** The largest first. */
    readonly votes: readonly (readonly [name: string, votes: number])[];
  } | null;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly faults: readonly Fault[];
}
