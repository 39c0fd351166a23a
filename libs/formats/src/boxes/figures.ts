import { EMPTY } from '../table/counts';
import type { Table } from '../table/table';
import { roleOf } from '../table/vocabulary';
import type { Choice } from './choices';
import type { Slot } from './slots';

export interface Figure {
  readonly choice: Choice;
  /** Negative for an empty or void cell. */
  readonly count: number;
  readonly row: number;
  readonly slot: Slot;
  /** The way of voting, where a box has rows for each. */
  readonly method: string;
}

export type FigureReader = (rows: readonly number[]) => Figure[];

export const isBallots = ({ kind }: Choice): boolean =>
  kind === 'candidate' || kind === 'blank' || kind === 'invalid';

export function sizeOf(figures: readonly Figure[]): number {
  return figures.reduce((sum, { choice, count }) => (count > 0 && isBallots(choice) ? sum + count : sum), 0);
}

/** Reads the figures in the rows of one box, leaving out those that say again what others say. */
export function figureReader(table: Table, slots: readonly Slot[]): FigureReader {
  const [methods] = table.having('method');
  const methodAt = (row: number): string => (methods ? table.text(row, methods) : '');
  const sumsUp = new Set(
    [...new Set(methods ? table.rows.map(methodAt) : [])].filter((it) => roleOf(it) === 'total'),
  );
  return (rows) => {
    let figures: Figure[] = [];
    for (const slot of slots) {
      const given = slot.perBox ? new Set<string>() : null;
      for (const row of rows) {
        const [choice, count, method] = [slot.choiceAt(row), slot.countAt(row), methodAt(row)];
        if (count === EMPTY && (slot.perBox || choice.kind === 'unnamed')) continue;
        if (given && (count === 0 || given.has(`${count} ${method}`))) continue;
        given?.add(`${count} ${method}`);
        figures.push({ choice, count, row, slot, method });
      }
    }
    if (sumsUp.size > 0) {
      const summed = new Set(figures.filter(({ method }) => sumsUp.has(method)).map(({ choice }) => choice));
      figures = figures.filter(({ choice, method }) => sumsUp.has(method) || !summed.has(choice));
    }
    // Some reports list each write-in, and then all of them again.
    return figures.some(({ choice }) => choice.pool && /totals?$/i.test(choice.name))
      ? figures.filter(({ choice }) => choice.pool || !/^write.?ins?\b|^not assigned$/i.test(choice.name))
      : figures;
  };
}
