import { grouped as digits, LIMITS, rankingKey } from '#election';
import type { ListedBox, ListedDistrict, Listing } from './listing';
import type { Remarks } from './report';
import type { Grid } from './sheet/grid';
import { readCount, sum } from './table/numbers';
import { spellingKey } from './text/names';
import { counted, listed, quoted } from './text/wording';

const HEADERS = {
  ranking: /^rankings?$/i,
  count: /^(count|ballots|votes)$/i,
  box: /^(precinct|box|batch)$/i,
  district: /^district$/i,
};
const SKIPPED = /^(under ?vote|skipped|blank|)$/i;
const OVERVOTE = /^(over ?vote|invalid)$/i;

/** Ballots by their cell, by box, by district. */
type Heaps = Map<string, Map<string, Map<string, number>>>;

/** A first row with `ranking`, and no header of another kind of table, where that word would mean a place. */
export function isRankedTable(grid: Grid): boolean {
  const headers = grid.row(0).filter(Boolean);
  const kinds = headers.map((header) => Object.values(HEADERS).findIndex((it) => it.test(header)));
  return kinds.includes(0) && !kinds.includes(-1) && new Set(kinds).size === kinds.length;
}

function within<T>(map: Map<string, Map<string, T>>, key: string): Map<string, T> {
  return map.get(key) ?? map.set(key, new Map<string, T>()).get(key)!;
}

function readHeaps(grid: Grid, remarks: Remarks): { heaps: Heaps; namesDistricts: boolean } {
  const headers = grid.row(0);
  const [ranking, count, box, district] = Object.values(HEADERS).map((it) =>
    headers.findIndex((header) => it.test(header)),
  );
  const heaps: Heaps = new Map();
  for (let row = 1; row < grid.height; row++) {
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
