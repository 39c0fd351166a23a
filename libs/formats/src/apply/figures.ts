import { LIMITS } from '#election';
import { decimalMarkOf, isAmbiguous, readCount, type DecimalMark } from '../table/numbers';
import type { Labels } from '../table/labels';
import type { Column, Table } from '../table/table';
import { saysTotal, saysVoid } from '../table/vocabulary';
import { BALLOTS, choiceOf, isBallots, rowChoices, type Choice, type Kind } from './choices';
import { exceptions, type Layout, type Mapped, type Shape } from './layout';

/** The count of a cell without a figure. */
export const EMPTY = -1;
export const VOID = -2;
export const WRONG = -3;

/** A place for a figure in every row. Each shape of table comes down to a list of these. */
export interface Slot {
  readonly column?: Mapped;
  /** Whether the figure is its box's, and stands again in each of the box's rows. */
  readonly perBox: boolean;
  countAt(row: number): number;
  choiceAt(row: number): Choice;
}

export interface Figure {
  readonly choice: Choice;
  readonly count: number;
  readonly row: number;
  readonly slot: Slot;
  /** The way of voting, where a box has rows for each. */
  readonly method: string;
}

export type FigureReader = (rows: readonly number[]) => Figure[];

export const sumOfKind = (figures: readonly Figure[], kind: Kind): number =>
  figures.reduce((sum, { choice, count }) => (count > 0 && choice.kind === kind ? sum + count : sum), 0);

/** In a column of whole numbers only the likes of `12.0` show a decimal mark; `12.5` is a fault, and shows nothing. */
export function decimalMarkOfCounts(table: Table, column: Column): DecimalMark | undefined {
  const marked = table.examples(column).find((text) => decimalMarkOf(text) && readCount(text) !== null);
  return marked === undefined ? undefined : decimalMarkOf(marked);
}

function readCounts(table: Table, column: Column): (row: number) => number {
  const counts = new Float64Array(table.grid.height).fill(EMPTY);
  const decimal = decimalMarkOfCounts(table, column);
  let pointed: string | undefined;
  for (const row of table.rows) {
    const text = table.text(row, column);
    if (text === '') continue;
    const count = readCount(text, decimal);
    if (count !== null && count >= 1000 && text.includes('.') && isAmbiguous(text)) pointed ??= text;
    if (count !== null) counts[row] = count;
    else if (/^[-–—.]{1,3}$/.test(text)) counts[row] = 0;
    else if (!/^\*+$/.test(text)) counts[row] = saysVoid(text) ? VOID : WRONG;
  }
  if (pointed) table.remarks.note(`in "${column.header}", read ${pointed} as ${pointed.replace('.', '')}`);
  return (row) => counts[row];
}

export const isWrong = ({ count }: Figure): boolean => count === WRONG || count > LIMITS.ballotsPerBox;

export function slotsOf(layout: Layout, shape: Shape): Slot[] {
  const slot = (column: Mapped, choiceAt: Slot['choiceAt'], perBox = false): Slot => ({
    column,
    perBox,
    countAt: readCounts(layout.table, column),
    choiceAt,
  });
  const fixed = (column: Mapped): Slot => {
    const choice = choiceOf(column.role as Kind, column.name ?? column.header, column.party);
    return slot(column, () => choice, shape === 'long' && column.role !== 'part');
  };
  const others = layout.of('blank', 'invalid', 'valid', 'total', 'ballots', 'electors', 'part');
  switch (shape) {
    case 'wide':
      return [...layout.of('candidate'), ...others].map(fixed);
    case 'long': {
      const groups = new Set(layout.of('votes').map(({ group }) => group));
      const choices = new Map([...groups].map((group) => [group, rowChoices(layout, group)]));
      return [...layout.of('votes').map((it) => slot(it, choices.get(it.group)!)), ...others.map(fixed)];
    }
    case 'manifest':
      return [
        ...layout.of('ballots').map((it) => slot(it, () => BALLOTS)),
        ...layout.of('electors').map(fixed),
      ];
    case 'voters':
      return [
        {
          perBox: false,
          countAt: () => 1,
          choiceAt: layout.of('name').length > 0 ? rowChoices(layout) : () => BALLOTS,
        },
      ];
  }
}

/** Reads the figures in the rows of one box. Those that say again what others say become parts, or are left out. */
export function figureReader(layout: Layout, slots: readonly Slot[], methodAt: Labels): FigureReader {
  const excepted = exceptions(layout.mapping.names);
  const ways = [...new Set(layout.table.rows.filter(methodAt).map(methodAt))];
  const sumsUp = new Set(
    ways.filter((it) => (excepted(it) ?? (saysTotal(it) === 'surely' && 'total')) === 'total'),
  );
  const ignored = new Set(ways.filter((it) => excepted(it) === 'unused'));
  const part = choiceOf('part', 'the ways of voting');
  const [votes] = slots;
  return (rows) => {
    let figures: Figure[] = [];
    for (const slot of slots) {
      const given = slot.perBox ? new Set<string>() : null;
      for (const row of rows) {
        const choice = slot.choiceAt(row);
        const count = slot.countAt(row);
        const method = methodAt(row);
        if (count === EMPTY && (slot.perBox || choice.kind === 'unnamed')) continue;
        if (ignored.has(method) || (given && (count === 0 || given.has(`${count} ${method}`)))) continue;
        if (choice.kind === 'part' && votes.choiceAt(row).kind !== 'candidate') continue;
        given?.add(`${count} ${method}`);
        figures.push({ choice, count, row, slot, method });
      }
    }
    if (sumsUp.size > 0) {
      const summed = new Set(
        figures.filter((it) => sumsUp.has(it.method) && it.count >= 0).map((it) => it.choice),
      );
      figures = figures.flatMap((it) => {
        if (sumsUp.has(it.method) ? it.count >= 0 || summed.size === 0 : !summed.has(it.choice)) return it;
        return it.choice.kind === 'candidate' && it.count >= 0 ? { ...it, choice: part } : [];
      });
    }
    // Some reports list each write-in, and then all of them again.
    return figures.some(({ choice }) => choice.pool && /totals?$/i.test(choice.name))
      ? figures.filter(({ choice }) => choice.pool || !/^write.?ins?\b|^not assigned$/i.test(choice.name))
      : figures;
  };
}

/** Each candidate's votes, and the blank and invalid ballots, added to `sums` by their keys. */
export function addUp(figures: readonly Figure[], sums = new Map<string, number>()): Map<string, number> {
  for (const { choice, count } of figures)
    if (count >= 0 && isBallots(choice)) sums.set(choice.key, (sums.get(choice.key) ?? 0) + count);
  return sums;
}
