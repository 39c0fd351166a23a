import { ok, type Fault, type PastElection, type Result } from '#election';
import type { MappingFile } from '#protocol';
import { complete, draftOf, readExtras } from './complete';
import type { Companions, InputFile } from './input';
import type { Stated } from './listing';
import { Reader } from './reader';

export interface PastElectionInput extends Companions {
  readonly results: InputFile;
}

export interface PastReading extends PastElection {
  /** By district and box, like `contents`. A recount leaves these ballots out. */
  readonly stated: readonly (readonly Stated[])[];
  readonly mapping: MappingFile;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** An election to recount. Its document has the sizes of the boxes from `results`, and no vote of theirs. */
export async function readPastElection(
  input: PastElectionInput,
): Promise<Result<PastReading, readonly Fault[]>> {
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
  const stated = (listing?.districts ?? []).map(({ boxes }) =>
    boxes.map(({ beyond, electors }) => ({ beyond, electors })),
  );
  const { notes, warnings } = reader.report;
  return ok({ document: document.value, contents, stated, mapping: reader.mapping, notes, warnings });
}
