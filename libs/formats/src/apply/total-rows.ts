import { sum } from '../table/numbers';
import { saysTotal } from '../table/vocabulary';
import { addUp, isWrong, sumOfKind, type Figure, type FigureReader } from './figures';
import { exceptions, type Layout } from './layout';
import { findSubtotals, type Row } from './subtotals';
import { keyOf, type Place, type Places, type Sign, type Unit } from './units';

/** A row that looks like a total and has this share of its boxes' votes is one, with a slip in it. */
const NEARLY = 0.9;
const SCOPES_KEPT = 16;
/** Looking for the boxes of a total that differs takes a pass over all totals. */
const SEARCHES = 200;

/** A row that states the sum of these boxes. */
export interface TotalRow {
  readonly unit: Unit;
  readonly boxes: readonly Unit[];
}

class Entry implements Row {
  readonly size: number;
  marked = false;

  constructor(
    readonly unit: Unit,
    readonly place: number,
    readonly sign: Sign | null,
    private readonly figuresOf: FigureReader,
  ) {
    const figures = figuresOf(unit.rows);
    this.size = sumOfKind(figures, 'candidate') || (sign ? statedSize(figures) : 0);
  }

  counts(): Map<string, number> {
    return addUp(this.figuresOf(this.unit.rows));
  }
}

/** A total for all candidates at once names none of them. */
export const statedSize = (figures: readonly Figure[]): number =>
  sumOfKind(figures, 'unnamed') || sumOfKind(figures, 'valid') || sumOfKind(figures, 'total');

interface Range {
  readonly size: number;
  readonly count: number;
  boxes(): readonly Entry[];
}

/** The boxes that lie in the larger places that a row names. */
function scopes(places: Places, boxes: readonly Entry[]): (entry: Entry) => Range {
  const known = new Map<string, Map<string, { size: number; entries: Entry[] }>>();
  const inScope = ({ unit }: Entry): Place[] =>
    places.all.filter((it) => it !== places.own && it.at(unit.row) !== '' && !saysTotal(it.at(unit.row)));
  return (entry) => {
    const scope = inScope(entry);
    const name = scope.map(({ column }) => column.index).join();
    if (!known.has(name) && known.size < SCOPES_KEPT) {
      const groups = known.set(name, new Map()).get(name)!;
      for (const box of boxes) {
        const key = keyOf(scope, box.unit.row);
        const group = groups.get(key) ?? groups.set(key, { size: 0, entries: [] }).get(key)!;
        group.size += box.size;
        group.entries.push(box);
      }
    }
    const { size = 0, entries = [] } = known.get(name)?.get(keyOf(scope, entry.unit.row)) ?? {};
    return { size, count: entries.length, boxes: () => entries };
  };
}

/** The boxes that a labelled total most nearly sums: those of its place, or those between it and another total. */
function nearestRanges(
  places: Places,
  entries: readonly Entry[],
  isBox: (entry: Entry) => boolean,
): (entry: Entry) => Range {
  const boxes = entries.filter(isBox);
  const running = [0];
  const before = entries.map((entry) =>
    isBox(entry) ? running.push(running[running.length - 1] + entry.size) - 2 : running.length - 1,
  );
  const ends = new Map(running.map((size, at) => [size, at]));
  const bounds = [
    ...new Set([0, boxes.length, ...entries.filter((it) => !isBox(it)).map((it) => before[it.place])]),
  ];
  const range = (from: number, to: number): Range => ({
    size: Math.abs(running[to] - running[from]),
    count: Math.abs(to - from),
    boxes: () => boxes.slice(Math.min(from, to), Math.max(from, to)),
  });
  const scopeOf = scopes(places, boxes);
  let searches = 0;
  return (entry) => {
    const own = before[entry.place];
    const scope = scopeOf(entry);
    if (scope.size === entry.size) return scope;
    const exact = ends.get(running[own] - entry.size) ?? ends.get(running[own] + entry.size);
    const others =
      exact !== undefined && bounds.includes(exact) ? [exact] : searches++ < SEARCHES ? bounds : [];
    const isPartial = scope.count > 0 && scope.count < boxes.length;
    const off = ({ size }: Range): number => Math.abs(size - entry.size);
    // A word beside "Total" may be the place of the boxes above it, which then need not follow another total.
    const adjacent = exact !== undefined && entry.sign !== 'surely' ? [range(own, exact)] : [];
    return [
      ...adjacent,
      ...others.map((bound) => range(own, bound)),
      ...(isPartial ? [] : [range(0, boxes.length)]),
    ]
      .filter(({ count }) => count > 0)
      .reduce((best, it) => (off(it) < off(best) ? it : best), scope);
  };
}

