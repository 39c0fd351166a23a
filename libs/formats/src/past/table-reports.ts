import { ruleOf, unknownName } from '#election';
import type { ContestFigures, ResultsDocument } from '#protocol';
import type { ListedBox, Listing } from '../listing';
import type { Remarks } from '../report';
import { sum } from '../table/numbers';
import { byName, grouped } from '../text/names';
import { counted, listed, quoted } from '../text/wording';
import { fewestBallots } from './contents';
import type { BoxOutline, ContestOutline, DistrictOutline } from './outline';
import { readFurther, type ResultsTable } from './table-contents';
import { choicesIn, namesIn } from './table-figures';

/** A box's row, with the election's name for each of the table's candidates. */
interface Row {
  readonly found: ListedBox;
  readonly names: readonly string[];
}

type Place = readonly [district: DistrictOutline, box: BoxOutline];

/** Finds a table's box among these districts' boxes; or says why not. */
function boxFinder(districts: readonly DistrictOutline[]): (found: ListedBox) => Place | string {
  const places = districts.flatMap((district) => district.boxes.map((box): Place => [district, box]));
  const byId = grouped(places, ([, box]) => box.id);
  const named = byName([...byId], ([id]) => [id]);
  return ({ id, aliases = [] }) => {
    const [, alike] = named(id) ?? aliases.map(named).find(Boolean) ?? [];
    if (!alike)
      return unknownName('box', id, byId.keys()) + (districts.length > 1 ? '' : ` (in ${districts[0].id})`);
    if (alike.length === 1) return alike[0];
    return `${listed(alike, ([it]) => quoted(it.id))} each have a box ${quoted(id)}; add a column "district"`;
  };
}

/** The rows that hold any ballot, by the election's boxes. */
function rowsIn(
  listing: Listing,
  districts: readonly DistrictOutline[],
  contestOf: (district: DistrictOutline) => ContestOutline | undefined,
  { fault }: Remarks,
): Map<BoxOutline, Row> {
  const rows = new Map<BoxOutline, Row>();
  const said = new Set<string>();
  const faultOnce = (message: string): void =>
    void (said.has(message) || (said.add(message), fault(message)));
  const districtNamed = byName(districts, ({ id }) => [id]);
  for (const given of listing.districts) {
    const reported = given.boxes.filter(({ ballots }) => ballots > 0);
    if (reported.length === 0) continue;
    const district = districtNamed(given.id);
    if (listing.namesDistricts && !district) {
      const ids = districts.map(({ id }) => id);
      fault(
        unknownName('district', given.id, ids) +
          (ids.length > 1 ? '' : '. If it is that, add --one-district'),
      );
      continue;
    }
    const find = boxFinder(listing.namesDistricts ? [district!] : districts);
    const matched = new Map<ContestOutline, { names: string[]; strangers: Set<number> }>();
    for (const found of reported) {
      const place = find(found);
      if (typeof place === 'string') fault(place);
      const contest = typeof place === 'string' ? district && contestOf(district) : contestOf(place[0]);
      if (!contest) continue;
      if (!matched.has(contest)) {
        const names = namesIn(contest, given);
        const known = new Set(contest.candidates.map(({ name }) => name));
        matched.set(contest, {
          names,
          strangers: new Set(names.flatMap((it, j) => (known.has(it) ? [] : j))),
        });
      }
      const { names, strangers } = matched.get(contest)!;
      const ranked = new Set(
        strangers.size > 0 ? choicesIn(found, names).rankings?.flatMap((it) => it.ranking) : [],
      );
      for (const j of strangers) {
        if (found.votes[j] === 0 && !ranked.has(names[j])) continue;
        const known = contest.candidates.map(({ name }) => name);
        faultOnce(`${unknownName('candidate', names[j], known)} (in ${contest.id})`);
        strangers.delete(j);
      }
      if (typeof place === 'string') continue;
      const twin = rows.get(place[1]);
      if (twin)
        fault(`${quoted(twin.found.id)} and ${quoted(found.id)} are both the box ${quoted(place[1].id)}`);
      rows.set(place[1], { found, names });
    }
  }
  return rows;
}

