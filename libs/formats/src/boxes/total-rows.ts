import type { Table } from '../table/table';
import { saysTotal } from '../table/vocabulary';
import { counted, quoted } from '../text/wording';
import { isBallots, sizeOf, type Figure, type FigureReader } from './figures';
import { keyOf, type Place, type Places, type Unit } from './places';

/** A row with this share of its boxes' ballots is their total with a slip in it, and not one more box. */
const NEARLY = 0.9;
/** So few ballots or boxes can add up to another box by chance. */
const CHANCE = { ballots: 100, boxes: 3 };
const DIFFERENCES_SHOWN = 10;
const SCOPES_KEPT = 16;

type Sign = 'surely' | 'perhaps' | 'nameless';

interface Sum {
  readonly counts: Map<string, number>;
  size: number;
  boxes: number;
}

/** Weights are too large to add exactly as numbers; counts of ballots are compared exactly. */
const same = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-12 * Math.max(a, b);
const emptySum = (): Sum => ({ counts: new Map(), size: 0, boxes: 0 });

function add(sum: Sum, figures: readonly Figure[]): Sum {
  for (const { choice, count } of figures) {
    if (count > 0) sum.counts.set(choice.key, (sum.counts.get(choice.key) ?? 0) + count);
  }
  sum.size += sizeOf(figures);
  sum.boxes++;
  return sum;
}

/** A total for all candidates at once names none of them. */
const statedSize = (figures: readonly Figure[]): number =>
  sizeOf(figures) ||
  figures.reduce((most, { choice, count }) => (choice.kind === 'ignored' ? most : Math.max(most, count)), 0);

function difference(figures: readonly Figure[], sum: Sum): string | null {
  const tell = (stated: number, name: string, found: number): string =>
    `it gives ${stated}${name}, and they add up to ${found}`;
  if (sizeOf(figures) === 0)
    return same(statedSize(figures), sum.size) ? null : tell(statedSize(figures), '', sum.size);
  const stated = add(emptySum(), figures).counts;
  for (const { choice, count } of figures) {
    const [own, found] = [stated.get(choice.key) ?? 0, sum.counts.get(choice.key) ?? 0];
    if (count >= 0 && isBallots(choice) && !same(own, found))
      return tell(own, ` for ${quoted(choice.name)}`, found);
  }
  return null;
}

/** Sums the boxes that lie in the larger places that a total row names. */
function scopeSums(
  boxes: readonly Unit[],
  figuresOf: FigureReader,
): (scope: readonly Place[], row: number) => Sum {
  const scopes = new Map<string, Map<string, Sum>>();
  return (scope, row) => {
    const name = scope.map(({ column }) => column.index).join();
    let sums = scopes.get(name);
    if (!sums && scopes.size < SCOPES_KEPT) {
      scopes.set(name, (sums = new Map()));
      for (const box of boxes) {
        const key = keyOf(scope, box.row);
        sums.set(key, add(sums.get(key) ?? emptySum(), figuresOf(box.rows)));
      }
    }
    return sums?.get(keyOf(scope, row)) ?? emptySum();
  };
}

/** "Statewide" has many names: the first or last box is a total too if it is exactly the sum of the others. */
function unlabelledTotal(
  boxes: readonly Unit[],
  sizes: readonly number[],
  figuresOf: FigureReader,
): Unit | undefined {
  const all = sizes.reduce((sum, size) => sum + size, 0);
  if (boxes.length <= CHANCE.boxes || all < 2 * CHANCE.ballots || new Set(sizes.slice(0, 50)).size <= 2)
    return undefined;
  const total = [0, boxes.length - 1].filter((at) => sizes[at] * 2 === all).map((at) => boxes[at])[0];
  if (!total) return undefined;
  const others = boxes.reduce(
    (sum, box) => (box === total ? sum : add(sum, figuresOf(box.rows))),
    emptySum(),
  );
  return difference(figuresOf(total.rows), others) === null ? total : undefined;
}

/**
 * The units that are boxes. Totals are checked against the boxes that they cover, and left out.
 * A proof trusts a list of boxes to be whole, so a `cautious` reading keeps whatever might be a box.
 */
