import { readCount, sum } from '../table/numbers';
import { spread, type Column, type Table } from '../table/table';

const ROWS_SAMPLED = 60;
const ROWS_SCANNED = 3000;
/** The search for unknown totals takes the cube of this. */
const MOST_SEARCHED = 400;
/** A known total is found although it has slips, since the check will report them. */
const AGREEING = { known: 0.5, unknown: 0.85 };
const SLACK = 0.05;
const FEW_BOXES = 30;
export const MOSTLY = 0.85;
export const REST_SEARCHED = 40;

/** Figures in the same sample of boxes. */
export interface Series {
  readonly values: readonly number[];
}

export interface Sum<T> {
  readonly total: T;
  readonly parts: readonly T[];
  /** The share of boxes in which it holds. */
  readonly score: number;
}

export const countAt = (table: Table, row: number, columns: readonly Column[]): number =>
  columns.reduce((all, column) => all + (readCount(table.text(row, column)) ?? 0), 0);

/** Rows from all over the table, and one for each column that is empty in those. */
function sampleRows(table: Table, columns: readonly Column[]): number[] {
  const rows = spread(table.rows, ROWS_SAMPLED);
  const more = table.rows.length > ROWS_SAMPLED ? spread(table.rows, ROWS_SCANNED) : [];
  for (const column of columns.slice(0, MOST_SEARCHED)) {
    const shows = (row: number): boolean => countAt(table, row, [column]) > 0;
    if (!rows.some(shows)) rows.push(...more.filter(shows).slice(0, 1));
  }
  return rows;
}

/** The figures of these columns in one sample of rows. A row of one of the `boxes` stands for all of that box's. */
export function seriesOf<T extends Column>(
  table: Table,
  columns: readonly T[],
  boxes: readonly { readonly rows: readonly number[] }[] = [],
): (Series & { guess: T })[] {
  const boxOf = new Map(boxes.flatMap(({ rows }) => rows.map((row) => [row, rows])));
  const sample = [...new Set(sampleRows(table, columns).map((row) => boxOf.get(row) ?? [row]))];
  return columns.map((guess) => ({
    guess,
    values: sample.map((rows) => sum(rows.map((row) => countAt(table, row, [guess])))),
  }));
}

export const added = (series: readonly Series[], length: number): number[] =>
  Array.from({ length }, (_, at) => series.reduce((all, { values }) => all + values[at], 0));

export const together = (some: readonly Series[]): Series => ({ values: added(some, some[0].values.length) });

export const size = (items: readonly Series[]): number => sum(items.map(({ values }) => sum(values)));

/** Whether a series is as small beside the votes as spoilt ballots are. */
export const isSlight = (item: Series, votes: readonly Series[]): boolean =>
  size([item]) > 0 && size([item]) < 0.05 * size(votes);

/** The share of the boxes with a total in which `holds`. */
export function shareOf({ values }: Series, holds: (total: number, at: number) => boolean): number {
  const telling = [...values.keys()].filter((at) => values[at] > 0);
  return telling.filter((at) => holds(values[at], at)).length / Math.max(1, telling.length);
}

/** Few figures, or round ones, can add up by chance. */
export function isConvincing({ values }: Series): boolean {
  const different = [...new Set(values)].filter(Boolean);
  return different.length > 2 || different.reduce((product, it) => product * (it % 5 ? it : 1), 1) > 100;
}

/** Whether a series is nearly the sum of some others in every box, and never less but for a slip. */
export function isCloseAbove(
  total: Series,
  parts: readonly Series[],
  least: number,
  share = MOSTLY,
): boolean {
  const sums = added(parts, total.values.length);
  const isClose = (figure: number, at: number): boolean =>
    sums[at] <= figure + parts.length && sums[at] >= least * figure;
  return parts.length > 1 && isConvincing(total) && shareOf(total, isClose) >= share;
}

export function addsUp(total: Series, parts: readonly Series[]): boolean {
  const sums = added(parts, total.values.length);
  return shareOf(total, (figure, at) => figure === sums[at]) > AGREEING.known;
}

