import type { ColumnRole, NameRole, PlaceRole, ShownRow, TableMapping, TablePurpose } from '#protocol';

/** What is picked in the table: columns by their number from 1, or rows by their place among those shown. */
export interface Picked {
  readonly axis: 'columns' | 'rows';
  readonly items: readonly number[];
}

export const NOTHING: Picked = { axis: 'columns', items: [] };

export const ROLES_OFFERED: Record<TablePurpose, readonly ColumnRole[]> = {
  boxes: [
    'district',
    'box',
    'ballots',
    'site',
    'cost',
    'weight',
    'numbered',
    'seats',
    'voter',
    'electors',
    'place',
    'unused',
  ],
  results: [
    'district',
    'box',
    'candidate',
    'name',
    'party',
    'votes',
    'blank',
    'invalid',
    'valid',
    'total',
    'ballots',
    'electors',
    'method',
    'place',
    'unused',
  ],
};

export function toggled({ axis, items }: Picked, clicked: Picked['axis'], item: number): Picked {
  if (axis !== clicked) return { axis: clicked, items: [item] };
  return { axis, items: items.includes(item) ? items.filter((it) => it !== item) : [...items, item] };
}

/** Results have a column or a row for each candidate, so a role of one kind drops the other kind's figures. */
const RIVALS: Partial<Record<ColumnRole, ColumnRole>> = { candidate: 'votes', votes: 'candidate' };

export function withRole(
  mapping: TableMapping,
  picked: readonly number[],
  role: ColumnRole,
  name?: string,
): TableMapping {
  const columns = mapping.columns?.map((it) => {
    if (!picked.includes(it.column))
      return RIVALS[role] === it.role ? { ...it, role: 'unused' as const, name: undefined } : it;
    return {
      ...it,
      role,
      name: role === 'candidate' ? (name ?? it.name ?? (it.header || `Column ${it.column}`)) : undefined,
    };
  });
  return { ...mapping, columns };
}

function withExceptions<Role>(
  before: readonly { label: string; role: Role }[] = [],
  labels: readonly (string | undefined)[],
  role: Role,
): { label: string; role: Role }[] {
  const own = [...new Set(labels)].filter((it) => it !== undefined);
  return [...before.filter(({ label }) => !own.includes(label)), ...own.map((label) => ({ label, role }))];
}

export const withPlaces = (
  mapping: TableMapping,
  rows: readonly ShownRow[],
  role: PlaceRole,
): TableMapping => ({
  ...mapping,
  places: withExceptions(
    mapping.places,
    rows.map(({ place }) => place),
    role,
  ),
});

export const withNames = (
  mapping: TableMapping,
  rows: readonly ShownRow[],
  role: NameRole,
): TableMapping => ({
  ...mapping,
  names: withExceptions(
    mapping.names,
    rows.map(({ name }) => name),
    role,
  ),
});
