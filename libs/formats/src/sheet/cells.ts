import { looksNumeric } from '../table/numbers';
import { grouped } from '../text/names';

const EXACT_DIGITS = 15;
const CELLS_AHEAD = 10;

type Cells = (string | undefined)[];

/** Cells merged downwards, from the row `first` to the row `last`. */
export interface Merge {
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

/** Written so that it cannot be taken for a number with a thousands point, nor for an exact one if it is rounded. */
export function numberText(stored: string): string {
  const value = Number(stored);
  if (stored === '' || Number.isNaN(value)) return stored;
  if (Math.abs(value) >= 10 ** EXACT_DIGITS) return value.toExponential();
  const text = String(Number(value.toPrecision(EXACT_DIGITS)));
  return /\.\d{3}$/.test(text) ? `${text}0` : text;
}

/** A number is a name only where words, and then figures, follow it in the row. */
function isName(text: string, cells: Cells, column: number): boolean {
  const isWords = (cell: string | undefined): boolean => cell !== undefined && !looksNumeric(cell);
  if (isWords(text)) return true;
  const near = cells.slice(column + 1, column + 1 + CELLS_AHEAD);
  const words = near.findIndex(isWords);
  return words >= 0 && near.slice(words).some((cell) => cell !== undefined && !isWords(cell));
}

/** Gives a name merged downwards to each of its rows, which come in order. A figure would be counted again. */
export function unmerger(merges: readonly Merge[]): (line: number, cells: Cells) => Cells {
  const starting = grouped(merges, ({ first }) => String(first));
  const carried = new Map<number, { readonly text: string; readonly last: number }>();
  return (line, cells) => {
    for (const [column, { text, last }] of carried) {
      if (line > last) carried.delete(column);
      else if (isName(text, cells, column)) cells[column] = text;
    }
    for (const { column, last } of starting.get(String(line)) ?? [])
      if (last > line) carried.set(column, { text: cells[column] ?? '', last });
    return cells;
  };
}