/** How far some series are from adding up to a total, over all boxes. */
export const gapOf = ({ values }: Series, parts: readonly Series[]): number =>
  sum(added(parts, values.length).map((it, at) => Math.abs(values[at] - it)));

export const sumsOthers = (item: Series, all: readonly Series[]): boolean =>
  addsUp(
    item,
    all.filter((it) => it !== item),
  );

/** As `addsUp`, but a column that is empty in most boxes proves nothing: the postal votes are all of a postal box. */
export const makesUp = (parts: readonly Series[], total: Series): boolean =>
  addsUp({ values: added(parts, total.values.length) }, [total]);

/** Finds the adjacent series of a list that add up to another. */
export class Sums<T extends Series> {
  /** For each box, and for all boxes together, the sum of the first k series. */
  private readonly running: number[][];
  private readonly overall: number[];

  constructor(private readonly list: readonly T[]) {
    const accumulate = (figure: (it: T) => number, all = 0): number[] => [
      0,
      ...list.map((it) => (all += figure(it))),
    ];
    this.running = (list[0]?.values ?? []).map((_, at) => accumulate(({ values }) => values[at]));
    this.overall = accumulate(({ values }) => sum(values));
  }

  /** The run that fits best, and of those the longest. Any of the `extras` may be needed to make up the total. */
  partsOf(total: T, extras: readonly Series[], least = AGREEING.known): Sum<T> | null {
    const { list, running, overall } = this;
    const own = list.indexOf(total);
    const stated = [...total.values.keys()].filter((at) => total.values[at] > 0);
    const wanted = sum(total.values);
    // Where the total is missing in some boxes, the sums over all boxes tell nothing.
    const isWhole = total.values.every((it, at) => it > 0 || running[at]?.[list.length] === 0);
    // Among few boxes, one slip may be in a large one.
    const slack = stated.length < FEW_BOXES && list.length <= REST_SEARCHED ? Infinity : SLACK;
    const low = wanted * (1 - slack) - sum(extras.map(({ values }) => sum(values)));
    const all = added(extras, total.values.length);
    let best: Sum<T> | null = null;
    for (let from = 0; from < Math.min(list.length, MOST_SEARCHED) && wanted > 0; from++) {
      for (let to = from + Math.min(2, list.length); to <= list.length && from !== own; to++) {
        // In the order of the alphabet, a total stands amid its parts.
        const amid = from < own && own < to ? 1 : 0;
        const held = overall[to] - overall[from] - amid * wanted;
        if (held < low || to - 1 === own) continue;
        if (isWhole && held > wanted * (1 + slack)) break;
        let misses = 0;
        const fits = stated.every((at) => {
          const rest = total.values[at] * (1 + amid) - (running[at][to] - running[at][from]);
          const agrees = rest === 0 || rest === all[at] || extras.some(({ values }) => values[at] === rest);
          return agrees || ++misses < (1 - least) * stated.length;
        });
        const score = 1 - misses / stated.length;
        if (
          fits &&
          (!best || score > best.score || (score === best.score && to - from - amid > best.parts.length))
        )
          best = { total, parts: list.slice(from, to).filter((it) => it !== total), score };
      }
    }
    return best;
  }

  /** The series of the list that are themselves totals, under a header that says nothing. */
  hidden(extras: readonly Series[]): Sum<T>[] {
    if (this.list.length > MOST_SEARCHED || this.list.length < 3) return [];
    // Among many columns, some small figure is the sum of two others by chance, and then also in boxes like it.
    const isRare = ({ total, parts }: Sum<T>): boolean =>
      [...new Set(total.values)].reduce((odds, it) => odds * (it || 1), 1) >
      this.list.length ** (parts.length < this.list.length - 1 ? 6 : 3);
    return this.list
      .filter(isConvincing)
      .flatMap((total) => this.partsOf(total, extras, AGREEING.unknown) ?? [])
      .filter((it) => isRare(it) && it.parts.filter(({ values }) => values.some(Boolean)).length > 1);
  }
}
