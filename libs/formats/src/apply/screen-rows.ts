import { LIMITS } from '#election';
import { sum } from '../table/numbers';
import { titleOf, titlesOf } from '../table/table';
import { saysYes, wordOf } from '../table/vocabulary';
import { counted, quoted } from '../text/wording';
import { isBallots, type Choice } from './choices';
import { EMPTY, isWrong, sumOfKind, VOID, WRONG, type Figure, type FigureReader, type Slot } from './figures';
import { exceptions, type Layout, type Shape } from './layout';
import type { TotalRow } from './total-rows';
import type { Places, Unit } from './units';

const REPEATS_STUDIED = 50;

/** Faults the rows of a text file whose cells have slipped from under their headers, or that are cut short. */
export function faultRaggedRows(layout: Layout, slots: readonly Slot[]): void {
  const { table } = layout;
  const { grid, rows, frame } = table;
  if (
    frame.sheet.name !== undefined ||
    frame.turnedFrom ||
    layout.columns.some((it) => it.group !== undefined)
  )
    return;
  const named = frame.columns.findLastIndex(({ header }) => header !== '') + 1;
  const spills = (from: number): number[] =>
    rows.filter((row) => grid.width(row) > from && grid.row(row).slice(from).some(Boolean));
  const unnamed = spills(named);
  // A column without a header is filled in most rows.
  for (const row of unnamed.length * 2 > rows.length
    ? spills(Math.max(...frame.header.map((it) => grid.width(it))))
    : unnamed) {
    const advice = 'put a name or number that holds the separator in double quotes';
    table.fault(row, undefined, `has more cells than the header's ${named}; ${advice}`);
  }
  const last = layout.of('candidate', 'votes').toSorted((a, b) => b.index - a.index)[0];
  if (!last) return;
  const begun = (row: number): boolean =>
    slots.some(
      (it) => it.countAt(row) >= 0 || (it.column?.role === 'votes' && it.choiceAt(row).kind === 'candidate'),
    );
  const cut = rows.filter((row) => grid.width(row) <= last.index && begun(row));
  // Some programs drop empty cells as a rule.
  if (cut.length * 2 <= rows.length)
    for (const row of cut) table.fault(row, last, `the row ends before ${titleOf(last)}`);
}

/** Leaves out void polls. A box that is merely without figures is left out of results, and a fault in a manifest. */
export function withoutVoids(
  layout: Layout,
  places: Places,
  slots: readonly Slot[],
  figuresOf: FigureReader,
): Unit[] {
  const { table, mapping, shape } = layout;
  const marks = layout.of('void');
  const excepted = exceptions(mapping.places);
  const [voids, empty, ignored, shares, withheld]: number[][] = [[], [], [], [], []];
  const kept = places.units().filter(({ row, rows }) => {
    if (mapping.places && excepted(places.label(row)) === 'unused') return void ignored.push(row);
    // Nearly all boxes show in their first figure what they are.
    const isPlain =
      slots[0]?.countAt(row) > 0 &&
      slots[0].choiceAt(row).kind === 'candidate' &&
      places.methodAt(row) === '';
    if (isPlain && !slots.some((it) => it.countAt(row) === WRONG)) return true;
    const figures = figuresOf(rows).filter(
      ({ choice }) => choice.kind !== 'electors' && choice.kind !== 'ballots',
    );
    if (figures.some(({ count }) => count === WRONG) && wordOf(places.label(row)) === 'percent')
      return void shares.push(row);
    if (figures.some(({ count }) => count > 0)) return true;
    const [word, ...more] = new Set(
      figures.map((it) => it.slot.column && table.text(it.row, it.slot.column)),
    );
    if (
      shape !== 'manifest' &&
      figures.length > 1 &&
      more.length === 0 &&
      figures[0].count === WRONG &&
      !/\d/.test(word!)
    )
      return void withheld.push(row);
    if (figures.some(({ count }) => count === VOID) || marks.some((it) => saysYes(table.text(row, it))))
      voids.push(row);
    else if (shape === 'manifest') return true;
    // A dash is 0 in a box, but a row of dashes is a rule under the header.
    else if (figures.some(({ count }) => count !== EMPTY) && !/^[-–— ]+$/.test(places.label(row)))
      return true;
    else empty.push(row);
    return false;
  });
  if (ignored.length > 0) table.remarks.note(`left out as told: ${table.lines(ignored)}`);
  if (shares.length > 0) table.remarks.note(`left out as percentages: ${table.lines(shares)}`);
  if (voids.length > 0) table.remarks.note(`left out as void polls: ${table.lines(voids)}`);
  if (empty.length > 0) table.remarks.warn(`left out for want of any figure: ${table.lines(empty)}`);
  if (withheld.length > 0)
    table.remarks.warn(`left out, as one word stands for all their figures: ${table.lines(withheld)}`);
  return kept;
}

