import { isUtf8 } from 'node:buffer';
import {
  fail,
  ok,
  parseElection,
  type CandidateDocument,
  type ElectionDocument,
  type Fault,
  type Result,
} from '#election';
import type { ImportPreview } from '#protocol';
import { complete, draftOf, givenSettings, readExtras, type Draft } from './complete';
import type { Companions, InputFile } from './input';
import type { Listing } from './listing';
import { earlierDistricts, nationalTotals } from './priors';
import { Reader } from './reader';
import type { Remarks } from './report';
import { isPool } from './table/vocabulary';
import { decodeFile, decodeText, guessWarning } from './text/decode-text';
import { readElectionJson } from './text/election-json';
import { counted, listed, quoted } from './text/wording';

export interface ImportInput extends Companions {
  /** An election document, a manifest or a voter list. */
  readonly file: InputFile;
  /** They stand in every district. Without them, those of `earlier` do. */
  readonly candidates?: readonly string[];
}

/** A district that is new gets the parties that had at least this share of the nation's votes. */
const NATIONAL_SHARE = 0.01;

function isJson({ name, bytes }: InputFile): boolean {
  const start = decodeText(bytes.subarray(0, 1024)).trimStart();
  return (
    /^(?:\{\s*(?:["}]|$)|\[\s*[[{\]"])/.test(start) || (/\.json$/i.test(name) && !/^[\p{L}"]/u.test(start))
  );
}

function givenCandidates(names: readonly string[]): CandidateDocument[] {
  return names
    .map((it) => it.trim().normalize('NFC'))
    .map((name) => (isPool(name) ? { name, pool: true } : { name }));
}

function nationalCandidates(earlier: Listing): CandidateDocument[] {
  const totals = nationalTotals(earlier);
  const all = totals.reduce((sum, { votes }) => sum + votes, 0);
  return totals
    .filter(({ votes }) => votes >= NATIONAL_SHARE * all)
    .map(({ name, party, pool }) => (pool ? { name, pool } : { name: party ?? name }));
}

/** Gives a list of boxes its candidates. `null` after a fault. */
function draftsOf(
  listing: Listing,
  earlier: Listing | null,
  input: ImportInput,
  remarks: Remarks,
): Draft[] | null {
  const given = input.candidates?.length ? givenCandidates(input.candidates) : null;
  const hasChoices = listing.districts.every(({ candidates }) => candidates.length > 0);
  if (!given && !earlier && !hasChoices) {
    // Earlier results that could not be read have faults of their own.
    if (!input.earlier)
      remarks.fault('names no candidates; add --earlier with the last results, or --candidates A,B');
    return null;
  }
  if (earlier && !listing.namesDistricts && earlier.districts.length > 1) {
    remarks.fault(
      `names no districts, but the earlier results have ${earlier.districts.length}; add a column "district", or --district-columns`,
    );
    return null;
  }
  if (hasChoices) remarks.note("the voters' choices are not in the document: stations report them");
  const districtOf = earlier && earlierDistricts(earlier);
  const nation = earlier && nationalCandidates(earlier);
  const districts = listing.districts.map((district) => {
    const before = listing.namesDistricts ? districtOf?.(district.id) : earlier?.districts[0];
    const id = !listing.namesDistricts && earlier?.namesDistricts ? earlier.districts[0].id : district.id;
    return {
      ...district,
      id,
      candidates: given ?? (hasChoices ? district.candidates : (before?.candidates ?? nation ?? [])),
    };
  });
  if (!given && !hasChoices) {
    const names = [...new Set(districts.flatMap(({ candidates }) => candidates.map(({ name }) => name)))];
    remarks.note(
      `the candidates are those of the earlier election, unless --candidates names others: ${listed(names, quoted)}`,
    );
  }
  return districts.map(draftOf);
}

async function importDocument(
  reader: Reader,
  input: ImportInput,
): Promise<Result<ElectionDocument, readonly Fault[]>> {
  const json = readElectionJson(input.file.bytes);
  if (!json.ok) return json;
  const isObject = typeof json.value === 'object' && json.value !== null && !Array.isArray(json.value);
  const document = (isObject ? { ...json.value, ...givenSettings(input) } : json.value) as ElectionDocument;
  const checked = parseElection(document);
  if (!checked.ok) return checked;
  const remarks = reader.report.about(input.file.name);
  const boxes = document.districts.reduce((sum, district) => sum + district.boxes.length, 0);
  remarks.note(
    `an election document: ${counted(document.districts.length, 'district')}, ${counted(boxes, 'box', 'boxes')}`,
  );
  const guess = isUtf8(input.file.bytes) ? undefined : decodeFile(input.file.bytes).guess;
  if (guess) remarks.warn(guessWarning(guess));
  if (input.candidates?.length) remarks.warn('names its own candidates, so --candidates has no effect');
  if (!input.earlier && !input.seats) return ok(document);
  const drafts = document.districts.map((district): Draft => ({
    district,
    namesOf: (box) => [district.boxes[box].id],
  }));
  return complete(reader, input, await readExtras(reader, input), drafts, document);
}

async function importTable(
  reader: Reader,
  input: ImportInput,
): Promise<Result<ElectionDocument, readonly Fault[]>> {
  const listing = await reader.listing(input.file, 'boxes');
  const extras = await readExtras(reader, input);
  const drafts = listing && draftsOf(listing, extras.earlier, input, reader.report.about(input.file.name));
  return complete(reader, input, extras, drafts);
}

/** The checked election document for a file, and what was understood of it. */
export async function importElection(input: ImportInput): Promise<Result<ImportPreview, readonly Fault[]>> {
  const reader = new Reader(input.hints);
  const document = await (isJson(input.file) ? importDocument : importTable)(reader, input);
  const { notes, warnings } = reader.report;
  return document.ok ? ok({ document: document.value, notes, warnings }) : fail(document.error);
}