export function withoutTotals(
  table: Table,
  places: Places,
  units: readonly Unit[],
  figuresOf: FigureReader,
  cautious: boolean,
): Unit[] {
  const all = [...places.districts, ...places.within];
  const own = places.own.length > 0 ? places.own : places.districts;
  const signs = new Map<Unit, Sign>();
  for (const unit of units) {
    const said = all.map(({ at }) => saysTotal(at(unit.row)));
    const nameless = own.length > 0 && own.every(({ at }) => at(unit.row) === '');
    const sign = said.includes('surely')
      ? 'surely'
      : said.includes('perhaps')
        ? 'perhaps'
        : nameless
          ? 'nameless'
          : null;
    if (sign) signs.set(unit, sign);
  }
  const boxes = units.filter((unit) => !signs.has(unit));
  if (boxes.length === 0) return [...units];
  const sizes = boxes.map(({ rows }) => sizeOf(figuresOf(rows)));
  const sumOf = scopeSums(boxes, figuresOf);
  const running = [0];
  if (signs.size > 0) for (const size of sizes) running.push(running[running.length - 1] + size);
  const placeOfRunning = new Map(running.map((sum, at) => [sum, at]));

  const totals = new Set<Unit>();
  const checked: number[] = [];
  const doubts: string[] = [];
  let before = 0;
  for (const unit of units) {
    const sign = signs.get(unit);
    if (!sign) before++;
    if (!sign) continue;
    const figures = figuresOf(unit.rows);
    const size = statedSize(figures);
    const scope = all.filter(
      (it) => !own.includes(it) && it.at(unit.row) !== '' && !saysTotal(it.at(unit.row)),
    );
    const sum = sumOf(scope, unit.row);
    const differs = difference(figures, sum);
    // "Abington total" follows its own boxes, or leads them.
    const ends = [running[before] - size, running[before] + size].map(
      (it) => placeOfRunning.get(it) ?? before,
    );
    const echoesLast =
      before > 0 &&
      all.some(
        ({ at }) =>
          at(boxes[before - 1].row) !== '' &&
          at(unit.row).includes(at(boxes[before - 1].row)) &&
          saysTotal(at(unit.row)),
      );
    const least = sign === 'surely' || echoesLast ? 1 : 2;
    const coversRun =
      (least === 1 || (sign === 'perhaps' && !cautious)) &&
      !same(size, sum.size) &&
      ends.some((end) => Math.abs(end - before) >= least);
    const where = table.lines([unit.row]);
    if ((differs === null && sum.boxes >= (sign === 'perhaps' ? least : 1)) || coversRun) {
      totals.add(unit);
      for (const row of unit.rows) checked.push(row);
    } else if (sign === 'surely' || (!cautious && sum.boxes > 1 && size >= NEARLY * sum.size)) {
      totals.add(unit);
      doubts.push(
        `${where} is left out as a total, but differs from its boxes: ${differs ?? 'there are none'}`,
      );
    } else if (sum.boxes > 0 || sign === 'perhaps') {
      const looks = sign === 'nameless' ? 'names no box' : 'is labelled like a total';
      doubts.push(`${where} ${looks}, but is not the sum of other boxes, so it counts as a box`);
    }
  }
  const unlabelled = unlabelledTotal(boxes, sizes, figuresOf);
  if (unlabelled) {
    const fate = cautious ? 'counts as a box; remove it if it is a total' : 'is left out as their total';
    doubts.push(`${table.lines([unlabelled.row])} is the sum of all other boxes, and ${fate}`);
    if (!cautious) totals.add(unlabelled);
  }
  if (checked.length > 0)
    table.remarks.note(`left out as totals, which agree with their boxes: ${table.lines(checked)}`);
  doubts.slice(0, DIFFERENCES_SHOWN).forEach((doubt) => table.remarks.warn(doubt));
  if (doubts.length > DIFFERENCES_SHOWN)
    table.remarks.warn(`and ${counted(doubts.length - DIFFERENCES_SHOWN, 'more row')} like these`);
  return units.filter((unit) => !totals.has(unit));
}
