import { UNSAVED, type Grid } from '../sheet/grid';
import { fold } from '../text/names';
import { looksNumeric } from './numbers';
import { spread, upTo } from './table';
import { saysVoid, wordOf } from './vocabulary';

const ROWS_SEARCHED = 60;
const CELLS_JUDGED = 200;
const DEEPEST = 6;
const YEAR = /^(?:19|20)\d\d$/;
const HEADS_NUMBERS = /^(?:candidate|party|familyName|name|box|district|town|county|ward)$/;

const filled = (cells: readonly string[]): string[] => cells.filter(Boolean);
const isFigure = (cell: string): boolean => looksNumeric(cell) || cell === UNSAVED;

/** Which columns hold figures and which words (an empty one neither), going by the rows that lie below any header. */
function figureColumns(grid: Grid): (boolean | undefined)[] {
  const first = Math.min(grid.height >> 1, ROWS_SEARCHED);
  const leads: number[] = [];
  for (const row of spread(upTo(grid.height - first), CELLS_JUDGED)) {
    grid.row(first + row).forEach((cell, at) => {
      if (cell !== '') leads[at] = (leads[at] ?? 0) + (isFigure(cell) ? 2 : -1);
    });
  }
  return Array.from(leads, (lead) => (lead === undefined ? undefined : lead >= 0));
}

/**
 * The rows of the header: words above the figures. Titles are short, and rows of data have figures.
 * `named` are the headers that flags name. Empty if there is no header.
 */
export function findHeader(grid: Grid, named: ReadonlySet<string>): number[] {
  const figures = figureColumns(grid);
  const above = (row: number): string[] => filled(grid.row(row).filter((_, at) => figures[at]));
  const figureCount = Math.max(1, figures.filter(Boolean).length);
  const numeric = (row: number): number =>
    above(row).filter(isFigure).length / Math.max(1, above(row).length);
  const rows = upTo(Math.min(grid.height, ROWS_SEARCHED)).map((row) =>
    filled(grid.row(row)).slice(0, CELLS_JUDGED),
  );
  const usual = rows.map(({ length }) => length).sort((a, b) => a - b)[Math.floor(rows.length * 0.6)];
  const scores = rows.map((cells, row) => {
    const known = new Set(cells.map((cell) => (named.has(fold(cell)) ? cell : wordOf(cell))).filter(Boolean));
    const words = above(row).filter((cell) => !isFigure(cell)).length / figureCount;
    return (
      known.size +
      3 * (words - numeric(row)) +
      (cells.length >= usual ? 1.5 : 0) -
      (cells.length === 1 ? 1 : 0)
    );
  });
  const main = scores.indexOf(Math.max(...scores));
  // Boxes and candidates may be numbered, but then from 1, or a word says which they are.
  const countsUp =
    above(main)
      .filter(isFigure)
      .every((cell, at) => cell === String(at + 1)) && above(main).length > 2;
  if (
    numeric(main) > 0.5 &&
    !countsUp &&
    !rows[main].some((it) => HEADS_NUMBERS.test(wordOf(it) ?? '') || named.has(fold(it)))
  )
    return [];

  const header = [main];
  const headsFigures = (row: number): boolean => {
    const cells = above(row);
    const years = cells.filter((cell) => YEAR.test(cell));
    return (
      grid.row(row).some((cell, at) => at > 0 && figures[at] && cell !== '') &&
      cells.every((cell) =>
        isFigure(cell) ? years.length > 1 && YEAR.test(cell) : /[^-–—.*]/.test(cell) && !saysVoid(cell),
      )
    );
  };
  // A row of data, or a title, has names of its own where the header has some.
  const clashes = (row: number): boolean =>
    grid
      .row(row)
      .some(
        (cell, at) =>
          cell !== '' &&
          (at === 0 || figures[at] === false) &&
          header.some((it) => ![cell, ''].includes(grid.cell(it, at))),
      );
  const isVague = (): boolean => {
    const names = [...figures.keys()]
      .filter((at) => figures[at])
      .map((at) => header.map((it) => grid.cell(it, at)).join(''));
    return new Set(filled(names)).size < filled(names).length;
  };
  const joins = (row: number): boolean =>
    header.length < DEEPEST && headsFigures(row) && (!clashes(row) || (above(row).length > 1 && isVague()));
  while (joins(header[header.length - 1] + 1)) header.push(header[header.length - 1] + 1);
  // The title may share its row with the contests.
  const hasContests = (row: number): boolean =>
    headsFigures(row) &&
    above(row).length > 1 &&
    filled(grid.row(row)).length === above(row).length + 1 &&
    grid.cell(row, 1) === '';
  while (joins(header[0] - 1) || (header.length === 1 && hasContests(main - 1)))
    header.unshift(header[0] - 1);
  return header;
}

/**
 * Each column's labels, from the top row down. A merged cell holds to its right over the labels below it, up to
 * one that is no part of a repeated pattern. In an `outline` it holds although it has no label below itself.
 */
export function labelsByColumn(rows: readonly (readonly string[])[], outline: boolean): string[][] {
  const width = Math.max(0, ...rows.map(({ length }) => length));
  const columns = upTo(width).map((at) => rows.map((row) => row[at] ?? ''));
  for (let level = 0; level < rows.length - 1; level++) {
    const below = columns.map((labels) => labels.slice(level + 1).findLast(Boolean) ?? '');
    const uses = new Map<string, number>();
    for (const label of filled(below)) uses.set(label, (uses.get(label) ?? 0) + 1);
    let start = -1;
    columns.forEach((labels, at) => {
      if (labels[level] !== '') return void (start = outline || below[at] !== '' ? at : -1);
      if (start < 0 || below[at] === '') return;
      const sameGroup = labels.slice(0, level).every((label, up) => label === columns[start][up]);
      const breaksPattern = uses.get(below[start])! > 1 && uses.get(below[at]) === 1;
      if (sameGroup && !breaksPattern) labels[level] = columns[start][level];
      else start = -1;
    });
  }
  // A cell merged downwards says the same twice.
  return columns.map((labels) => labels.map((label, level) => (labels.indexOf(label) < level ? '' : label)));
}
