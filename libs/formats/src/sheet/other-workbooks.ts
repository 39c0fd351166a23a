import { read, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { LIMITS } from '#election';
import { numberText, unmerger } from './cells';
import { damaged, Grid, Unreadable, type Sheet } from './grid';
import { walkXml } from './xml';

const SECTOR = 512;

const tooManyCells = (): Unreadable =>
  new Unreadable(`has more cells than the limit of ${LIMITS.xlsCells}; save it as xlsx or CSV`);

function cellText({ t: type, v: value }: CellObject): string | undefined {
  if (type === 'e') return '#ERROR';
  if (value === undefined || value === '') return undefined;
  return type === 'n' ? numberText(String(value)) : String(value);
}

function gridOf(sheet: WorkSheet, spend: (cells: number) => void): Grid {
  const grid = new Grid();
  const unmerged = unmerger(
    (sheet['!merges'] ?? []).map(({ s, e }) => ({ column: s.c, first: s.r, last: e.r })),
  );
  // The lists have holes, and `Object.entries` does not walk through those.
  for (const [row, cells] of Object.entries<CellObject[] | undefined>(sheet['!data'] ?? [])) {
    if (!cells) continue;
    if (cells.length > LIMITS.tableColumns)
      throw new Unreadable(`has more columns than the limit of ${LIMITS.tableColumns}`);
    const texts = cells.map((cell) => cell && cellText(cell));
    spend(texts.filter(Boolean).length);
    if (texts.some(Boolean)) grid.append(Number(row) + 1, unmerged(Number(row), texts));
  }
  return grid;
}

/** The sheets that are not hidden, of xls, ods or Excel's XML of 2003. */
export function readWorkbook(source: Buffer | string): Sheet[] {
  let book: WorkBook;
  // SheetJS would make what it can of a file that is cut off.
  if (typeof source === 'string' ? !/Workbook>\s*$/.test(source.slice(-1000)) : source.length < SECTOR)
    throw damaged();
  try {
    const type = typeof source === 'string' ? 'string' : 'buffer';
    book = read(source, { type, dense: true, cellText: false, cellHTML: false, cellFormula: false });
  } catch (error) {
    throw /password|encrypt/i.test(String(error))
      ? new Unreadable('has a password; save it without')
      : damaged();
  }
  let spent = 0;
  const spend = (cells: number): void => {
    if ((spent += cells) > LIMITS.xlsCells) throw tooManyCells();
  };
  return book.SheetNames.filter((_, at) => !book.Workbook?.Sheets?.[at]?.Hidden).map((name) => {
    if (!book.Sheets[name]) throw damaged();
    return { name, grid: gridOf(book.Sheets[name], spend) };
  });
}

/** SheetJS bounds nothing, and one cell of an ods file can ask to be repeated without end. */
export function readOds(bytes: Buffer, content: Buffer): Sheet[] {
  let [rows, cells] = [1, 0];
  const times = (repeated: string | undefined): number => Math.max(1, Number(repeated) || 1);
  walkXml(content.toString(), {
    open(tag, attributes) {
      if (tag === 'table-row') rows = times(attributes['table:number-rows-repeated']);
      if (!tag.endsWith('table-cell') || attributes['office:value-type'] === undefined) return;
      cells += rows * times(attributes['table:number-columns-repeated']);
      if (cells > LIMITS.xlsCells) throw tooManyCells();
    },
  });
  return readWorkbook(bytes);
}
