import { LIMITS } from '#election';

/** A file that cannot be split into cells. `readSheets` turns it into a fault. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export const damaged = (): Unreadable =>
  new Unreadable('is a damaged or incomplete workbook; open it in a spreadsheet and save it again');

/** What stands for a formula that no spreadsheet has calculated. */
export const UNSAVED = '(a formula saved without its value)';

/** A table may have as many cells as an election may have numbers in its priors. */
export const MOST_CELLS = LIMITS.priorCells;
/** A row takes about as much memory as this many cells, however short it is. */
const CELLS_OF_A_ROW = 4;
const REMEMBERED_TEXTS = 50_000;
const TIDY = /^[!-<>-~][!-~]*(?: [!-~]+){0,20}$/;

/** Without what a person cannot see, and without the `="007"` that keeps a spreadsheet from dropping zeros. */
function tidy(raw: string): string {
  if (TIDY.test(raw)) return raw;
  return raw
    .replace(/\p{Cc}\[[\d;]{0,20}m|[\u00ad\u200b\u200e\u200f\ufeff\u202a-\u202e\u2066-\u2069]/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^="([^"]*)"$/, '$1')
    .normalize('NFC');
}

/** The rows of a sheet that are not empty. They share one list, and repeated texts share one string. */
export class Grid {
  private readonly cells: string[] = [];
  private readonly starts: number[] = [0];
  private readonly lines: number[] = [];
  private readonly tidied = new Map<string, string>();
  private spent = 0;

  get height(): number {
    return this.lines.length;
  }

  /** `line` is the row's number as a spreadsheet shows it. */
  append(line: number, raw: readonly (string | undefined)[]): void {
    if (raw.length > LIMITS.tableColumns) {
      throw new Unreadable(`has more columns than the limit of ${LIMITS.tableColumns}`, line);
    }
    this.spent += Math.max(raw.length, CELLS_OF_A_ROW);
    if (this.spent > MOST_CELLS) throw new Unreadable(`has more cells than the limit of ${MOST_CELLS}`);
    const start = this.cells.length;
    let filled = false;
    for (const cell of raw) {
      const text = cell ? this.remembered(cell) : '';
      filled ||= text !== '';
      this.cells.push(text);
    }
    if (!filled) this.cells.length = start;
    else {
      this.starts.push(this.cells.length);
      this.lines.push(line);
    }
  }

  line(row: number): number {
    return this.lines[row];
  }

  width(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  cell(row: number, column: number): string {
    const place = this.starts[row] + column;
    return place < this.starts[row + 1] ? this.cells[place] : '';
  }

  row(row: number): string[] {
    return row >= 0 && row < this.height ? this.cells.slice(this.starts[row], this.starts[row + 1]) : [];
  }

  private remembered(raw: string): string {
    let text = this.tidied.get(raw);
    if (text === undefined) {
      text = tidy(raw);
      if (this.tidied.size < REMEMBERED_TEXTS) this.tidied.set(raw, text);
    }
    return text;
  }
}

export interface Sheet {
  /** Only a workbook's sheets have names. */
  readonly name?: string;
  readonly grid: Grid;
}

/** A spreadsheet's letters for a column: A, …, Z, AA, … */
export function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}
