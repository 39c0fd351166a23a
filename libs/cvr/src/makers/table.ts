import type { OnRow } from '../input/csv';
import type { Export } from '../model';
import type { Intake } from './intake';

export type Row = readonly string[];

export interface TableReader {
  readonly add: OnRow;
  /** How many cells its header has. */
  readonly width: number;
  readonly export: Export;
}

/** A reader of the rows below `rows`, if the last of those is this maker's header. */
export type TableFormat = (rows: readonly Row[], intake: Intake) => TableReader | null;

export const keyOf = (heading: string): string => heading.toLowerCase().replace(/[^a-z]/g, '');

/** Gives a row's cell under the first of `names` that the header has. */
export function columnIn(header: Row, ...names: string[]): (row: Row) => string | null {
  const keys = header.map(keyOf);
  const column = names.map((it) => keys.indexOf(keyOf(it))).find((it) => it >= 0) ?? -1;
  return (row) => (column >= 0 && row[column]) || null;
}

/** Exports that were joined into one file repeat their header. */
export function repeats(header: Row, row: Row): boolean {
  return header.every((it, column) => it === (row[column] ?? ''));
}

/** What an office writes over what could tell a voter. */
export function isHidden(cell: string): boolean {
  return /^(\*+|x+)$|redact/i.test(cell);
}
