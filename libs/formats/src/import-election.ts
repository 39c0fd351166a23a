import { isUtf8 } from 'node:buffer';
import { fail, ok, parseElection, type ElectionDocument } from '#election';
import type { ImportPreview } from '#protocol';
import { withBounds } from './bounds';
import { complete, draftOf, givenSettings, readExtras, type Draft } from './complete';
import type { Companions, InputFile, Read } from './input';
import type { Listing } from './listing';
import { Reader } from './reader';
import type { Remarks } from './report';
import { withCandidates, type CandidateSources, type Slate } from './standing';
import { candidateNamed } from './table/vocabulary';
import { hasTerms } from './terms';
import { decodeFile, decodeText, guessWarning } from './text/decode-text';
import { readElectionJson } from './text/election-json';
import { counted } from './text/wording';

export interface ImportInput extends Companions {
  /** An election document, a manifest or a voter list. */
  readonly file: InputFile;
  /** A table of candidates by district. */
  readonly candidateList?: InputFile;
  /** They stand in every district that `candidateList` lacks. Without either, those of `earlier` do. */
  readonly candidates?: readonly string[];
  /** In the place of `candidateList`: the names that this election's results have. */
  readonly slates?: (boxes: Listing) => readonly Slate[] | null;
  /** A manifest's ballots are only estimates, and its electors the bound. */
  readonly estimates?: boolean;
}

export function isJson({ name, bytes }: InputFile): boolean {
  const start = decodeText(bytes.subarray(0, 1024)).trimStart();
  return (
    /^(?:\{\s*(?:["}]|$)|\[\s*[[{\]"])/.test(start) || (/\.json$/i.test(name) && !/^[\p{L}"]/u.test(start))
  );
}

/** Gives a list of boxes its candidates. `null` after a fault. */
function draftsOf(listing: Listing, sources: CandidateSources, remarks: Remarks): Draft[] | null {
  const { earlier } = sources;
  if (earlier && !listing.namesDistricts && earlier.districts.length > 1) {
    remarks.fault(
      `names no districts, but the earlier results have ${earlier.districts.length}; add a column "district", or --district-columns`,
    );
    return null;
  }
  if (listing.districts.every(({ candidates }) => candidates.length > 0))
    remarks.note("the voters' choices are not in the document: stations report them");
  const districts =
    !listing.namesDistricts && earlier?.namesDistricts
      ? [{ ...listing.districts[0], id: earlier.districts[0].id }]
      : listing.districts;
  return withCandidates({ ...listing, districts }, sources, remarks).map(draftOf);
}

async function importDocument(reader: Reader, input: ImportInput): Promise<Read<ElectionDocument>> {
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
  if (input.estimates) remarks.warn('states its own bounds, so --estimates has no effect');
  if (input.candidateList) remarks.warn('names its own candidates, so --candidate-list has no effect');
  if (!input.earlier && !input.seats && input.reserve === undefined && !hasTerms(input)) return ok(document);
  const drafts = document.districts.map((district): Draft => ({
    district,
    namesOf: (box) => [district.boxes[box].id],
  }));
  return complete(reader, input, await readExtras(reader, input, document.rule), drafts, document);
}

async function importTable(reader: Reader, input: ImportInput): Promise<Read<ElectionDocument>> {
  const listing = withBounds(
    await reader.read(input.file, 'boxes'),
    input.estimates === true,
    reader.report.about(input.file.name),
  );
  const extras = await readExtras(reader, input);
  const sources = {
    list: input.candidateList
      ? await reader.slates(input.candidateList)
      : ((listing && input.slates?.(listing)) ?? null),
    everywhere: input.candidates?.length
      ? input.candidates.map((it) => candidateNamed(it.trim().normalize('NFC')))
      : null,
    earlier: extras.earlier,
  };
  // A file that could not be read has faults of its own, and its candidates are not missed.
  const lacking = (input.candidateList && !sources.list) || (input.earlier && !sources.earlier);
  const drafts =
    listing && !lacking ? draftsOf(listing, sources, reader.report.about(input.file.name)) : null;
  return complete(reader, input, extras, drafts);
}

export function readDocument(reader: Reader, input: ImportInput): Promise<Read<ElectionDocument>> {
  return (isJson(input.file) ? importDocument : importTable)(reader, input);
}

/** The checked election document for a file, and what was understood of it. */
export async function importElection(input: ImportInput): Promise<Read<ImportPreview>> {
  const reader = new Reader(input.hints);
  const document = await readDocument(reader, input);
  return document.ok ? ok({ document: document.value, ...reader.told }) : fail(document.error);
}
