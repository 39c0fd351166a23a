import { LIMITS } from '#election';
import type { Remarks } from '../report';
import { MOST_CELLS, type Sheet } from '../sheet/grid';
import { fold } from '../text/names';
import { findHeader } from './header';
import type { Hints } from './hints';
import { Table, type Column } from './table';
import { roleOf, type Role } from './vocabulary';

const NAMING: readonly (Role | null)[] = ['candidate', 'familyName', 'party'];

const withoutNumber = (name: string): string => name.replace(/[ _.]?\d+$/, '');

/**
 * French files give each row a group "number, name, votes, …" for every candidate. Their header numbers
 * the groups, or repeats the group, or has the first one alone.
 */
function groupedColumns(header: readonly string[], width: number): Column[] | null {
  const names = header.slice(0, header.findLastIndex(Boolean) + 1).map(withoutNumber);
  const roles = names.map(roleOf);
  const votes = roles.indexOf('votes');
  if (votes < 0 || !roles.some((role) => NAMING.includes(role))) return null;
  const next = names.indexOf(names[votes], votes + 1);
  const first =
    next > 0
      ? names.findIndex((name, at) => name === names[at + next - votes])
      : names.findIndex((name) => /panneau/i.test(name));
  const size = next > 0 ? next - votes : names.length - first;
  if (first < 0 || (next < 0 && width < names.length + size)) return null;
  if (!roles.slice(first, first + size).some((role) => NAMING.includes(role))) return null;
  return Array.from({ length: next > 0 ? names.length : width }, (_, index) => {
    const model = index < first ? index : first + ((index - first) % size);
    const group = index < first ? undefined : Math.floor((index - first) / size);
    return { index, name: names[model], role: roles[model], flagged: false, group };
  });
}

/** Roles that only the other headers or the cells settle. */
function refine(table: Table): void {
  const { columns } = table;
  const has = (...roles: Role[]): boolean =>
    columns.some(({ role }) => role !== null && roles.includes(role));
  const names = new Set(columns.map(({ name }) => fold(name)));
  const censusDistricts = names.has('seccion') || names.has('mesa');
  const boxes = columns.filter(({ role }) => role === 'box').length;
  for (const column of columns) {
    const name = fold(column.name);
    if (column.role === 'abstentions') {
      // In a public election they stayed at home; in a meeting they handed in a ballot.
      column.role = has('electors') && has('blank', 'invalid') ? 'statistic' : 'blank';
    } else if (name === 'no' && ['yes', 'si', 'yes votes'].some((it) => names.has(it))) column.role = null;
    else if (name === 'pct' && (boxes > 1 || table.content(column) === 'fraction')) column.role = 'percent';
    else if (name === 'distrito' && censusDistricts && names.has('municipio')) column.role = 'ward';
    else if (name === 'vote' && table.content(column) === 'text') column.role = 'candidate';
    else if (column.role === 'address' && has('weight', 'candidate') && !has('box', 'voter'))
      column.role = 'voter';
    else if (
      column.role === null &&
      name.length > 1 &&
      names.has(name.replace(/ ?p$/, ' ').slice(0, -1)) &&
      name.endsWith('p')
    ) {
      column.role = 'percent';
    }
  }
  const name = columns.find(({ role }) => role === 'name');
  if (name && has('votes') && !has('candidate', 'familyName', 'voter', 'weight')) name.role = 'candidate';
  else if (name && has('weight') && !has('voter', 'box')) name.role = 'voter';
}

/** The table of a sheet, with the roles that its header and the flags give. `null` after a fault. */
export function findTable(sheet: Sheet, hints: Hints, remarks: Remarks): Table | null {
  const { grid } = sheet;
  const header = findHeader(grid, hints.names);
  const original = grid.row(header.row);
  const rows: number[] = [];
  let width = header.names.length;
  for (let row = header.firstDataRow; row < grid.height; row++) {
    width = Math.max(width, grid.width(row));
    // Files that were joined end to end repeat their header.
    if (!original.every((name, column) => grid.cell(row, column) === name)) rows.push(row);
  }
  if (rows.length * width > MOST_CELLS) {
    remarks.fault(`has more cells than the limit of ${MOST_CELLS}`);
    return null;
  }
  const names = header.names.map((name) => name.slice(0, LIMITS.nameLength));
  const columns =
    groupedColumns(names, width) ??
    names.map((name, index) => ({ index, name, role: roleOf(name), flagged: false }));
  const table = new Table(sheet, header.row, columns, rows, remarks);
  refine(table);
  hints.apply(table);
  return table;
}
