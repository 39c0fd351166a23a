import { LIMITS } from '#election';
import { titleOf, type Table } from '../table/table';
import { grouped } from '../text/names';
import { counted, quoted } from '../text/wording';
import type { Layout } from './layout';
import { keyOf, labelOf, type Place, type Places, type Unit } from './units';

/** The id of the only district of an election, or the only box of a district, where the file gives it none. */
const WHOLE = 'all';

export interface NamedBox {
  readonly id: string;
  readonly aliases?: readonly string[];
  /** Several where the columns of its id do not tell them apart. */
  readonly units: readonly Unit[];
}

export interface NamedDistrict {
  readonly id: string;
  readonly boxes: readonly NamedBox[];
}

/** Gives ids. "1 11" and "1 1 1" may come out alike from different cells, and then the later gets a number. */
function idMaker(
  table: Table,
  places: readonly Place[],
  fallback: (row: number) => string,
): (row: number) => string {
  const uses = new Map<string, number>();
  return (row) => {
    const name = labelOf(places, row) || fallback(row);
    if (name.length > LIMITS.nameLength)
      table.fault(row, places[0]?.column, `the name is longer than ${LIMITS.nameLength} characters`);
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name} (${use})`;
  };
}

/**
 * Sorts the units into districts and names them, in the order of the file. The ids of a list are looked for
 * on real boxes, so where `isList` each must be there, and there once.
 */
export function nameUnits(
  { table, mapping }: Layout,
  places: Places,
  units: readonly Unit[],
  isList: boolean,
): NamedDistrict[] {
  const { districts, boxes, aliases } = places;
  const path = places.all.filter((it) => !districts.includes(it));
  const others = [...(boxes.length > 1 ? boxes.slice(-1) : []), ...aliases];
  const aliasesOf = (row: number): string[] | undefined =>
    path.length > 1 || others.length > 0
      ? [labelOf(path, row), ...others.map(({ at }) => at(row))].filter(Boolean)
      : undefined;
  const districtId = idMaker(table, districts, () => mapping.district?.slice(0, LIMITS.nameLength) || WHOLE);
  const column = boxes.at(-1)?.column;
  let merged = 0;
  const named = Array.from(grouped(units, ({ row }) => keyOf(districts, row)).values(), (own) => {
    if (districts.length > 0 && labelOf(districts, own[0].row) === '') {
      const { column } = districts[districts.length - 1];
      const advice = 'fill it in, or add --one-district if all boxes form one district';
      for (const { row } of own) table.fault(row, column, `${titleOf(column)} is empty; ${advice}`);
    }
    const boxId = idMaker(table, boxes, (row) => (column ? labelOf(path, row) || '(no name)' : WHOLE));
    const box = (same: Unit[]): NamedBox => {
      const [{ row }, ...more] = same;
      const id = boxId(row);
      merged += more.length;
      if (isList && column) {
        if (labelOf(boxes, row) === '') table.fault(row, column, `${titleOf(column)} is empty`);
        for (const unit of more)
          table.fault(unit.row, column, `${quoted(id)} is repeated from ${table.lines([row])}`);
      }
      return { id, aliases: aliasesOf(row), units: same };
    };
    return {
      id: districtId(own[0].row),
      boxes: Array.from(
        grouped(own, ({ row, namesake }) => keyOf(boxes, row) + (namesake ? `\0${namesake}` : '')).values(),
        box,
      ),
    };
  });
  if (merged > 0)
    table.remarks.warn(
      `adds ${counted(merged, 'box', 'boxes')} to others of the same name, as the columns of a box's id do not tell them apart`,
    );
  return named;
}
