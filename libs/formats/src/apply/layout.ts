import type { ColumnMapping, ColumnRole, TableMapping } from '#protocol';
import type { Column, Table } from '../table/table';
import { fold, grouped } from '../text/names';

/** Results have a row (`long`) or a column (`wide`) for each candidate. */
export type Shape = 'long' | 'wide' | 'voters' | 'manifest';

export type Mapped = Column & Pick<ColumnMapping, 'role' | 'name' | 'party' | 'group'>;

/** A table together with the mapping that it is read by. */
export class Layout {
  constructor(
    readonly table: Table,
    readonly mapping: TableMapping,
    readonly columns: readonly Mapped[],
  ) {}

  /** `null` where nothing counts ballots. */
  get shape(): Shape | null {
    if (this.of('candidate').length > 0) return 'wide';
    if (this.of('votes').length > 0) return 'long';
    if (this.of('ballots').length > 0) return 'manifest';
    if (this.of('electors').length > 0 && this.of('voter').length === 0) return 'manifest';
    return this.of('voter', 'weight').length > 0 ? 'voters' : null;
  }

  of(...roles: readonly ColumnRole[]): Mapped[] {
    return this.columns.filter(({ role }) => roles.includes(role));
  }

  only(rows: readonly number[]): Layout {
    return new Layout(this.table.only(rows), this.mapping, this.columns);
  }
}

/**
 * Finds a mapping's columns in a table. A column that it does not know could be a new candidate's,
 * so the mapping fits only if none is `missing` and none is `unknown`.
 */
export function fitColumns(
  table: Table,
  columns: readonly ColumnMapping[],
): { mapped: Mapped[]; missing: ColumnMapping[]; unknown: Column[] } {
  const free = grouped(table.frame.columns, ({ header }) => fold(header));
  const found = new Map<ColumnMapping, Column>();
  for (const it of columns.toSorted((a, b) => a.column - b.column)) {
    const column = free.get(fold(it.header))?.shift();
    if (column) found.set(it, column);
  }
  return {
    mapped: columns
      .filter((it) => found.has(it))
      .map((it) => ({ ...found.get(it)!, role: it.role, name: it.name, party: it.party, group: it.group })),
    missing: columns.filter((it) => !found.has(it) && it.role !== 'unused'),
    unknown: [...free.values()].flat().filter((it) => table.content(it) !== 'empty'),
  };
}

/** Looks a label up among a mapping's exceptions. */
export function exceptions<Role>(
  list: readonly { readonly label: string; readonly role: Role }[] = [],
): (label: string) => Role | undefined {
  const roles = new Map(list.map(({ label, role }) => [fold(label) || label, role]));
  return (label) => (roles.size > 0 ? roles.get(fold(label) || label) : undefined);
}
