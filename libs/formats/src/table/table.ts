import type { Remarks } from '../report';
import { columnLetters, UNSAVED, type Grid, type Sheet } from '../sheet/grid';
import { grouped } from '../text/names';
import { listed, quoted } from '../text/wording';
import { isWhole, looksNumeric, readDigits } from './numbers';

const CELLS_SAMPLED = 400;
/** What rows say of their neighbours is looked for in so many. */
export const ROWS_STUDIED = 500;

export interface Column {
  readonly index: number;
  /** One for each row of the header; some may be empty. */
  readonly labels: readonly string[];
  readonly header: string;
}

export type Content = 'empty' | 'text' | 'whole' | 'fraction';

export interface Frame {
  readonly sheet: Sheet;
  /** The sheet's, or the sheet's turned. */
  readonly grid: Grid;
  readonly header: readonly number[];
  /** The header's rows in the file. */
  readonly headerLines: readonly number[];
  /** The last title above the header. */
  readonly title: string;
  readonly columns: readonly Column[];
  /** In a table that is turned, the file's row for each column. */
  readonly turnedFrom?: readonly number[];
  readonly remarks: Remarks;
}

export const titleOf = ({ header, index }: Column): string =>
  header ? quoted(header) : `column ${columnLetters(index)}`;
export const titlesOf = (columns: readonly Column[], most?: number): string => listed(columns, titleOf, most);

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

/** At most about `most` of the items, evenly spread. */
export function spread<T>(items: readonly T[], most: number): T[] {
  const step = Math.ceil(items.length / most) || 1;
  return upTo(Math.ceil(items.length / step)).map((at) => items[at * step]);
}

const WORKED_OUT = new WeakMap<readonly number[], Map<string, unknown>>();

/** Some rows of a sheet under their header, with no meaning given to either. */
export class Table {
  readonly grid: Grid;
  readonly remarks: Remarks;

  constructor(
    readonly frame: Frame,
    readonly rows: readonly number[],
  ) {
    ({ grid: this.grid, remarks: this.remarks } = frame);
  }

  /** Works a thing out once for these rows, which are read again by each mapping that is tried. */
  once<T>(key: string, make: () => T): T {
    const known = WORKED_OUT.get(this.rows) ?? WORKED_OUT.set(this.rows, new Map()).get(this.rows)!;
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as T;
  }

  only(rows: readonly number[]): Table {
    return rows.length === this.rows.length ? this : new Table(this.frame, rows);
  }

  text(row: number, column: Column): string {
    return this.grid.cell(row, column.index);
  }

  /** The rows that agree in these columns, by their cells. */
  groups(columns: readonly Column[], rows = this.rows): Map<string, number[]> {
    return grouped(rows, (row) => columns.map((it) => this.text(row, it)).join('\0'));
  }

  /** Some cells that are not empty. */
  examples(column: Column): readonly string[] {
    const cellsOf = (rows: readonly number[]): string[] =>
      rows.map((row) => this.text(row, column)).filter(Boolean);
    return this.once(`examples ${column.index}`, () => {
      const sample = spread(this.rows, CELLS_SAMPLED);
      const cells = cellsOf(sample);
      return cells.length * 4 > sample.length ? cells : spread(cellsOf(this.rows), CELLS_SAMPLED);
    });
  }

  /** A few wrong cells do not change what a column holds: they are reported as faults. */
  content(column: Column): Content {
    return this.once(`content ${column.index}`, () => {
      if (this.examples(column).every((cell) => /^\d{1,15}$/.test(cell)))
        return this.examples(column).length > 0 ? 'whole' : 'empty';
      const cells = this.examples(column)
        .filter((cell) => !/^[-–—.*]+$/.test(cell))
        .map((cell) => (cell === UNSAVED ? '0' : cell));
      const figures = cells.filter(looksNumeric);
      const digits = figures.map((cell) => readDigits(cell.replace(/^[-−]/, '')));
      const withDecimals = digits.filter((it) => !it || it.fraction !== '');
      const fractions = digits.filter((it) => !it || !isWhole(it));
      // A spreadsheet writes a share of 0 or 1 without decimals.
      const telling = figures.filter((cell) => !/^(?:0|1|100)$/.test(cell));
      if (cells.length === 0) return 'empty';
      if (figures.length * 3 < cells.length) return 'text';
      return fractions.length > 0 && withDecimals.length * 2 > telling.length ? 'fraction' : 'whole';
    });
  }

  fault(row: number, column: Column | undefined, message: string): void {
    const { turnedFrom } = this.frame;
    if (turnedFrom) this.remarks.fault(message, turnedFrom[column?.index ?? 0], this.grid.line(row));
    else this.remarks.fault(message, this.grid.line(row), column?.index);
  }

  /** A fault of the table as a whole, which no single cell is to blame for. */
  refuse(message: string): null {
    this.remarks.fault(message, this.frame.headerLines[0]);
    return null;
  }

  /** A row's number, or its column's letters where the table is turned. */
  line(row: number): string {
    return this.frame.turnedFrom ? columnLetters(this.grid.line(row)) : String(this.grid.line(row));
  }

  /** "row 7", or "rows 7, 9, 12 and 40 more". */
  lines(rows: readonly number[]): string {
    const kind = this.frame.turnedFrom ? 'column' : 'row';
    return `${kind}${rows.length === 1 ? '' : 's'} ${listed(rows, (row) => this.line(row), 5)}`;
  }
}
