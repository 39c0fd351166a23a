import { filledDown, labelsOf, type Labels } from '../table/labels';
import type { Column, Table } from '../table/table';
import type { Role } from '../table/vocabulary';
import type { Shape } from './shape';

/** From the smallest place to the largest. */
export const PLACES: readonly Role[] = [
  'box',
  'voter',
  'ward',
  'municipalCode',
  'town',
  'county',
  'region',
  'department',
  'state',
];
/** These may name a box or only describe it. */
export const VAGUE: readonly Role[] = ['name', 'address', 'code'];

export interface Place {
  readonly column: Column;
  readonly at: Labels;
}

/** The rows that agree in every column that names a place: a box, or a total. */
export interface Unit {
  readonly row: number;
  readonly rows: number[];
}

export interface Places {
  readonly districts: readonly Place[];
  /** The smallest first. */
  readonly within: readonly Place[];
  /** Those of `within` that are on its lowest level. */
  readonly own: readonly Place[];
}

export function keyOf(places: readonly Place[], row: number): string {
  return places.length === 1 ? places[0].at(row) : places.map(({ at }) => at(row)).join('\0');
}

export function placesOf(table: Table, shape: Shape): Places {
  const having = (...roles: (Role | null)[]): Column[] =>
    table.having(...roles).filter((it) => it.group === undefined);
  const districts = having('district');
  const within = having(...PLACES);
  // Beside a candidate, "id" or "name" is more likely the row's than the box's.
  if (having('box', 'voter').length === 0 && (shape !== 'rows' || districts.length + within.length === 0)) {
    within.push(...having(...VAGUE));
  }
  within.push(...having('storage'));
  const texts = having(null).filter((it) => table.content(it) === 'text');
  if (districts.length + within.length === 0 && texts.length === 1) {
    texts[0].role = 'name';
    within.push(texts[0]);
  }
  const all = [...districts, ...within];
  const outermost = all.length > 1 ? all.reduce((a, b) => (b.index < a.index ? b : a)) : undefined;
  const place = (column: Column): Place => {
    const at = labelsOf(table, column);
    const mayBeMerged =
      column === within[0] ? shape === 'rows' && column.role === 'box' : column === outermost;
    return { column, at: mayBeMerged ? filledDown(table, column, at) : at };
  };
  const inner = within.map(place);
  return {
    districts: districts.map(place),
    within: inner,
    own: inner.filter((it) => it.column.role === within[0].role),
  };
}

/** Items with the same key, in the order in which each key first comes. */
export function grouped<T>(items: readonly T[], key: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = key(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}

export function unitsOf(table: Table, { districts, within }: Places): Unit[] {
  const places = [...districts, ...within];
  return Array.from(grouped(table.rows, (row) => keyOf(places, row)).values(), (rows) => ({
    row: rows[0],
    rows,
  }));
}
