import { LIMITS } from '#election';
import { quoted } from '../text/wording';
import { decimalMarkOf, isAmbiguous, readCount, type DecimalMark } from './numbers';
import { titleOf, type Column, type Table } from './table';
import { saysVoid } from './vocabulary';

/** What `readCounts` gives for a cell without a figure. */
export const EMPTY = -1;
export const VOID = -2;

const ZERO = /^[-–—.]{1,3}$/;
const WITHHELD = /^\*+$/;

/** In a column of whole numbers only the likes of `12.0` show a decimal mark; `12.5` is a fault, and shows nothing. */
export function decimalMarkOfCounts(table: Table, column: Column): DecimalMark | undefined {
  const marked = table.examples(column).filter((text) => decimalMarkOf(text) && readCount(text) !== null);
  return marked.length > 0 ? decimalMarkOf(marked[0]) : undefined;
}

/** A column's whole numbers, by row of the sheet. A wrong cell is a fault where it `matters`, and empty elsewhere. */
export function readCounts(
  table: Table,
  column: Column,
  matters: (row: number) => boolean,
): (row: number) => number {
  const counts = new Float64Array(table.grid.height).fill(EMPTY);
  const decimal = decimalMarkOfCounts(table, column);
  let pointed: string | undefined;
  for (const row of table.rows) {
    const text = table.text(row, column);
    if (text === '') continue;
    const count = readCount(text, decimal);
    if (count !== null && (count <= LIMITS.ballotsPerBox || !matters(row))) {
      counts[row] = count;
      if (count >= 1000 && text.includes('.') && isAmbiguous(text)) pointed ??= text;
    } else if (ZERO.test(text)) counts[row] = 0;
    else if (saysVoid(text)) counts[row] = VOID;
    else if (matters(row) && !WITHHELD.test(text)) {
      const what = `a whole number from 0 to ${LIMITS.ballotsPerBox}`;
      table.fault(row, column, `${titleOf(column)} must be ${what}; got ${quoted(text)}`);
      counts[row] = 0;
    }
  }
  if (pointed) table.remarks.note(`in ${titleOf(column)}, read ${pointed} as ${pointed.replace('.', '')}`);
  return (row) => counts[row];
}
