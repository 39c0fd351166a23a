import { LIMITS } from '#election';
import type { Remarks } from '../report';
import { Grid, MOST_CELLS, Unreadable, type Sheet } from '../sheet/grid';
import { quoted } from '../text/wording';
import { labelsByColumn } from './header';
import { looksNumeric } from './numbers';
import { Table, type Column } from './table';
import { saysTotal, saysWay, wordOf } from './vocabulary';

const MARKED_REMARK = /^(?:\*|# |```|\S+(?: \S+)?: )/;
const SENTENCE = /^(?:\S+ ){4}/;
const APPENDIX_ROWS = 100;

function columnsOf(grid: Grid, header: readonly number[], outline: boolean, width: number): Column[] {
  const labels = labelsByColumn(
    header.map((row) => grid.row(row)),
    outline,
  );
  return Array.from({ length: Math.max(width, labels.length) }, (_, index) => {
    const own = labels[index] ?? header.map(() => '');
    return { index, labels: own, header: own.filter(Boolean).join(' ').slice(0, LIMITS.nameLength) };
  });
}

/** The only text in a row, if it has just one. */
export function loneText(grid: Grid, row: number): string | undefined {
  const cells = grid.row(row).filter(Boolean);
  return cells.length === 1 ? cells[0] : undefined;
}

/** The table under these rows of a sheet. */
export function frameTable(sheet: Sheet, header: readonly number[], remarks: Remarks): Table {
  const { grid } = sheet;
  const top = Array.from({ length: header[header.length - 1] + 1 }, (_, row) => grid.row(row));
  const titles = top.slice(0, header[0]).flatMap((_, row) => loneText(grid, row) ?? []);
  const main = top[header[0]].filter(Boolean).join('\0');
  const openings = new Set(['', ...top.map(([first]) => first)]);
  const rows: number[] = [];
  let width = 0;
  for (let row = top.length; row < grid.height; row++) {
    width = Math.max(width, grid.width(row));
    const cells = openings.has(grid.cell(row, 0)) ? grid.row(row).filter(Boolean).join('\0') : undefined;
    const heading = cells === main && titles.length > 0 ? loneText(grid, row - 1) : undefined;
    if (heading !== undefined && !titles.includes(heading)) {
      throw new Unreadable(
        `is a report of several blocks, each with a header of its own: another begins under ${quoted(heading)}; export one table with a row or a column for each box`,
        grid.line(row),
      );
    }
    // Files that were joined end to end repeat their header.
    if (cells === undefined || !header.some((it) => top[it].every((name, at) => grid.cell(row, at) === name)))
      rows.push(row);
  }
  if (rows.length * width > MOST_CELLS)
    throw new Unreadable(`has more cells than the limit of ${MOST_CELLS}`);
  const headerLines = header.map((row) => grid.line(row));
  const columns = columnsOf(grid, header, false, width);
  return new Table({ sheet, grid, header, headerLines, title: titles.at(-1) ?? '', columns, remarks }, rows);
}

/** The longest stretch of columns without words. */
export function figureStretch(table: Table): Column[] {
  let [best, current]: Column[][] = [[], []];
  for (const column of table.frame.columns) {
    if (table.content(column) === 'text') current = [];
    else current.push(column);
    if (current.length >= best.length) best = current;
  }
  return best.filter((it) => table.content(it) === 'whole' && it.header !== '');
}

/** The box and the way of voting of each column, if all are headed like "North Mail" and "North Total". */
export function boxesAndWays(columns: readonly Column[]): string[][] | null {
  const cuts = columns.flatMap(({ header }) => {
    const words = header.split(' ');
    const isWay = (label: string): boolean => wordOf(label) === 'byMethod' || wordOf(label) === 'total';
    const at = words.length - (words.length > 2 && isWay(words.slice(-2).join(' ')) ? 2 : 1);
    const way = words.slice(at).join(' ');
    return at > 0 && (isWay(way) || saysWay(way)) ? [[words.slice(0, at).join(' '), way]] : [];
  });
  return cuts.length === columns.length && new Set(cuts.map(([, way]) => way)).size > 1 ? cuts : null;
}

/** A table with a column for each box, turned to have a row for each. Its columns of names become the header. */
export function turnTable(table: Table): Table {
  const { frame, rows } = table;
  const boxes = figureStretch(table).filter(
    ({ header }) => !/^(?:percent|seats|statistic|code|candidate|party)$/.test(wordOf(header) ?? ''),
  );
  const texts = frame.columns.filter((it) => table.content(it) === 'text');
  const before = texts.filter(({ index }) => index < (boxes[0]?.index ?? 0));
  const sides = before.length > 0 ? before : texts.toReversed();
  // A party beside each name only describes it. In a row of its own, it heads its list.
  const describes = (column: Column): boolean =>
    wordOf(column.header) === 'party' &&
    rows.every(
      (row) => table.text(row, column) === '' || sides.some((it) => it !== column && table.text(row, it)),
    );
  const names = sides.filter((it) => !describes(it));
  if (names.length === 0 || boxes.length === 0)
    throw new Unreadable(
      'cannot have a column for each box: it needs a column of names, and columns of figures',
    );
  const grid = new Grid();
  const ways = boxesAndWays(boxes);
  const own = ways ? ['Box', 'Method'] : ['Box'];
  const none = own.map(() => '');
  const turn = (column: Column, first: readonly string[]): void =>
    grid.append(column.index, [...first, ...rows.map((row) => table.text(row, column))]);
  // Rows without figures head the contests of a town's sheet, and make one more level.
  const isHeading = (row: number): boolean =>
    boxes.every((it) => table.text(row, it) === '') && loneText(table.grid, row) !== undefined;
  let heading = '';
  const headings = rows.map((row) => (heading = isHeading(row) ? loneText(table.grid, row)! : heading));
  if (new Set(headings).size > 2 || (new Set(headings).size > 1 && headings[0] !== ''))
    grid.append(0, [...none, ...headings]);
  names.forEach((column, at) => turn(column, at === names.length - 1 ? own : none));
  const header = Array.from({ length: grid.height }, (_, row) => row);
  boxes.forEach((column, at) => turn(column, ways?.[at] ?? [column.header]));
  const turnedFrom = [...own.map(() => frame.headerLines[0]), ...rows.map((row) => table.grid.line(row))];
  const columns = columnsOf(grid, header, true, 0);
  return new Table(
    { ...frame, grid, header, columns, turnedFrom },
    boxes.map((_, at) => header.length + at),
  );
}

/** The rows of a summary that stands apart below the last total, and has far fewer figures in each row. */
function appendix({ grid, rows }: Table): number[] {
  const figuresIn = (row: number): number => grid.row(row).filter(looksNumeric).length;
  const last = rows.slice(-APPENDIX_ROWS);
  const most = Math.max(0, ...last.map(figuresIn));
  const end = last.findLastIndex((row) => figuresIn(row) * 2 > most);
  const rest = last.slice(end + 1);
  if (end < 0 || rest.length === 0 || !grid.row(last[end]).some(saysTotal)) return [];
  const isApart = grid.line(rest[0]) > grid.line(last[end]) + 1 || !grid.row(rest[0]).some(Boolean);
  return isApart ? rest : [];
}

/** The table without the rows that are only a remark. A `cautious` reading takes no long name without figures for one. */
export function withoutRemarks(table: Table, cautious: boolean): Table {
  const { grid, rows, frame } = table;
  if (frame.columns.length < 2) return table;
  const below = new Set(cautious || frame.turnedFrom ? [] : appendix(table));
  const remarks: number[] = [];
  const kept = rows.filter((row) => {
    const text = grid.cell(row, 1) === '' && grid.cell(row, 0) !== '' ? (loneText(grid, row) ?? '') : '';
    const isRemark = below.has(row) || MARKED_REMARK.test(text) || (!cautious && SENTENCE.test(text));
    if (isRemark) remarks.push(row);
    return !isRemark;
  });
  if (remarks.length > 0) table.remarks.note(`left out as remarks: ${table.lines(remarks)}`);
  return table.only(kept);
}
