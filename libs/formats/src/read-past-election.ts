import { ok, type Fault, type PastElection, type Result } from '#election';
import { complete, draftOf, readExtras } from './complete';
import type { Companions, InputFile } from './input';
import { Reader } from './reader';

export interface PastElectionInput extends Companions {
  readonly results: InputFile;
}

/** An election to recount. Its document has the sizes of the boxes from `results`, and no vote of theirs. */
export async function readPastElection(
  input: PastElectionInput,
): Promise<Result<PastElection & { notes: string[]; warnings: string[] }, readonly Fault[]>> {
  const reader = new Reader(input.hints);
  const listing = await reader.listing(input.results, 'results');
  const document = complete(
    reader,
    input,
    await readExtras(reader, input),
    listing?.districts.map(draftOf) ?? null,
  );
  if (!document.ok) return document;
  const contents = (listing?.districts ?? []).map(({ boxes }) =>
    boxes.map(({ votes, blank, invalid }) => ({ votes, blank, invalid })),
  );
  const { notes, warnings } = reader.report;
  return ok({ document: document.value, contents, notes, warnings });
}
