import { isDeepStrictEqual } from 'node:util';
import { rankingOf, ruleOf, unknownName } from '#election';
import type { BoxOutline, ContestFigures, ContestOutline, DistrictOutline, TableHints } from '#protocol';
import type { InputFile } from '../input';
import type { ListedBox, ListedDistrict, Listing } from '../listing';
import { Reader } from '../reader';
import type { Remarks } from '../report';
import { byName, grouped } from '../text/names';
import { listed, quoted } from '../text/wording';

export interface ResultsTable {
  readonly file: InputFile;
  readonly hints?: TableHints;
  /** The districts' own contest, and the reader that has read it. */
  readonly listing: Listing;
  readonly reader: Reader;
}

/** A box's row, in the election's names. */
export interface Row {
  readonly found: ListedBox;
  readonly votes: ReadonlyMap<string, number>;
  readonly rankings: ContestFigures['rankings'];
}

type Rows = ReadonlyMap<BoxOutline, Row>;
type Place = readonly [district: DistrictOutline, box: BoxOutline, id: string];

/** Two names never become one, unless that is a pool. */
function namesIn({ candidates, renamed = [] }: ContestOutline, district: ListedDistrict): string[] {
  const named = byName(candidates, ({ name, party }) =>
    [name, ...renamed.filter(({ to }) => to === name).map(({ from }) => from)].flatMap((it) =>
      party === it ? [it] : [it, `${it} (${party})`],
    ),
  );
  const pools = candidates.filter(({ pool }) => pool);
  const found = district.candidates.map(
    ({ name, pool }) => named(name) ?? (pool && pools.length === 1 ? pools[0] : undefined),
  );
  return found.map((it, j) =>
    it && (it.pool || found.indexOf(it) === found.lastIndexOf(it)) ? it.name : district.candidates[j].name,
  );
}

function rowOf(found: ListedBox, names: readonly string[]): Row {
  const votes = new Map<string, number>();
  found.votes.forEach((count, j) => count > 0 && votes.set(names[j], (votes.get(names[j]) ?? 0) + count));
  const rankings =
    found.rankings &&
    [...found.rankings].map(([key, count]) => ({ ranking: rankingOf(key).map((j) => names[j]), count }));
  return { found, votes, rankings };
}

/** Finds a table's box among these districts' boxes; or says why not. */
function boxFinder(districts: readonly DistrictOutline[]): (found: ListedBox) => Place | string {
  const places = districts.flatMap((district) =>
    district.boxes.flatMap((box) =>
      [...new Set(box.formerIds).add(box.id)].map((id): Place => [district, box, id]),
    ),
  );
  const byId = grouped(places, ([, , id]) => id);
  const named = byName([...byId], ([id]) => [id]);
  return ({ id, aliases = [] }) => {
    const [, alike] = named(id) ?? aliases.map(named).find(Boolean) ?? [];
    if (!alike)
      return unknownName('box', id, byId.keys()) + (districts.length > 1 ? '' : ` (in ${districts[0].id})`);
    if (alike.length === 1) return alike[0];
    return `${listed(alike, ([it]) => quoted(it.id))} each have a box ${quoted(id)}; add a column "district"`;
  };
}

/** One contest's rows, by the election's boxes. A row without ballots need not have one. */
function rowsIn(
  listing: Listing,
  districts: readonly DistrictOutline[],
  contestOf: (district: DistrictOutline) => ContestOutline | undefined,
  { fault, warn }: Remarks,
  isPast: boolean,
): Rows {
  const rows = new Map<BoxOutline, Row>();
  const districtNamed = byName(districts, ({ id }) => [id]);
  const isNamed = listing.namesDistricts && !(isPast && listing.districts.length + districts.length === 2);
  const unknown: string[] = [];
  for (const given of listing.districts) {
    const district = districtNamed(given.id);
    if (isNamed && !district) {
      if (given.boxes.some(({ ballots }) => ballots > 0)) unknown.push(given.id);
      continue;
    }
    const find = boxFinder(isNamed ? [district!] : districts);
    const matched = new Map<ContestOutline, { names: string[]; known: Set<string> }>();
    for (const found of given.boxes) {
      const place = find(found);
      if (found.ballots === 0 && (typeof place === 'string' || !isPast || rows.has(place[1]))) continue;
      if (typeof place === 'string') fault(place);
      const contest = typeof place === 'string' ? district && contestOf(district) : contestOf(place[0]);
      if (!contest) continue;
      const standing = (): string[] => contest.candidates.map(({ name }) => name);
      if (!matched.has(contest))
        matched.set(contest, { names: namesIn(contest, given), known: new Set(standing()) });
      const { names, known } = matched.get(contest)!;
      const row = rowOf(found, names);
      for (const name of [...row.votes.keys(), ...(row.rankings?.flatMap((it) => it.ranking) ?? [])]) {
        if (!known.has(name)) fault(`${unknownName('candidate', name, standing())} (in ${contest.id})`);
        known.add(name);
      }
      if (typeof place === 'string') continue;
      const twin = rows.get(place[1])?.found;
      if (twin?.ballots)
        fault(`${quoted(twin.id)} and ${quoted(found.id)} are both the box ${quoted(place[1].id)}`);
      rows.set(place[1], row);
    }
  }
  const ids = districts.map(({ id }) => id);
  if (isPast && unknown.length > 0)
    warn(`left out, as the election does not have them: ${listed(unknown, quoted)}`);
  for (const id of isPast ? [] : unknown)
    fault(unknownName('district', id, ids) + (ids.length > 1 ? '' : '. If it is that, add --one-district'));
  return rows;
}

/**
 * A table's rows for the districts' own contest, and for each further one, for which it is read again. The table of
 * a past election has every contest, and may have other districts too. That of a count under way is the reverse.
 */
export async function rowsOfTable(
  { file, hints = {}, listing, reader: first }: ResultsTable,
  districts: readonly DistrictOutline[],
  isPast: boolean,
): Promise<{ own: Rows; further: ReadonlyMap<string, Rows> }> {
  const own = rowsIn(listing, districts, (it) => it, first.report.about(file.name), isPast);
  const { encoding, districtColumns, oneDistrict, precinctColumns, acceptDifferences } = hints;
  const shared = { encoding, districtColumns, oneDistrict, precinctColumns, acceptDifferences };
  const further = new Map<string, Rows>();
  const mappings = [...first.told.mapping.tables];
  for (const [id, race] of new Map(
    districts.flatMap(({ contests = [] }) => contests.map((it) => [it.id, it])),
  )) {
    const reader = new Reader({ ...shared, contest: id });
    const listing = await reader.listing(file, 'results', ruleOf(race).form);
    const remarks = first.report.about(`${file.name}, ${quoted(id)}`);
    const [mapping] = reader.told.mapping.tables;
    const lacks = reader.faults().map(({ message }) => message);
    if (lacks.length === 0 && (!mapping || mappings.some((it) => isDeepStrictEqual(it, mapping))))
      lacks.push('has no figures under the name of this further contest');
    for (const message of lacks) {
      if (isPast) remarks.fault(message);
      else remarks.warn(`is left uncounted: ${message}`);
    }
    if (!listing || lacks.length > 0) continue;
    mappings.push(mapping);
    first.report.warnings.push(...reader.report.warnings);
    const contestOf = ({ contests }: DistrictOutline): ContestOutline | undefined =>
      contests?.find((it) => it.id === id);
    further.set(id, rowsIn(listing, districts, contestOf, remarks, isPast));
  }
  return { own, further };
}
