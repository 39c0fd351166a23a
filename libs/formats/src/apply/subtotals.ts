import { sum } from '../table/numbers';

/** Totals that no label gives away are found here, by arithmetic alone. */
export interface Row {
  /** Its votes. */
  readonly size: number;
  /** Whether its label already suggests a total. */
  readonly marked: boolean;
  counts(): ReadonlyMap<string, number>;
}

/** A coincidence that is less likely than this is none. */
const UNLIKELY = 1e-3;
const SUSPICIOUS = 0.3;
/** How far a total with a slip in it may be off. */
const SLIP = 0.02;
const COVERED = 0.9;
const BLOCKS_TRIED = 12;
const ROWS_SAMPLED = 6;

type Found<T> = Map<T, readonly T[]>;
type Chance = (row: Row) => number;

function countsOf(rows: readonly Row[]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const row of rows)
    for (const [key, count] of row.counts()) sums.set(key, (sums.get(key) ?? 0) + count);
  return sums;
}

function isSumOf(total: Row, rows: readonly Row[], slip = 0): boolean {
  const sums = countsOf(rows);
  return [...total.counts()].every(
    ([key, count]) => Math.abs(count - (sums.get(key) ?? 0)) <= slip * (count + total.size / 10),
  );
}

const gcd = (a: number, b: number): number => (b > 0 ? gcd(b, a % b) : a);

/** About how likely rows are to add up to a row's very figures by chance. Round ones are cheap among round ones. */
function chanceAmong(rows: readonly Row[]): Chance {
  const sample = rows.slice(0, ROWS_SAMPLED).map((row) => row.counts());
  const digitsOf = ([key, count]: [string, number]): number =>
    count /
    sample.reduce((step, it) => gcd(step, it.get(key) ?? 0), 10 ** /0*$/.exec(String(count))![0].length);
  return (row) =>
    [...new Set(Array.from(row.counts(), digitsOf))].reduce((chance, it) => chance * Math.min(1, 4 / it), 1);
}

/** The rows that are the sum of those just before them. A total is no addend of a later one, so they may nest. */
function sweep<T extends Row>(rows: readonly T[], accepts: (row: T, span: number) => boolean): Found<T> {
  const found: Found<T> = new Map();
  const boxes: T[] = [];
  const running = [0];
  for (const row of rows) {
    const wanted = running[boxes.length] - row.size;
    let [start, end] = [0, boxes.length];
    while (start < end) {
      const middle = (start + end) >> 1;
      if (running[middle] < wanted) start = middle + 1;
      else end = middle;
    }
    if (running[start] === wanted && accepts(row, boxes.length - start) && isSumOf(row, boxes.slice(start)))
      found.set(row, boxes.slice(start));
    else running.push(running[boxes.push(row) - 1] + row.size);
  }
  return found;
}

const coveredBy = <T>(found: Found<T>): Set<T> => new Set([...found.values()].flat());

/**
 * Tables of larger places, before or after the boxes, each add up to the same as they do. Rows that are `left`
 * after such tables may be more of them, or further boxes.
 */
function summaries<T extends Row>(rows: readonly T[], chanceOf: Chance): { summary: T[]; left: T[] } {
  let all = 0;
  const running = [0, ...rows.map(({ size }) => (all += size))];
  const ends = new Map(running.map((size, at) => [size, at]));
  const tried = [...running.keys()].filter((at) => at > 1 && ends.get(2 * running[at])! > at + 1);
  const [key = ''] = tried.length > 0 ? ([...rows[0].counts()].sort(([, a], [, b]) => b - a)[0] ?? []) : [];
  let own = 0;
  const leader = tried.length > 0 ? [0, ...rows.map((row) => (own += row.counts().get(key) ?? 0))] : [];
  for (const at of tried
    .filter((it) => leader[ends.get(2 * running[it])!] === 2 * leader[it])
    .slice(-BLOCKS_TRIED)) {
    const blocks = [rows.slice(0, at)];
    const counts = countsOf(blocks[0]);
    const whole = { size: running[at], marked: false, counts: () => counts };
    let done = at;
    for (
      let end;
      (end = ends.get(running[done] + whole.size)) && isSumOf(whole, rows.slice(done, end));
      done = end
    )
      blocks.push(rows.slice(done, end));
    const [boxes, ...smaller] = blocks.sort((a, b) => b.length - a.length);
    if (smaller[0]?.length < boxes.length && chanceOf(whole) < UNLIKELY)
      return { summary: smaller.flat(), left: rows.slice(done) };
  }
  return { summary: [], left: [] };
}

