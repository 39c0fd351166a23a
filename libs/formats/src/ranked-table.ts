import { grouped as digits, LIMITS, rankingKey } from '#election';
import type { ListedBox, ListedDistrict, Listing } from './listing';
import type { Remarks } from './report';
import type { Grid } from './sheet/grid';
import { readCount, sum } from './table/numbers';
import { saysTotal, wordOf } from './table/vocabulary';
import { spellingKey } from './text/names';
import { counted, listed, quoted } from './text/wording';

const HEADERS = {
  ranking: /^rankings?$/i,
  count: /^(count|ballots|votes)$/i,
  box: /^(precinct|box|batch)$/i,
  district: /^district$/i,
};
const MOST_TITLES = 6;
const SKIPPED = /^(under ?vote|skipped|blank|)$/i;
const OVERVOTE = /^(over ?vote|invalid)$/i;

/** Ballots by their cell, by box, by district. */
type Heaps = Map<string, Map<string, Map<string, number>>>;

const isKnown = (header: string): boolean => Object.values(HEADERS).some((it) => it.test(header));

/** -1 for another kind of table, in which "ranking" would mean a candidate's place. */
function headerRow(grid: Grid): number {
  for (let row = 0; row <= MOST_TITLES; row++) {
    const headers = grid.row(row);
    const column = headers.findIndex((it) => HEADERS.ranking.test(it));
    if (column < 0 && headers.filter(Boolean).length < 2) continue;
    if (column < 0) break;
    if (headers.filter(Boolean).every(isKnown)) return row;
    for (let below = row + 1; below < grid.height; below++)
      if (grid.cell(below, column).includes('>')) return row;
  }
  return -1;
}

/** A column that this reader does not know must not hold what would change the count. */
function tellOthers(headers: readonly string[], used: readonly number[], remarks: Remarks): void {
  const others = headers.filter((header, column) => header !== '' && !used.includes(column));
  const meaningful = others.filter((it) => isKnown(it) || ['contest', 'weight'].includes(wordOf(it) ?? ''));
  const known = 'a table of rankings has one each of "ranking", "count", "precinct" and "district"';
  if (meaningful.length > 0)
    remarks.fault(`cannot take ${listed(meaningful, quoted)} into account: ${known}`);
  else if (others.length > 0)
    remarks.warn(`not used: ${listed(others, quoted)}; ${known}, and with no count a row is one ballot`);
}

export function isRankedTable(grid: Grid): boolean {
  return headerRow(grid) >= 0;
}

function within<T>(map: Map<string, Map<string, T>>, key: string): Map<string, T> {
  return map.get(key) ?? map.set(key, new Map<string, T>()).get(key)!;
}

function readHeaps(grid: Grid, remarks: Remarks): { heaps: Heaps; namesDistricts: boolean } {
  const top = headerRow(grid);
  const headers = grid.row(top);
  const totals: number[] = [];
  const [ranking, count, box, district] = Object.values(HEADERS).map((it) =>
    headers.findIndex((header) => it.test(header)),
  );
  tellOthers(headers, [ranking, count, box, district], remarks);
  const heaps: Heaps = new Map();
  for (let row = top + 1; row < grid.height; row++) {
    if (grid.cell(row, ranking) === headers[ranking]) continue;
    if ([ranking, box, district].some((it) => it >= 0 && saysTotal(grid.cell(row, it)) === 'surely')) {
      totals.push(grid.line(row));
      continue;
    }
    const fault = (message: string, column?: number): void => remarks.fault(message, grid.line(row), column);
    const place = (column: number): string => {
      if (column >= 0 && grid.cell(row, column) === '') fault(`${quoted(headers[column])} is empty`, column);
      return column < 0 ? 'all' : grid.cell(row, column);
    };
    const ballots = count < 0 ? 1 : readCount(grid.cell(row, count));
    if (ballots === null) fault(`must be a number of ballots; got ${quoted(grid.cell(row, count))}`, count);
    if (grid.row(row).some((cell, column) => cell !== '' && !headers[column]))
      fault('has a cell under no header; a ranking with a comma goes in double quotes');
    const heap = within(within(heaps, place(district)), place(box));
    const text = grid.cell(row, ranking);
    heap.set(text, (heap.get(text) ?? 0) + (ballots ?? 0));
  }
  if (totals.length > 0) remarks.warn(`left out as totals, unchecked: rows ${listed(totals, String)}`);
  return { heaps, namesDistricts: district >= 0 };
}

/** Closes up a skipped rank, drops a repeat, and ends at an overvote. `null` for an invalid ballot. */
function clean(text: string, spellings: Map<string, string>): string[] | null {
  const names = new Set<string>();
  for (const rank of text.split('>').map((it) => it.trim())) {
    if (OVERVOTE.test(rank)) return names.size > 0 ? [...names] : null;
    if (SKIPPED.test(rank)) continue;
    const key = spellingKey(rank);
    names.add(spellings.get(key) ?? spellings.set(key, rank).get(key)!);
  }
  return [...names];
}

function districtOf(id: string, heaps: ReadonlyMap<string, ReadonlyMap<string, number>>): ListedDistrict {
  const spellings = new Map<string, string>();
  const texts = new Set([...heaps.values()].flatMap((heap) => [...heap.keys()]));
  const cleaned = new Map([...texts].map((text) => [text, clean(text, spellings)]));
  const names = [...spellings.values()].sort();
  const places = new Map(names.map((name, j) => [name, j]));
  const boxes = [...heaps].map(([box, heap]): ListedBox => {
    const [votes, rankings] = [names.map(() => 0), new Map<string, number>()];
    let [blank, invalid] = [0, 0];
    for (const [text, count] of heap) {
      const ranking = cleaned.get(text)?.map((name) => places.get(name)!);
      if (!ranking) invalid += count;
      else if (ranking.length === 0) blank += count;
      else if (count > 0) {
        const key = rankingKey(ranking);
        votes[ranking[0]] += count;
        rankings.set(key, (rankings.get(key) ?? 0) + count);
      }
    }
    return {
      id: box,
      ballots: sum([...heap.values()]),
      details: {},
      votes,
      rankings,
      blank,
      invalid,
      beyond: 0,
    };
  });
  return { id, candidates: names.map((name) => ({ name })), boxes };
}

/** A row for each ranking in a box, with its names joined by `>`. */
export function readRankedTable(grid: Grid, remarks: Remarks): Listing | null {
  const { heaps, namesDistricts } = readHeaps(grid, remarks);
  const names = new Set<string>();
  for (const boxes of heaps.values())
    for (const heap of boxes.values())
      for (const text of heap.keys()) for (const name of text.split('>')) names.add(name);
  const boxes = sum([...heaps.values()].map(({ size }) => size));
  if (boxes === 0 || boxes * Math.min(names.size, LIMITS.candidatesPerDistrict) > LIMITS.priorCells) {
    remarks.fault(
      boxes === 0
        ? 'no row below the header has a ranking'
        : `boxes × candidates come to more than the limit of ${LIMITS.priorCells}`,
    );
    return null;
  }
  const districts = [...heaps].map(([id, heap]) => districtOf(id, heap));
  const ballots = sum(districts.flatMap((it) => it.boxes.map((box) => box.ballots)));
  const candidates = new Set(districts.flatMap((it) => it.candidates.map(({ name }) => name)));
  remarks.note(
    `ranked ballots: ${counted(districts.length, 'district')}, ${counted(boxes, 'box', 'boxes')}, ${digits(ballots)} ballots; candidates ${listed([...candidates], quoted, 20)}`,
  );
  return { districts, namesDistricts };
}
