import type { ListedBox, Listing } from './listing';
import type { Reading } from './reader';
import type { Remarks } from './report';
import { listed, quoted } from './text/wording';

/** A manifest's boxes. Its electors are their bound if it has no ballots, or if those are only `estimates`. */
export function withBounds(
  { listing, layout }: Reading,
  estimates: boolean,
  remarks: Remarks,
): Listing | null {
  if (!listing) return null;
  const isManifest = layout?.shape === 'manifest';
  const hasElectors = isManifest && layout.of('electors').length > 0;
  if (estimates && !hasElectors)
    remarks.fault('--estimates needs a column of electors, as the most that a box holds');
  if (!hasElectors) return listing;
  const hasBallots = layout.of('ballots').length > 0;
  if (hasBallots && !estimates) {
    remarks.note('its ballots are taken as exact; with --estimates its electors are the bound instead');
    return listing;
  }
  // Postal boxes are often listed with no electors, and hold ballots all the same.
  const unbounded = listing.districts.flatMap(({ boxes }) =>
    boxes.filter(({ ballots, electors = 0 }) => electors < Math.max(1, ballots)),
  );
  if (unbounded.length > 0)
    remarks.fault(
      `gives no electors, or fewer than ballots, for ${listed(unbounded, ({ id }) => quoted(id))}; state the most that each can hold`,
    );
  remarks.note('a box holds at most as many ballots as it has electors, and the proof trusts that');
  const bounded = ({ electors: most = 0, ...box }: ListedBox): ListedBox => ({
    ...box,
    ballots: hasBallots ? box.ballots : most,
    details: { most, ...box.details },
  });
  return { ...listing, districts: listing.districts.map((it) => ({ ...it, boxes: it.boxes.map(bounded) })) };
}
