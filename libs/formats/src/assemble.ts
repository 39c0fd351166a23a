import { ok, parseElection, type ElectionDocument, type Fault, type Result } from '#election';
import type { Companions } from './input';
import type { Listing } from './listing';
import { priorsFrom } from './priors';
import { readListing, readRows } from './read-listing';

export function assemble(listing: Listing, input: Companions): Result<ElectionDocument, readonly Fault[]> {
  const priorsOf = input.earlier && priorsFrom(readListing(input.earlier));
  const seats = new Map(
    (input.seats ? readRows(input.seats) : []).map((row) => [row.district, Number(row.seats)]),
  );
  const districts = listing.districts.map(({ id, candidates, boxes }) => {
    const priors = priorsOf?.(
      id,
      candidates,
      boxes.map((box) => box.id),
    ).priors;
    return {
      id,
      seats: seats.get(id),
      candidates: candidates.map(({ name }) => name),
      boxes: boxes.map(({ id, ballots, weight }, place) => ({ id, ballots, weight, prior: priors?.[place] })),
    };
  });
  const document = { ...input.settings, rule: input.settings?.rule ?? 'plurality', districts };
  const checked = parseElection(document);
  return checked.ok ? ok(document) : checked;
}
