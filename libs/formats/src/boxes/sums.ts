import { readCount } from '../table/numbers';
import { spread, type Column, type Table } from '../table/table';

const ROWS_SAMPLED = 60;
/** The searches take the square of this. A wider table is taken whole or not at all. */
const COLUMNS_SEARCHED = 300;
const TOTALS_TRIED = 4;
/** Fewer different figures than this can add up by chance. */
const CONVINCING = 3;

/** Adjacent items of a list, `to` not included. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

/** Finds which columns add up to which, in a sample of the rows. Each item of `groups` counts as one column. */
export class Sums {
  private readonly rows: readonly number[];
  /** For each row, the sum of the first k groups. */
  private readonly running: readonly (readonly number[])[];

  constructor(
    private readonly table: Table,
    private readonly groups: readonly (readonly Column[])[],
  ) {
    this.rows = spread(table.rows, ROWS_SAMPLED);
    this.running = this.rows.map((row) => {
      let sum = 0;
      return [0, ...groups.map((columns) => (sum += this.value(row, columns)))];
    });
  }

  /** All groups together, as a share of the largest of these columns. */
  shareOf(columns: readonly Column[]): number {
    const sums = columns.map((column) => this.rows.reduce((sum, row) => sum + this.value(row, [column]), 0));
    const largest = Math.max(0, ...sums);
    return largest > 0 ? this.running.reduce((sum, row) => sum + row[this.groups.length], 0) / largest : 0;
  }

  /** Whether all groups together are more than each of these columns in most rows. */
  mostlyExceed(columns: readonly Column[]): boolean {
    const stated = this.rows.map((row) => Math.max(0, ...columns.map((column) => this.value(row, [column]))));
    const telling = [...stated.keys()].filter((at) => stated[at] > 0);
    const over = telling.filter((at) => this.running[at][this.groups.length] > stated[at]);
    return over.length >= CONVINCING && over.length * 2 > telling.length;
  }

  /** The longest run that gives a stated total in most rows, with or without the blank and invalid ballots. */
  runToTotal(totals: readonly Column[]): (Run & { readonly total: Column }) | null {
    const [blank, invalid] = (['blank', 'invalid'] as const).map((role) => {
      const columns = this.table.having(role);
      return this.rows.map((row) => this.value(row, columns));
    });
    let best = null;
    let bestScore = 0;
    for (const total of totals.slice(0, TOTALS_TRIED)) {
      const stated = this.rows.map((row) => this.value(row, [total]));
      const telling = [...stated.keys()].filter((at) => stated[at] > 0);
      for (const run of this.runs()) {
        const agreeing = telling.filter((at) => {
          const rest = stated[at] - this.sum(at, run);
          return rest === 0 || rest === blank[at] || rest === invalid[at] || rest === blank[at] + invalid[at];
        }).length;
        const score = agreeing * 2 > telling.length ? agreeing / telling.length : 0;
        if (score > bestScore) [best, bestScore] = [{ ...run, total }, score];
        if (score === 1) break;
      }
    }
    return best;
  }

  /** A group that is in every row the sum of those beside it: a total under a header that Clinch does not know. */
  hiddenTotal(): (Run & { readonly total: number }) | null {
    for (const run of this.runs()) {
      for (const total of [run.from - 1, run.to].filter((it) => it >= 0 && it < this.groups.length)) {
        const own = (at: number): number => this.sum(at, { from: total, to: total + 1 });
        if (!this.rows.every((_, at) => own(at) === this.sum(at, run))) continue;
        if (new Set(this.rows.map((_, at) => own(at))).size >= CONVINCING) return { ...run, total };
      }
    }
    return null;
  }

  /** The longest first. */
  private *runs(): Generator<Run> {
    const all = this.groups.length;
    const shortest = all > COLUMNS_SEARCHED ? all - 1 : Math.min(2, all);
    for (let length = all; length >= Math.max(1, shortest); length--) {
      for (let from = 0; from + length <= all; from++) yield { from, to: from + length };
    }
  }

  private sum(at: number, { from, to }: Run): number {
    return this.running[at][to] - this.running[at][from];
  }

  private value(row: number, columns: readonly Column[]): number {
    return columns.reduce((sum, column) => sum + (readCount(this.table.text(row, column)) ?? 0), 0);
  }
}
