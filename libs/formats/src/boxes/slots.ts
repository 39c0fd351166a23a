import { readCounts } from '../table/counts';
import { titlesOf, type Column, type Table } from '../table/table';
import { listed, quoted } from '../text/wording';
import { choiceOf, rowChoices, type Choice } from './choices';
import type { Shape } from './shape';
import { totalColumns, unexplainedCounts, voteColumns } from './vote-columns';

/** A place for a figure in every row. Each shape of table comes down to a list of these. */
export interface Slot {
  readonly column?: Column;
  /** The columns that say what the figure counts, where its own header does not. */
  readonly naming: readonly Column[];
  /** Whether the figure is its box's, and stands again in each of the box's rows. */
  readonly perBox: boolean;
  countAt(row: number): number;
  choiceAt(row: number): Choice;
}

/** All that a manifest's figure counts. */
export const BALLOTS = choiceOf('candidate', 'ballots');

function columnSlot(table: Table, column: Column, choice: Choice, perBox = false): Slot {
  const countAt = readCounts(table, column, () => choice.kind !== 'valid' && choice.kind !== 'total');
  return { column, naming: [], perBox, countAt, choiceAt: () => choice };
}

function otherSlots(table: Table, totals: readonly Column[], perBox: boolean): Slot[] {
  const slot = (column: Column, kind: Choice['kind']): Slot =>
    columnSlot(table, column, choiceOf(kind, column.name), perBox);
  return [
    ...table.having('blank').map((it) => slot(it, 'blank')),
    ...table.having('invalid').map((it) => slot(it, 'invalid')),
    ...totals.map((it) => slot(it, it.role === 'valid' ? 'valid' : 'total')),
  ];
}

/** One column of votes, or one for each way of voting where no column has their sum. */
function countColumns(table: Table, group?: number): Column[] | null {
  const own = (columns: readonly Column[]): Column[] => columns.filter((it) => it.group === group);
  const methods = own(table.having('byMethod'));
  const choices = [
    ...(['candidateVotes', 'votes'] as const).map((role) => own(table.having(role))),
    methods.length > 0 ? own(table.having('total')) : [],
    methods,
    own(unexplainedCounts(table)),
    own(table.having('total', 'ballots', 'valid')),
  ];
  const columns = choices.find(({ length }) => length > 0) ?? [];
  if (columns.length === 1 || columns === methods || (columns.length === 0 && group !== undefined))
    return columns;
  return table.refuse(
    columns.length === 0
      ? 'no column holds the votes; head it "votes", or add --candidate-columns with its name'
      : `any of ${titlesOf(columns)} may hold the votes; add --candidate-columns with the one that does, or give each box a row if these are boxes`,
  );
}

function rowSlots(table: Table): Slot[] | null {
  const groups = [...new Set(table.columns.map(({ group }) => group))].filter((it) => it !== undefined);
  const slots: Slot[] = [];
  for (const group of groups.length > 0 ? groups : [undefined]) {
    const columns = countColumns(table, group);
    if (!columns) return null;
    const { columns: naming, at } = rowChoices(table, group);
    for (const column of columns) {
      const countAt = readCounts(table, column, (row) => at(row).kind !== 'ignored');
      slots.push({ column, naming, perBox: false, countAt, choiceAt: at });
    }
  }
  const counted = new Set(slots.map(({ column }) => column));
  const totals = table.having('valid', 'total').filter((it) => !counted.has(it));
  return [...slots, ...otherSlots(table, totals, true)];
}

function voterSlot(table: Table): Slot {
  const { columns: naming, at } = rowChoices(table);
  const choiceAt = (row: number): Choice => (naming.length === 0 ? BALLOTS : at(row));
  return { naming, perBox: false, countAt: () => 1, choiceAt };
}

/** `null` after a fault of the header. */
export function slotsOf(table: Table, shape: Exclude<Shape, 'seats'>): Slot[] | null {
  switch (shape) {
    case 'rows':
      return rowSlots(table);
    case 'voters':
      return [voterSlot(table)];
    case 'manifest': {
      const [column] = table.having('ballots', 'total', 'votes', 'valid');
      return [columnSlot(table, column, BALLOTS)];
    }
    case 'columns': {
      const slots = voteColumns(table)?.flatMap(({ name, columns }) => {
        const choice = choiceOf('candidate', name);
        return columns.map((column) => columnSlot(table, column, choice));
      });
      return slots ? [...slots, ...otherSlots(table, totalColumns(table), false)] : null;
    }
  }
}

export function describeSlots(slots: readonly Slot[], shape: Shape, row: number): string[] {
  const columnsOf = (some: readonly Slot[]): Column[] => some.flatMap(({ column }) => column ?? []);
  const ofKind = (...kinds: Choice['kind'][]): Column[] =>
    columnsOf(slots.filter((it) => it.naming.length === 0 && kinds.includes(it.choiceAt(row).kind)));
  const once = (columns: readonly Column[]): string =>
    listed([...new Set(columns.map(({ name }) => name))], quoted);
  const parts: [string, string][] = [
    ['candidates in', once(slots.flatMap(({ naming }) => naming))],
    ['votes in', once(columnsOf(slots.filter(({ naming }) => naming.length > 0)))],
    [shape === 'manifest' ? 'ballots in' : 'candidates', titlesOf(ofKind('candidate'), 20)],
    ['blank in', titlesOf(ofKind('blank'))],
    ['invalid in', titlesOf(ofKind('invalid'))],
    ['checked against', titlesOf(ofKind('valid', 'total'))],
  ];
  return parts.filter(([, titles]) => titles !== '').map((part) => part.join(' '));
}