/**
 * A row's figures. Until it is final they cover only the ballots that they account for. `size` is what the ballots
 * are known to be from elsewhere, and `most` what they can be.
 */
function figuresIn(
  { found, names }: Row,
  contest: ContestOutline,
  { final, size, most }: { final: boolean; size?: number; most: number },
): ContestFigures & { ballots: number } {
  const { blank, invalid, beyond } = found;
  const { form } = ruleOf(contest);
  const { votes, rankings } = choicesIn(found, names);
  const given = { votes: Object.fromEntries([...votes].filter(([, count]) => count > 0)) };
  // A stated size that the box cannot hold has to reach the count, where it makes the report wait.
  if (form !== 'marks') {
    const rest = final || found.ballots + beyond > most ? beyond : 0;
    const choices = form === 'ranking' && rankings ? { rankings } : given;
    return { ...choices, blank: blank + rest, invalid, ballots: found.ballots + rest };
  }
  const least = fewestBallots(
    contest,
    contest.candidates.map(({ name }) => votes.get(name) ?? 0),
  );
  const stated = found.size ?? (final ? size : undefined);
  // Many offices count unused and void marks, not ballots.
  const spoiled = least + blank + invalid <= (stated ?? 0) ? { blank, invalid } : { blank: 0, invalid: 0 };
  const fewest = least + spoiled.blank + spoiled.invalid;
  const isClosed = stated !== undefined && (final || stated > most);
  return { ...given, ...spoiled, ballots: isClosed ? Math.max(stated, fewest) : fewest };
}

/** What a table reports so far, in the election's names. Faults go to the table's reader. */
export async function reportsInTable(
  table: ResultsTable,
  districts: readonly DistrictOutline[],
  final: boolean,
): Promise<ResultsDocument> {
  const remarks = table.reader.report.about(table.file.name);
  const own = rowsIn(table.listing, districts, (it) => it, remarks);
  const further = new Map<string, Map<BoxOutline, Row>>();
  for (const [id, { listing, remarks }] of await readFurther(table, districts, true)) {
    const contestOf = ({ contests }: DistrictOutline): ContestOutline | undefined =>
      contests?.find((it) => it.id === id);
    further.set(id, rowsIn(listing, districts, contestOf, remarks));
  }
  const lagging: string[] = [];
  const results = districts.flatMap((district) =>
    district.boxes.flatMap((box) => {
      const row = own.get(box);
      if (!row) return [];
      const [most, size] = [box.most ?? box.ballots, box.most === undefined ? box.ballots : undefined];
      const figures = figuresIn(row, district, { final, size, most });
      const { ballots } = figures;
      const isUnsized = ruleOf(district).form === 'marks' && (row.found.size ?? size) === undefined;
      if (final && isUnsized && district.quorum !== undefined)
        remarks.fault(`does not state the ballots of ${quoted(box.id)}, on which the quorum depends`);
      const contests = (district.contests ?? []).flatMap((contest, place) => {
        const its = box.further?.[place] ? further.get(contest.id)?.get(box) : undefined;
        if (!its) return [];
        const found = figuresIn(its, contest, { final, size: ballots, most: Infinity });
        // Fewer ballots would say that the others do not have the contest, and they may only be uncounted.
        if (final || found.ballots === ballots) return [[contest.id, found] as const];
        lagging.push(`${quoted(contest.id)} in ${quoted(box.id)}`);
        return [];
      });
      const more = {
        ...(contests.length > 0 && { contests: Object.fromEntries(contests) }),
        ...(final && { final }),
      };
      return { district: district.id, box: box.id, ...figures, ...more };
    }),
  );
  if (lagging.length > 0)
    remarks.warn(
      `uncounted until --final, as the figures cover other ballots than the box's own contest: ${listed(lagging, String)}`,
    );
  const beyond = sum([...own.values()].map(({ found }) => found.beyond));
  if (beyond > 0)
    remarks.note(
      `its ${counted(beyond, 'ballot')} without figures: ${final ? 'blank, as the boxes are final' : 'uncounted, or blank with --final'}`,
    );
  return { results };
}
