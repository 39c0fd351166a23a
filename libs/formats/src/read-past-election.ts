import { ok, type Fault, type PastElection, type Result } from '#election';
import { assemble } from './assemble';
import type { Companions, InputFile } from './input';
import { readListing } from './read-listing';

export interface PastElectionInput extends Companions {
  readonly results: InputFile;
}

export async function readPastElection(
  input: PastElectionInput,
): Promise<Result<PastElection & { notes: string[]; warnings: string[] }, readonly Fault[]>> {
  const listing = readListing(input.results);
  const document = assemble(listing, input);
  if (!document.ok) return document;
  const contents = listing.districts.map(({ boxes }) =>
    boxes.map(({ votes, blank, invalid }) => ({ votes, blank, invalid })),
  );
  return ok({ document: document.value, contents, notes: [], warnings: [] });
}
