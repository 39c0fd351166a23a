import { ok, parseElection, type ElectionDocument, type Fault, type Result } from '#election';
import type { ImportPreview } from '#protocol';
import { assemble } from './assemble';
import { readElectionJson } from './election-json';
import type { Companions, InputFile } from './input';
import { readListing } from './read-listing';

export interface ImportInput extends Companions {
  readonly file: InputFile;
  readonly candidates?: readonly string[];
}

export async function importElection(input: ImportInput): Promise<Result<ImportPreview, readonly Fault[]>> {
  const json = readElectionJson(input.file.bytes);
  if (json.ok) {
    const document = { ...(json.value as ElectionDocument), ...input.settings };
    const checked = parseElection(document);
    return checked.ok ? ok({ document, notes: [], warnings: [] }) : checked;
  }
  const listing = readListing(input.file);
  const earlier = input.earlier && readListing(input.earlier);
  const districts = listing.districts.map((district) => ({
    ...district,
    candidates:
      input.candidates?.map((name) => ({ name })) ??
      earlier?.districts.find(({ id }) => id === district.id)?.candidates ??
      [],
  }));
  const document = assemble({ ...listing, districts }, input);
  return document.ok ? ok({ document: document.value, notes: [], warnings: [] }) : document;
}
