import type { Grid } from '../sheet/grid';
import { fold } from '../text/names';
import { looksNumeric } from './numbers';
import { roleOf, type Role } from './vocabulary';

const ROWS_SEARCHED = 60;
const CELLS_JUDGED = 200;
const SUBHEADS: readonly (Role | null)[] = ['votes', 'percent', 'total', 'byMethod'];

export interface Header {
  readonly row: number;
  readonly firstDataRow: number;
  readonly names: readonly string[];
}

const filled = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== '');

/** Titles are short and data has figures; a header is wide, and has words that Clinch or a flag knows. */
function findRow(grid: Grid, named: ReadonlySet<string>): number {
  const rows = Array.from({ length: Math.min(grid.height, ROWS_SEARCHED) }, (_, row) =>
    filled(grid.row(row)).slice(0, CELLS_JUDGED),
  );
  const usual = rows.map((cells) => cells.length).sort((a, b) => a - b)[Math.floor(rows.length * 0.6)];
  const scores = rows.map((cells) => {
    const known = new Set(cells.map((cell) => (named.has(fold(cell)) ? cell : roleOf(cell))).filter(Boolean));
    const figures = cells.some(looksNumeric);
    return known.size + (cells.length >= usual ? 1.5 : 0) - (figures ? 2 : 0) - (cells.length === 1 ? 1 : 0);
  });
  return scores.indexOf(Math.max(...scores));
}

function repeatsOf(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(filled(names).filter((name) => seen.has(name) || !seen.add(name)));
}

/** A name in the upper row holds to its right, over the lower names that do not stand on their own. */
function joined(upper: readonly string[], lower: readonly string[]): string[] {
  const repeats = repeatsOf(lower);
  let group = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [above = '', below = ''] = [upper[column], lower[column]];
    group = above || group;
    if (below === '' || below === above) return above;
    return repeats.has(below) ? `${group} ${below}`.trim() : below;
  });
}

const isSubhead = (cell: string): boolean =>
  SUBHEADS.includes(roleOf(cell)) || /^[([].*[)\]]$|^[-:\p{Sc}]+$/u.test(cell);

export function findHeader(grid: Grid, named: ReadonlySet<string>): Header {
  const row = findRow(grid, named);
  const [above, names, below] = [row - 1, row, row + 1].map((it) => grid.row(it));
  const hasGaps = names.some((name, column) => name === '' && below[column]);
  if (filled(below).length > 0 && filled(below).every((cell) => isSubhead(cell) || names.includes(cell))) {
    return { row, firstDataRow: row + 2, names: hasGaps ? joined(names, below) : names };
  }
  // Groups such as "Name, Votes, Name, Votes" name their candidates themselves, and need no upper row.
  const repeats = [...repeatsOf(names)];
  const needsUpper = repeats.length > 0 ? repeats.every(isSubhead) : hasGaps;
  const hasUpper = filled(above).length > 1 && !above.some(looksNumeric);
  return { row, firstDataRow: row + 1, names: needsUpper && hasUpper ? joined(above, names) : names };
}