/**
 * Tells boxes from totals. A proof trusts a list of boxes to be whole, so a `cautious` reading
 * keeps whatever might be a box.
 */
export function splitTotals(
  { table, mapping }: Layout,
  places: Places,
  units: readonly Unit[],
  figuresOf: FigureReader,
  cautious: boolean,
): { boxes: readonly Unit[]; totals: TotalRow[]; summary: Unit[] } {
  const excepted = exceptions(mapping.places);
  const told = ({ row }: Unit): string | undefined => mapping.places && excepted(places.label(row));
  const entries = units.map((unit, at) => {
    const role = told(unit);
    return new Entry(
      unit,
      at,
      role ? (role === 'total' ? 'surely' : null) : places.signOf(unit.row),
      figuresOf,
    );
  });
  if (entries.every(({ sign }) => sign)) return { boxes: units, totals: [], summary: [] };

  const totals = new Map<Entry, readonly Entry[]>();
  const warn = (some: readonly Entry[], words: string): void => {
    if (some.length > 0) table.remarks.warn(`${words}: ${table.lines(some.map(({ unit }) => unit.row))}`);
  };
  const signed = entries.filter(({ sign }) => sign);
  const scopeOf = scopes(places, signed.length > 0 ? entries.filter(({ sign }) => !sign) : []);
  const unsure = entries.filter((it) => !it.sign || (it.sign !== 'surely' && scopeOf(it).size !== it.size));
  for (const entry of unsure) entry.marked = entry.sign !== null;
  const open = unsure.filter(({ unit, sign }) => !(cautious && sign) && !told(unit));
  const found = findSubtotals(cautious ? [] : open);
  const summary = new Set(found.summary);
  if (found.left.length > 0)
    table.refuse(
      `${table.lines(found.left.map(({ unit }) => unit.row))} may be boxes, or sums like the rows before them; add --ignore-rows with the names of all sums, or remove them`,
    );
  if (cautious) {
    const half = sum(open.map(({ size }) => size)) / 2;
    warn(
      open.length > 3 && half > 0
        ? [open[0], open[open.length - 1]].filter(({ size }) => Math.abs(size - half) <= half / 100)
        : [],
      'counted as a box although it is the sum of all others; remove it if it is a total',
    );
  } else {
    for (const [entry, boxes] of found.totals) totals.set(entry, boxes);
    const unlabelled = [...totals.keys(), ...summary]
      .filter(({ sign }) => !sign)
      .sort((a, b) => a.place - b.place);
    warn(unlabelled, 'left out as the sums of other boxes, although no label says so');
    warn(
      found.doubtful,
      'counted as boxes although each is the sum of those beside it; if they are totals, add --ignore-rows with their names',
    );
  }

  const kept: Entry[] = [];
  const rangeOf =
    signed.length > 0
      ? nearestRanges(places, entries, (it) => !it.sign && !totals.has(it) && !summary.has(it))
      : scopeOf;
  for (const entry of signed.filter((it) => !totals.has(it) && !summary.has(it))) {
    const [scope, range] = [scopeOf(entry), rangeOf(entry)];
    const { row } = entry.unit;
    const echoes = places.all.some(
      ({ at }) =>
        saysTotal(at(row)) &&
        range.boxes().some(({ unit }) => at(unit.row) !== '' && at(row).includes(at(unit.row))),
    );
    const isNear =
      range.count > 1 &&
      entry.size > 0 &&
      entry.size >= NEARLY * range.size &&
      (range.count >= scope.count || entry.size * NEARLY <= range.size);
    const isEmpty = entry.size === 0 && !figuresOf(entry.unit.rows).some(isWrong);
    const isExact =
      entry.size > 0 &&
      entry.size === range.size &&
      (echoes || (entry.size === scope.size && scope.count > (entry.sign === 'nameless' ? 0 : 1)));
    if (entry.sign === 'surely' || isExact || (!cautious && (isNear || isEmpty)))
      totals.set(entry, range.boxes());
    else if (scope.count > 0 || entry.sign === 'perhaps') kept.push(entry);
  }
  warn(kept, 'counted as boxes although they look like totals, since they are not the sum of other boxes');
  const unitsOf = (some: Iterable<Entry>): Unit[] => Array.from(some, ({ unit }) => unit);
  return {
    boxes: unitsOf(entries.filter((it) => !totals.has(it) && !summary.has(it))),
    totals: [...totals]
      .sort(([a], [b]) => a.place - b.place)
      .map(([{ unit }, boxes]) => ({ unit, boxes: unitsOf(boxes) })),
    summary: unitsOf(summary),
  };
}
