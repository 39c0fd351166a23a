import { LIMITS } from '#election';
import { titleOf, titlesOf, type Table } from '../table/table';
import { grouped, keyOf, PLACES, VAGUE, type Place, type Places, type Unit } from './places';

/** The id of the only district of an election, or the only box of a district, where the file gives it none. */
export const WHOLE = 'all';

export interface NamedBox {
  readonly id: string;
  /** What another file may call it. */
  readonly aliases?: readonly string[];
  /** Several only where `--precinct-columns` does not tell them apart. */
  readonly units: readonly Unit[];
}

export interface NamedDistrict {
  readonly id: string;
  readonly boxes: readonly NamedBox[];
}

export interface Naming {
  readonly districtPlaces: readonly Place[];
  readonly boxPlaces: readonly Place[];
  readonly districts: readonly NamedDistrict[];
}

function distinct(units: readonly Unit[], places: readonly Place[]): number {
  const keys = new Set<string>();
  for (const { row } of units) keys.add(keyOf(places, row));
  return keys.size;
}

function chooseDistrictPlaces(table: Table, places: Places, units: readonly Unit[]): readonly Place[] | null {
  const inWords = (some: readonly Place[]): Place[] =>
    [some.find(({ column }) => table.content(column) === 'text') ?? some[0]].filter(Boolean);
  const ofRole = (...roles: string[]): Place[] =>
    inWords(places.within.filter(({ column }) => roles.includes(column.role!)));
  const districts = places.districts.filter(({ at }) => units.some(({ row }) => at(row) !== ''));
  if (districts.some(({ column }) => column.flagged)) return districts;
  if (districts.length === 0) return ofRole('state').filter((state) => distinct(units, [state]) > 1);
  const together = distinct(units, districts);
  if (districts.some((it) => distinct(units, [it]) < together)) {
    const columns = titlesOf(districts.map(({ column }) => column));
    return table.refuse(
      `${columns} divide the boxes into different districts; add --district-columns with the columns that together name this contest's districts`,
    );
  }
  // Each state numbers its districts from 1.
  const states = ofRole('state', 'department').filter(
    (state) => distinct(units, [state, ...districts]) > together,
  );
  return [...states, ...inWords(districts)];
}

/** The box's own column, and as few of the larger places as tell all boxes apart. */
function chooseBoxPlaces(
  places: Places,
  districts: readonly Place[],
  units: readonly Unit[],
): readonly Place[] {
  const flagged = places.within.filter(({ column }) => column.flagged);
  if (flagged.length > 0) return flagged;
  const chosen = places.own
    .filter(({ column }) => column.role === 'box' || column.role === 'voter')
    .slice(0, 1);
  if (chosen.length === places.within.length) return chosen;
  let apart = distinct(units, [...districts, ...chosen]);
  for (const place of places.within) {
    const more = apart < units.length ? distinct(units, [...districts, ...chosen, place]) : apart;
    if (more > apart) chosen.push(place);
    apart = more;
  }
  if (chosen.length + districts.length === 0) chosen.push(...places.own.slice(0, 1));
  return largestFirst(chosen);
}

function largestFirst(places: readonly Place[]): Place[] {
  const rank = ({ column }: Place): number =>
    column.role === 'storage' ? PLACES.length : PLACES.indexOf(column.role!);
  return places.toSorted((a, b) => rank(b) - rank(a));
}

function label(places: readonly Place[], row: number): string {
  if (places.length === 1) return places[0].at(row);
  return places
    .map(({ at }) => at(row))
    .filter((text) => text !== '' && text !== '-')
    .join(' ');
}

/** Gives ids. "1 11" and "1 1 1" may come out alike from different cells, and then the later gets a number. */
function idMaker(
  table: Table,
  places: readonly Place[],
  fallback: (row: number) => string,
): (row: number) => string {
  const uses = new Map<string, number>();
  return (row) => {
    const name = label(places, row) || fallback(row);
    if (name.length > LIMITS.nameLength) {
      table.fault(row, places[0]?.column, `the name is longer than ${LIMITS.nameLength} characters`);
    }
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name} (${use})`;
  };
}

/** Sorts the units into districts and names them, in the order of the file. `null` after a fault of the header. */
export function nameUnits(
  table: Table,
  places: Places,
  units: readonly Unit[],
  contest: string,
): Naming | null {
  const districtPlaces = chooseDistrictPlaces(table, places, units);
  if (!districtPlaces) return null;
  const boxPlaces = chooseBoxPlaces(places, districtPlaces, units);
  const path = largestFirst(
    places.within.filter((it, at, all) => it.column.role !== all[at - 1]?.column.role),
  );
  const others = table
    .having('box', ...VAGUE)
    .filter((column) => boxPlaces.length > 1 || column !== boxPlaces[0]?.column);
  const aliasesOf = (row: number): string[] | undefined =>
    path.length > 1 || others.length > 0
      ? [label(path, row), ...others.map((it) => table.text(row, it))].filter(Boolean)
      : undefined;
  const districtId = idMaker(table, districtPlaces, () => contest.slice(0, LIMITS.nameLength) || WHOLE);
  const districts = Array.from(grouped(units, ({ row }) => keyOf(districtPlaces, row)).values(), (own) => {
    if (districtPlaces.length > 0 && label(districtPlaces, own[0].row) === '') {
      const { column } = districtPlaces[districtPlaces.length - 1];
      const advice = 'fill it in, or add --district-columns none if all boxes form one district';
      for (const { row } of own) table.fault(row, column, `${titleOf(column)} is empty; ${advice}`);
    }
    const boxId = idMaker(table, boxPlaces, (row) =>
      boxPlaces.length === 0 ? WHOLE : label(path, row) || '(no name)',
    );
    const boxes = Array.from(grouped(own, ({ row }) => keyOf(boxPlaces, row)).values(), (same) => ({
      id: boxId(same[0].row),
      aliases: aliasesOf(same[0].row),
      units: same,
    }));
    return { id: districtId(own[0].row), boxes };
  });
  return { districtPlaces, boxPlaces, districts };
}