/** Faults a box's cells that should count ballots and do not. */
export function faultFigures(layout: Layout, shape: Shape, figures: readonly Figure[]): void {
  const { table } = layout;
  for (const figure of figures) {
    const { choice, count, row, slot } = figure;
    if (!slot.column || (!isBallots(choice) && choice.kind !== 'unnamed')) continue;
    if (isWrong(figure)) {
      const got = quoted(table.text(row, slot.column));
      table.fault(
        row,
        slot.column,
        `${titleOf(slot.column)} must be a whole number from 0 to ${LIMITS.ballotsPerBox}; got ${got}`,
      );
    } else if (shape === 'manifest' && count === EMPTY)
      table.fault(row, slot.column, `${titleOf(slot.column)} is empty`);
    else if (choice.kind === 'unnamed' && count > 0)
      table.fault(
        row,
        layout.of('name')[0],
        `${counted(count, 'vote')} for no candidate; name one, or add --name-columns with the columns that say what a row counts`,
      );
  }
}

/** Each figure that an earlier row of its box already gives, with that row. */
function repeatsIn(figures: readonly Figure[], isLong: boolean): [Figure, number][] {
  const repeats: [Figure, number][] = [];
  const rows = new Map<Choice | string | null, number>();
  let previous: Figure | undefined;
  for (const figure of figures) {
    const { choice, slot, method, row } = figure;
    if (slot !== previous?.slot) rows.clear();
    previous = figure;
    // Several lines of write-ins are usual.
    if (choice.kind === 'part' || (isLong && (!isBallots(choice) || choice.pool))) continue;
    const key = method ? `${choice.name}\0${choice.party}\0${method}` : isLong ? choice : null;
    const first = rows.get(key);
    if (first === undefined) rows.set(key, row);
    else repeats.push([figure, first]);
  }
  return repeats;
}

/** Rows of one name are boxes of their own, and no slip, where a total of all boxes counts each of them. */
export function splitNamesakes(
  { table }: Layout,
  places: Places,
  units: readonly Unit[],
  totals: readonly TotalRow[],
  figuresOf: FigureReader,
): readonly Unit[] {
  const shared = units.filter(({ rows }) => rows.length > 1);
  if (shared.length === 0 || shared.length * 2 > units.length || table.rows.some(places.methodAt))
    return units;
  const votesOf = ({ rows }: Unit): number => sumOfKind(figuresOf(rows), 'candidate');
  const votes = sum(units.map(votesOf));
  if (!totals.some(({ unit }) => unit.rows.length === 1 && votesOf(unit) === votes)) return units;
  const later = shared.flatMap(({ rows }) => rows.slice(1));
  table.remarks.warn(`named as an earlier box, and counted too, since the total does: ${table.lines(later)}`);
  return units.flatMap(({ rows }) => rows.map((row, namesake) => ({ row, rows: [row], namesake })));
}

/** Faults rows that give a box's figure a second time. Says whether the cause seems to lie in the mapping. */
export function faultRepeats(
  layout: Layout,
  places: Places,
  units: readonly Unit[],
  figuresOf: FigureReader,
): boolean {
  const { table } = layout;
  const isLong = layout.shape === 'long';
  // Where the ways of voting have columns, each may also have a row, with 0 in the others.
  const hasWays = layout.of('votes').filter(({ group }) => group === undefined).length > 1;
  const tells = ({ count }: Figure): boolean => count > 0 || !hasWays;
  const repeats = new Map<number, [Figure, number]>();
  for (const { rows } of units) {
    for (const repeat of rows.length > 1 ? repeatsIn(figuresOf(rows).filter(tells), isLong) : [])
      if (!repeats.has(repeat[0].row)) repeats.set(repeat[0].row, repeat);
  }
  if (repeats.size === 0) return false;
  const some = [...repeats].slice(0, REPEATS_STUDIED);
  const apart = layout
    .of('unused', 'alias')
    .filter((it) => some.every(([row, [, first]]) => table.text(row, it) !== table.text(first, it)));
  const texts = apart.filter((it) => table.content(it) === 'text');
  const own = places.boxes.at(-1);
  if (!own || repeats.size * 3 + Math.min(1, texts.length) > Math.max(table.rows.length, 3)) {
    const [[row, [, first]]] = repeats;
    const likely = texts.length > 0 ? texts : apart;
    const lead = likely.length > 0 ? ` (they differ in ${titlesOf(likely, 4)})` : '';
    const flags =
      '--precinct-columns with the columns that together name a box, or --district-columns, --name-columns or --method-columns with those that name a district, a candidate or a way of voting';
    table.refuse(`no known column tells ${table.lines([first, row])} apart${lead}; add ${flags}`);
    return true;
  }
  for (const [row, [{ choice }, first]] of repeats) {
    const what = `${isLong ? `${quoted(choice.name)} in ` : ''}${quoted(own.at(row))}`;
    table.fault(
      row,
      isLong ? layout.of('name')[0] : own.column,
      `${what} is repeated from ${table.lines([first])}`,
    );
  }
  return false;
}
