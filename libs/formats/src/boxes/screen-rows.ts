import { EMPTY, VOID } from '../table/counts';
import { titleOf, type Column, type Table } from '../table/table';
import { saysYes } from '../table/vocabulary';
import { sizeOf, type FigureReader } from './figures';
import type { Unit } from './places';
import type { Shape } from './shape';
import type { Slot } from './slots';

const MARKED_REMARK = /^(?:\*|# |```|\S+(?: \S+)?: )/;
const SENTENCE = /^(?:\S+ ){4}/;

/**
 * Leaves out remarks, and faults the rows whose cells have slipped from under their headers.
 * A `cautious` reading does not take a long name without figures for a remark.
 */
export function withoutRemarks(table: Table, cautious: boolean): Table {
  const { grid, columns } = table;
  const remarks: number[] = [];
  const rows = table.rows.filter((row) => {
    const lone = columns.length > 1 && grid.cell(row, 1) === '' && grid.row(row).filter(Boolean).length === 1;
    if (lone && (MARKED_REMARK.test(grid.cell(row, 0)) || (!cautious && SENTENCE.test(grid.cell(row, 0)))))
      remarks.push(row);
    return remarks[remarks.length - 1] !== row;
  });
  if (remarks.length > 0) table.remarks.note(`left out as remarks: ${table.lines(remarks)}`);
  if (table.sheet.name === undefined) {
    const named = columns.findLastIndex(({ name }) => name !== '') + 1;
    const spills = (from: number): number[] =>
      rows.filter((row) => grid.width(row) > from && grid.row(row).slice(from).some(Boolean));
    const unnamed = spills(named);
    // A column without a header is filled in most rows.
    for (const row of unnamed.length * 2 > rows.length ? spills(columns.length) : unnamed) {
      const advice = 'put a name or number that holds the separator in double quotes';
      table.fault(row, undefined, `has more cells than the header's ${named}; ${advice}`);
    }
  }
  return remarks.length > 0 ? table.only(rows) : table;
}

/** Faults rows that stop before their last figure, unless the file drops empty cells as a rule. */
export function faultCutRows(table: Table, slots: readonly Slot[]): void {
  const counted = slots.flatMap(({ column, perBox }) =>
    column && !perBox && !column.role?.match(/^(valid|total)$/) ? column : [],
  );
  const last = counted.reduce<Column | undefined>((a, b) => (a && a.index > b.index ? a : b), undefined);
  if (!last || last.group !== undefined || table.sheet.name !== undefined) return;
  const begun = (row: number): boolean =>
    slots.some(
      (it) => it.countAt(row) >= 0 || (it.naming.length > 0 && it.choiceAt(row).kind === 'candidate'),
    );
  const cut = table.rows.filter((row) => table.grid.width(row) <= last.index && begun(row));
  if (cut.length * 2 <= table.rows.length)
    for (const row of cut) table.fault(row, last, `the row ends before ${titleOf(last)}`);
}

/** Leaves out void polls. A box that is merely without figures is left out of results, and a fault in a manifest. */
export function withoutVoids(
  table: Table,
  shape: Shape,
  units: readonly Unit[],
  figuresOf: FigureReader,
): Unit[] {
  const marks = table.having('void');
  const voids: number[] = [];
  const empty: number[] = [];
  const kept = units.filter(({ row, rows }) => {
    const figures = figuresOf(rows);
    if (sizeOf(figures) > 0) return true;
    if (figures.some(({ count }) => count === VOID) || marks.some((it) => saysYes(table.text(row, it))))
      voids.push(row);
    else if (figures.some(({ count }) => count !== EMPTY)) return true;
    else if (shape !== 'manifest') empty.push(row);
    else {
      table.fault(row, figures[0].slot.column, `${titleOf(figures[0].slot.column!)} is empty`);
      return true;
    }
    return false;
  });
  if (voids.length > 0) table.remarks.note(`left out as void polls: ${table.lines(voids)}`);
  if (empty.length > 0) table.remarks.warn(`left out for want of any figure: ${table.lines(empty)}`);
  return kept;
}
