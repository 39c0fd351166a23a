import { fail, ok, parseElection, type Election } from '#election';
import type { DistrictOutline, MappingFile, ResultsImport, TableHints } from '#protocol';
import { isJson, readDocument, type ImportInput } from '../import-election';
import type { InputFile, Read } from '../input';
import { type Listing } from '../listing';
import { PLACE_WORDS } from '../propose/places';
import { Reader, type Reading } from '../reader';
import type { Slate } from '../standing';
import { wordOf } from '../table/vocabulary';
import { formOfRule } from '../terms';
import { readElectionJson } from '../text/election-json';
import { outlineOf } from './contents';
import { slatesInDocument, slatesSoFar } from './named-so-far';
import { ruleIn, settingsFor, slatesIn } from './read-for-election';
import { reportsInTable } from './table-reports';

export interface ToldReports extends ResultsImport {
  readonly mapping?: MappingFile;
}

export type ToldElection = ToldReports & { readonly election: Election };

/** A file of results, before it is matched to an election. */
interface Opened {
  readonly file: InputFile;
  readonly hints?: TableHints;
  readonly reader: Reader;
  readonly listing?: Listing;
  readonly json?: unknown;
}

/** Whether it is a table that is yet to be filled in. It has no figures to tell its columns by. */
function isUnfilled({ layout }: Reading): boolean {
  if (!layout) return false;
  const { table } = layout;
  const labels: unknown[] = ['district', 'electors', 'candidate', 'party', ...PLACE_WORDS];
  const others = table.frame.columns.filter(({ header }) => !labels.includes(wordOf(header)));
  return (
    others.length > 0 && table.rows.every((row) => others.every((it) => /^[0-]?$/.test(table.text(row, it))))
  );
}

async function open(file: InputFile, hints: TableHints | undefined, rule: unknown): Promise<Read<Opened>> {
  const reader = new Reader(hints);
  if (isJson(file)) {
    const json = readElectionJson(file.bytes);
    return json.ok ? ok({ file, reader, json: json.value }) : json;
  }
  const reading = await reader.read(file, 'results', formOfRule(rule));
  if (reading.listing) return ok({ file, hints, reader, listing: reading.listing });
  if (!isUnfilled(reading)) return fail(reader.faults());
  const fresh = new Reader(hints);
  fresh.report.about(file.name).note('has no figures yet');
  return ok({ file, reader: fresh, json: { results: [] } });
}

const hasFigures = (value: unknown): boolean =>
  typeof value === 'object' && value !== null
    ? Object.values(value).some(hasFigures)
    : typeof value === 'number' && value > 0;

/** Says `final` of every box that has figures. */
function asFinal(json: unknown): unknown {
  const { results } = (json ?? {}) as { results?: unknown };
  if (!Array.isArray(results)) return json;
  const closed = results.map((it: object) => (hasFigures(it) ? { ...it, final: true } : it));
  return { ...(json as object), results: closed };
}

async function reportsIn(
  opened: Opened,
  districts: readonly DistrictOutline[],
  final: boolean,
): Promise<Read<ToldReports>> {
  const { reader, listing, json } = opened;
  const given = final ? asFinal(json) : json;
  const document = listing ? await reportsInTable({ ...opened, listing }, districts, final) : given;
  const faults = reader.faults();
  return faults.length > 0 ? fail(faults) : ok({ document, ...reader.told });
}

/** What a table or a results document reports of a count under way. Boxes may be absent, or partly counted. */
export async function readReports(
  file: InputFile,
  districts: readonly DistrictOutline[],
  { hints, final }: { readonly hints?: TableHints; readonly final: boolean },
): Promise<Read<ToldReports>> {
  const opened = await open(file, hints, districts[0].rule);
  return opened.ok ? reportsIn(opened.value, districts, final) : opened;
}

/** The election of a count under way. A manifest that is given no candidates takes those `named` so far. */
export async function readElectionSoFar(
  input: ImportInput,
  named: readonly Slate[],
  reader = new Reader(input.hints),
): Promise<Read<Omit<ToldElection, 'document'> & { readonly namesDistricts: boolean }>> {
  let namesDistricts = true;
  const slates = (boxes: Listing): Slate[] | null => {
    ({ namesDistricts } = boxes);
    if (input.candidates?.length || named.length === 0) return null;
    return slatesSoFar(boxes, named, input.settings ?? {}, reader.report.about(input.file.name));
  };
  const document = await readDocument(reader, { ...input, slates });
  const election = document.ok ? parseElection(document.value) : document;
  if (!election.ok) return election;
  return ok({ election: election.value, namesDistricts, ...reader.told });
}

/** An election, from a document or a manifest, and what `results` report of it. */
export async function readElectionAndReports(
  input: ImportInput,
  results: InputFile,
  final: boolean,
): Promise<Read<ToldElection>> {
  const rule = ruleIn(input);
  const opened = await open(results, input.hints, rule);
  if (!opened.ok) return opened;
  const { reader, listing, json } = opened.value;
  const settings = settingsFor(input, rule, listing);
  const named = listing ? slatesIn(listing) : slatesInDocument(json);
  const read = await readElectionSoFar({ ...input, settings }, named, reader);
  if (!read.ok) return read;
  const { election, namesDistricts } = read.value;
  // A manifest that names no district cannot disagree with the results' name for it.
  const isOne = !namesDistricts && listing?.districts.length === 1;
  const matched = isOne ? { ...opened.value, listing: { ...listing, namesDistricts } } : opened.value;
  const told = await reportsIn(matched, outlineOf(election), final);
  return told.ok ? ok({ ...told.value, election }) : told;
}
