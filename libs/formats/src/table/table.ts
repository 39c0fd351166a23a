import type { Remarks } from '../report';
import { columnLetters, type Grid, type Sheet } from '../sheet/grid';
import { listed, quoted } from '../text/wording';
import { isWhole, looksNumeric, readDigits } from './numbers';
import type { Role } from './vocabulary';

const CELLS_SAMPLED = 400;

export interface Column {
  readonly index: number;
  readonly name: string;
  role: Role | null;
  /** Whether a flag gave it its role. */
  flagged: boolean;
  /** Which of several groups "name, party, votes" in a row it belongs to. */
  readonly group?: number;
}

export type Content = 'empty' | 'text' | 'whole' | 'fraction';

export const titleOf = ({ name, index }: Column): string =>
  name ? quoted(name) : `column ${columnLetters(index)}`;
export const titlesOf = (columns: readonly Column[], most?: number): string => listed(columns, titleOf, most);

/** At most about `most` of the items, evenly spread. */
export function spread<T>(items: readonly T[], most: number): T[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, place) => place % step === 0);
}

/** Some rows of a sheet under their header. Columns take on roles as more is understood. */
export class Table {
  readonly grid: Grid;
  private readonly contents = new Map<Column, Content>();
  private readonly sample: readonly number[];

  constructor(
    readonly sheet: Sheet,
    readonly headerRow: number,
    readonly columns: readonly Column[],
    readonly rows: readonly number[],
    readonly remarks: Remarks,
  ) {
    this.grid = sheet.grid;
    this.sample = spread(rows, CELLS_SAMPLED);
  }

  only(rows: readonly number[]): Table {
    return new Table(this.sheet, this.headerRow, this.columns, rows, this.remarks);
  }

  text(row: number, column: Column): string {
    return this.grid.cell(row, column.index);
  }

  /** The columns of these roles that hold anything, role by role. */
  having(...roles: readonly (Role | null)[]): Column[] {
    return roles.flatMap((role) =>
      this.columns.filter((it) => it.role === role && this.content(it) !== 'empty'),
    );
  }

  /** Some cells that are not empty. */
  examples(column: Column): string[] {
    const cellsOf = (rows: readonly number[]): string[] =>
      rows.map((row) => this.text(row, column)).filter(Boolean);
    const cells = cellsOf(this.sample);
    return cells.length * 4 > this.sample.length ? cells : spread(cellsOf(this.rows), CELLS_SAMPLED);
  }

  /** A few wrong cells do not change what a column holds: they are reported as faults. */
  content(column: Column): Content {
    let content = this.contents.get(column);
    if (!content) {
      const cells = this.examples(column).filter((cell) => !/^[-–—.*]+$/.test(cell));
      const figures = cells.filter(looksNumeric);
      const digits = figures.map((cell) => readDigits(cell.replace(/^[-−]/, '')));
      const withDecimals = digits.filter((it) => !it || it.fraction !== '');
      const fractions = digits.filter((it) => !it || !isWhole(it));
      if (cells.length === 0) content = 'empty';
      else if (figures.length * 3 < cells.length) content = 'text';
      else content = fractions.length > 0 && withDecimals.length * 2 > figures.length ? 'fraction' : 'whole';
      this.contents.set(column, content);
    }
    return content;
  }

  fault(row: number, column: Column | undefined, message: string): void {
    this.remarks.fault(message, this.grid.line(row), column?.index);
  }

  /** A fault of the header, which no single cell is to blame for. */
  refuse(message: string): null {
    this.fault(this.headerRow, undefined, message);
    return null;
  }

  /** "row 7", or "rows 7, 9, 12 and 40 more". */
  lines(rows: readonly number[]): string {
    return `${rows.length === 1 ? 'row' : 'rows'} ${listed(rows, (row) => String(this.grid.line(row)), 5)}`;
  }
}