/** A row at the end of rows that no total covers, or of all rows, which is their sum but for a slip. */
function addSlips<T extends Row>(rows: readonly T[], found: Found<T>, chanceOf: Chance): void {
  const test = (run: readonly T[], least: number): boolean => {
    const [total, others] = [run[run.length - 1], run.slice(0, -1)];
    if (
      others.length < least ||
      Math.abs(sum(others.map(({ size }) => size)) - total.size) > SLIP * total.size
    )
      return false;
    return (
      chanceOf(total) < SUSPICIOUS / 10 && isSumOf(total, others, SLIP) && found.set(total, others).has(total)
    );
  };
  if (found.size > 0) {
    const covered = coveredBy(found);
    const runs: T[][] = [[]];
    for (const row of rows) {
      if (covered.has(row) || found.has(row)) runs.push([]);
      else runs[runs.length - 1].push(row);
    }
    for (const run of runs)
      for (let end = run.length; end > run.length - 2 && !test(run.slice(0, end), 2);) end--;
  }
  const boxes = rows.filter((row) => !found.has(row));
  if (!test(boxes, 3)) test(boxes.toReversed(), 3);
}

/**
 * The rows that are totals, each with the rows that it sums, and those that may be one by chance.
 * A sum is no coincidence if its figures are large, or if such sums cover all the other rows.
 */
export function findSubtotals<T extends Row>(
  all: readonly T[],
): { totals: Found<T>; doubtful: T[]; summary: T[]; left: T[] } {
  const rows = all.filter(({ size }) => size > 0);
  const votes = sum(rows.map(({ size }) => size));
  const chanceOf = chanceAmong(rows);
  // Few rows are large enough to be the sum of many.
  const oddsOf = (row: T): number => chanceOf(row) * Math.min(rows.length, (2 * votes) / row.size);
  const several = (row: T, span: number): boolean => row.marked || span > 1;
  const [after, before] = [rows, rows.toReversed()].map((order) => ({ order, found: sweep(order, several) }));
  const { order, found: seen } = before.found.size > after.found.size ? before : after;
  const covers = (found: Found<T>, share: number): boolean =>
    coveredBy(found).size >= share * (rows.length - found.size);
  const bothWays = (accepts: (row: T, span: number) => boolean, lone: boolean): Found<T> => {
    // Where places have totals, one with a single box has the same figures twice.
    const first = sweep(order, (row, span) => accepts(row, span) || (lone && chanceOf(row) < SUSPICIOUS));
    return new Map([...first, ...sweep(order.filter((row) => !first.has(row)).reverse(), accepts)]);
  };
  let totals = seen;
  if (seen.size > 0) {
    totals = bothWays(several, !covers(seen, 1));
    const [[total, boxes] = []] = totals;
    const varied = boxes && total!.size >= 100 && new Set(boxes.map(({ size }) => size)).size > 2;
    const chance = [...totals.keys()].reduce((product, row) => product * chanceOf(row), 1);
    if (!covers(totals, COVERED) || !(varied || chance < UNLIKELY * 10)) {
      const sure = (row: T, span: number): boolean => row.marked || (span > 1 && oddsOf(row) < UNLIKELY);
      totals = bothWays(sure, false);
    }
  }
  addSlips(order, totals, chanceOf);

  const doubtful = [...seen.keys()].filter((row) => !totals.has(row) && oddsOf(row) < SUSPICIOUS);
  return {
    totals,
    doubtful,
    ...summaries(
      rows.filter((row) => !totals.has(row)),
      chanceOf,
    ),
  };
}
