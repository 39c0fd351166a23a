import type { DistrictCount } from './district-count';

export interface ScannedSheet {
  readonly inspection: number;
  readonly lease: string;
  readonly sheet: number;
}

/** Whether a scanned sheet stands for a disputed ballot: not yet, now, or no longer. */
export function sheetState(
  count: DistrictCount,
  { inspection, lease, sheet }: ScannedSheet,
): 'early' | 'disputed' | 'over' {
  const it = count.inspections.at(inspection);
  if (it?.holder?.lease !== lease) return 'over';
  const { piece } = it;
  if (piece.state !== 'counted')
    return piece.inspection === it || piece.entries.includes(it) ? 'early' : 'over';
  // Two entries show the same sheets twice, so only one entry's are read.
  const isWaiting = piece.entries[0] === it && piece.accepted?.disputed && !piece.sheetsRead?.includes(sheet);
  if (!isWaiting) return 'over';
  // A supervisor's ruling does not say which sheets it covers, so the rest are left to the supervisor too.
  const read = piece.sheetsRead?.length ?? 0;
  const isUnruled = it.entered?.disputed === (piece.accepted?.disputed ?? 0) + read;
  return isUnruled && !count.ledger(piece.box).writtenOff ? 'disputed' : 'over';
}
