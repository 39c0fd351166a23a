import { filledDown, labelsOf, type Labels } from '../table/labels';
import type { Table } from '../table/table';
import { saysTotal } from '../table/vocabulary';
import { grouped } from '../text/names';
import type { Layout, Mapped } from './layout';

export interface Place {
  readonly column: Mapped;
  readonly at: Labels;
}

/** The rows that agree in every column that names a place: a box, or a total. */
export interface Unit {
  readonly row: number;
  readonly rows: readonly number[];
  /** How many boxes before it have the same name. */
  readonly namesake?: number;
}

/** How a row shows that it may be a total: by its label, by a word in it, or by naming no box. */
export type Sign = 'surely' | 'perhaps' | 'nameless';

export const keyOf = (places: readonly Place[], row: number): string =>
  places.length === 1 ? places[0].at(row) : places.map(({ at }) => at(row)).join('\0');

export const labelOf = (places: readonly Place[], row: number): string =>
  places.length === 1
    ? places[0].at(row)
    : places
        .map(({ at }) => at(row))
        .filter((text) => text !== '' && text !== '-')
        .join(' ');

/** In a column that has both, a label with figures that comes again and again is a way of voting. */
function underHeadings(table: Table, labels: Labels): { box: Labels; method: Labels } {
  const hasFigures = (row: number): boolean =>
    table.grid.row(row).some((it) => /^\d/.test(it) && it !== labels(row));
  const rowsOf = grouped(table.rows.filter(hasFigures), labels);
  const isWay = (row: number): boolean => (rowsOf.get(labels(row))?.length ?? 0) > 1;
  const boxes = new Map<number, string>();
  let last = '';
  for (const row of table.rows) boxes.set(row, isWay(row) ? last : (last = labels(row)));
  return { box: (row) => boxes.get(row) ?? '', method: (row) => (isWay(row) ? labels(row) : '') };
}

/** Where each row of a table belongs. */
export class Places {
  readonly all: readonly Place[];
  readonly districts: readonly Place[];
  readonly boxes: readonly Place[];
  readonly aliases: readonly Place[];
  /** The smallest place, which a total leaves empty. */
  readonly own: Place | undefined;
  readonly methodAt: Labels;

  constructor(
    private readonly layout: Layout,
    private readonly isLong: boolean,
  ) {
    const { table } = layout;
    const columns = layout.of('district', 'place', 'box', 'voter');
    const box = layout.of('box', 'voter').at(-1);
    const outermost = columns.length > 1 ? columns.reduce((a, b) => (b.index < a.index ? b : a)) : undefined;
    const headed = box && layout.mapping.boxHeadings ? underHeadings(table, labelsOf(table, box)) : undefined;
    this.all = columns.map((column) => {
      if (headed && column === box) return { column, at: headed.box };
      const at = labelsOf(table, column);
      const mayBeMerged = column === box ? isLong : column === outermost;
      return { column, at: mayBeMerged ? filledDown(table, column, at, column === box) : at };
    });
    this.districts = this.all.filter(({ column }) => column.role === 'district');
    this.boxes = this.all.filter(({ column }) => column.role === 'box' || column.role === 'voter');
    this.aliases = layout.of('alias').map((column) => ({ column, at: (row) => table.text(row, column) }));
    this.own = this.boxes.at(-1) ?? this.districts.at(-1);
    const methods = layout.of('method');
    this.methodAt = headed?.method ?? (methods.length > 0 ? labelsOf(table, ...methods) : () => '');
  }

  units(): readonly Unit[] {
    const { layout, all, own, boxes, aliases, isLong } = this;
    const columns = [all, own ? [own] : [], boxes.slice(-1), aliases].map((some) =>
      some.map((it) => it.column),
    );
    const roles = [...columns, layout.of('name', 'party'), layout.of('method')].map((some) =>
      some.map(({ index }) => index).sort(),
    );
    return layout.table.once(JSON.stringify([roles, isLong, layout.mapping.boxHeadings]), () =>
      this.divide(),
    );
  }

  private divide(): Unit[] {
    const named = [...this.all, ...this.aliases];
    let [last, known] = [-1, ''];
    // The rows of a box mostly follow each other, and need their key put together only once.
    const key = (row: number): string => {
      const places = this.own?.at(row) === '' ? named : this.all;
      if (last < 0 || places.some(({ at }) => at(row) !== at(last))) known = keyOf(places, row);
      last = row;
      return known;
    };
    const units: Unit[] = [];
    let isSplit = false;
    for (const rows of grouped(this.layout.table.rows, key).values()) {
      const parts = rows.length > 1 && this.signOf(rows[0]) ? this.repetitions(rows) : [rows];
      for (const own of parts) units.push({ row: own[0], rows: own });
      isSplit ||= parts.length > 1;
    }
    return isSplit ? units.sort((a, b) => a.row - b.row) : units;
  }

  /** Several totals may have one label. The next begins where a candidate or a way of voting comes again. */
  private repetitions(rows: readonly number[]): number[][] {
    const { table } = this.layout;
    const names = this.layout.of('name', 'party');
    const uses = new Map<string, number>();
    const turnOf = (row: number): string => {
      const key = [this.methodAt(row), ...names.map((it) => table.text(row, it))].join('\0');
      return String(uses.set(key, (uses.get(key) ?? 0) + 1).get(key));
    };
    return [...grouped(rows, turnOf).values()];
  }

  /** What a mapping calls a row's place: its cells as they stand, whatever their roles. */
  label(row: number): string {
    return labelOf(
      [...this.all, ...this.aliases].sort((a, b) => a.column.index - b.column.index),
      row,
    );
  }

  signOf(row: number): Sign | null {
    let sign: Sign | null = null;
    for (const places of [this.all, this.aliases]) {
      for (const { at } of places) {
        const said = saysTotal(at(row));
        if (said === 'surely') return said;
        sign ??= said;
      }
    }
    return sign ?? (this.own?.at(row) === '' ? 'nameless' : null);
  }
}
