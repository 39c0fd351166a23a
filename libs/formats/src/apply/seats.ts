import { LIMITS } from '#election';
import { withoutRemarks } from '../table/frame';
import { readCount } from '../table/numbers';
import { titleOf, type Column, type Table } from '../table/table';
import { saysTotal } from '../table/vocabulary';
import { spellingKey } from '../text/names';
import { counted, quoted } from '../text/wording';
import type { Layout } from './layout';

export interface Seats {
  readonly district: string;
  readonly seats: number;
}

/** The seats that these rows of one district give. Those that give any must agree. */
export function districtSeats(table: Table, column: Column, rows: readonly number[]): number | undefined {
  let agreed: number | undefined;
  for (const row of rows) {
    const text = table.text(row, column);
    if (text === '') continue;
    const seats = readCount(text) ?? 0;
    if (seats < 1 || seats > LIMITS.seatsPerDistrict) {
      table.fault(
        row,
        column,
        `${titleOf(column)} must be a whole number from 1 to ${LIMITS.seatsPerDistrict}; got ${quoted(text)}`,
      );
    } else if (seats !== (agreed ??= seats)) {
      table.fault(row, column, `an earlier row gives this district ${counted(agreed, 'seat')}, not ${seats}`);
    }
  }
  return agreed;
}

/** A table of districts and their seats. */
export function readSeats(layout: Layout): Seats[] {
  const table = withoutRemarks(layout.table, false);
  const [districts, [column]] = [layout.of('district'), layout.of('seats')];
  const rows = new Map<string, number>();
  const all: Seats[] = [];
  const totals: number[] = [];
  for (const row of table.rows) {
    const district = districts
      .map((it) => table.text(row, it))
      .join(' ')
      .trim();
    const first = rows.get(spellingKey(district));
    if (saysTotal(district) === 'surely' || (district === '' && row === table.rows.at(-1))) totals.push(row);
    else if (district === '') table.fault(row, districts[0], `${titleOf(districts[0])} is empty`);
    else if (table.text(row, column) === '') table.fault(row, column, `${titleOf(column)} is empty`);
    else if (first !== undefined)
      table.fault(row, districts[0], `${quoted(district)} is repeated from ${table.lines([first])}`);
    else all.push({ district, seats: districtSeats(table, column, [row]) ?? 1 });
    rows.set(spellingKey(district), first ?? row);
  }
  const sum = all.reduce((total, { seats }) => total + seats, 0);
  table.remarks.note(`${counted(sum, 'seat')} in ${counted(all.length, 'district')}`);
  const differing = totals.filter((row) => readCount(table.text(row, column)) !== sum);
  if (differing.length > 0)
    table.remarks.warn(`${table.lines(differing)}, left out as a total, differs from the sum of ${sum}`);
  else if (totals.length > 0) table.remarks.note(`left out as a total, which agrees: ${table.lines(totals)}`);
  return all;
}
