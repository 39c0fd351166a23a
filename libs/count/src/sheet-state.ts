import type { DistrictCount } from './district-count';

export interface ScannedSheet {
  readonly inspection: number;
  readonly lease: string;
  readonly sheet: number;
  readonly contest?: string;
}

/** Whether a scanned sheet stands for a disputed ballot: not yet, now, or no longer. */
export function sheetState(
  count: DistrictCount,
  { inspection, lease, sheet, contest: id }: ScannedSheet,
): 'early' | 'disputed' | 'over' {
  const { custody } = count;
  const contest = count.contestNamed(id);
  const it = custody.inspections.at(inspection);
  if (!contest || it?.holder?.lease !== lease) return 'over';
  const { piece } = it;
  if (!piece.accepted) return piece.inspection === it || piece.entries.includes(it) ? 'early' : 'over';
  // Two entries show the same sheets twice, so only one entry's are read.
  if (piece.entries[0] !== it || custody.ledger(piece.box).writtenOff) return 'over';
  const rulings = contest.boxTally(piece.box).rulings.filter(({ grounds }) => grounds.includes(piece));
  // A supervisor's ruling does not say which sheets it covers, so the rest are left to the supervisor too.
  const isRead = rulings.some((ruling) => ruling.sheet === undefined || ruling.sheet === sheet);
  return !isRead && rulings.length < (piece.accepted[contest.place]?.marks.disputed ?? 0)
    ? 'disputed'
    : 'over';
}
