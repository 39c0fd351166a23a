import { isDeepStrictEqual } from 'node:util';
import {
  fail,
  ok,
  ownRace,
  ruleOf,
  type Election,
  type Fault,
  type PastElection,
  type Result,
} from '#election';
import type { ContestFigures, TableHints } from '#protocol';
import type { InputFile } from '../input';
import type { Listing } from '../listing';
import { Reader } from '../reader';
import type { Remarks } from '../report';
import { quoted } from '../text/wording';
import { contentsFrom, type FiguresSource } from './contents';
import type { DistrictOutline } from './outline';
import { TableFigures } from './table-figures';

export interface ResultsTable {
  readonly file: InputFile;
  readonly hints?: TableHints;
  /** The districts' own contest, and the reader that has read it. */
  readonly listing: Listing;
  readonly reader: Reader;
}

/** Reads the table again for each further contest, which it must have under that contest's id unless it `mayLack` it. */
export async function readFurther(
  { file, hints = {}, reader: own }: ResultsTable,
  districts: readonly Pick<DistrictOutline, 'contests'>[],
  mayLack = false,
): Promise<Map<string, { listing: Listing; remarks: Remarks }>> {
  const { encoding, districtColumns, oneDistrict, precinctColumns, acceptDifferences } = hints;
  const shared = { encoding, districtColumns, oneDistrict, precinctColumns, acceptDifferences };
  const tables = new Map<string, { listing: Listing; remarks: Remarks }>();
  const mappings = [...own.mapping.tables];
  for (const [contest, race] of new Map(
    districts.flatMap(({ contests = [] }) => contests.map((it) => [it.id, it])),
  )) {
    const reader = new Reader({ ...shared, contest });
    const listing = await reader.listing(file, 'results', ruleOf(race).form);
    const remarks = own.report.about(`${file.name}, ${quoted(contest)}`);
    const [mapping] = reader.mapping.tables;
    const faults = reader.faults();
    const lacks = (message: string): void =>
      mayLack ? remarks.warn(`is left uncounted: ${message}`) : remarks.fault(message);
    for (const { message } of faults) lacks(message);
    if (!listing || faults.length > 0) continue;
    if (!mapping || mappings.some((it) => isDeepStrictEqual(it, mapping))) {
      lacks('has no figures under the name of this further contest');
      continue;
    }
    mappings.push(mapping);
    own.report.warnings.push(...reader.report.warnings);
    tables.set(contest, { listing, remarks });
  }
  return tables;
}

/** What an election's boxes hold by a table. Notes and warnings go to the table's reader. */
export async function contentsInTable(
  table: ResultsTable,
  election: Election,
): Promise<Result<PastElection['contents'], readonly Fault[]>> {
  const { report } = table.reader;
  const own = new TableFigures(table.listing, election.districts, report.about(table.file.name));
  const further = new Map<string, TableFigures>();
  for (const [contest, { listing, remarks }] of await readFurther(table, election.districts)) {
    const having = election.districts.filter(({ contests }) => contests?.some(({ id }) => id === contest));
    further.set(contest, new TableFigures(listing, having, remarks, true));
  }
  if (report.faultCount > 0) return fail(report.faults);
  const source: FiguresSource = (district, box) => {
    const figures = own.of(district, ownRace(election, district), box);
    if (!figures.ok) return figures;
    const contests: [string, ContestFigures][] = [];
    for (const [place, race] of (district.contests ?? []).entries()) {
      const found = box.further?.[place] && further.get(race.id)!.of(district, race, box);
      if (found?.ok === false) return fail(`in ${quoted(race.id)}, ${found.error}`);
      if (found) contests.push([race.id, found.value]);
    }
    return ok({ ...figures.value, contests: Object.fromEntries(contests) });
  };
  const held = contentsFrom(election, source);
  for (const it of [own, ...further.values()]) it.finish();
  const faults = [...report.faults, ...(held.ok ? [] : held.error)];
  return held.ok && faults.length === 0 ? ok(held.value.contents) : fail(faults);
}
