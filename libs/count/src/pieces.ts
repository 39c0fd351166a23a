import type { BoxLedger, Piece, Reading } from './custody/box-ledger';
import type { DistrictCount } from './district-count';

// The moves of a piece. Each runs within `Custody.change`.

export function accept(count: DistrictCount, ledger: BoxLedger, piece: Piece, reading: Reading): void {
  endInspection(count, piece);
  ledger.move(piece, 'counted');
  piece.accepted = reading;
  count.custody.recounts.delete(piece);
  count.contest.add(piece.box, reading);
}

/** Takes back its job. A late result is still welcome. */
export function withdraw({ custody }: DistrictCount, ledger: BoxLedger, piece: Piece): void {
  if (piece.state !== 'out' || !piece.inspection) return;
  custody.moveInspection(piece.inspection, 'withdrawn');
  ledger.move(piece, 'idle');
}

export function withdrawAll(count: DistrictCount, ledger: BoxLedger): void {
  for (const piece of ledger.pieces) withdraw(count, ledger, piece);
}

/** Back to uncounted, with its entries forgotten. Whatever was decided on its figures lapses. */
export function clear(count: DistrictCount, ledger: BoxLedger, piece: Piece): void {
  const { accepted } = piece;
  endInspection(count, piece);
  Object.assign(piece, { accepted: null, entries: [] });
  ledger.move(piece, 'idle');
  if (accepted) count.contest.remove(piece, accepted);
}

/** No result is taken for it any more. */
function endInspection({ custody }: DistrictCount, piece: Piece): void {
  if (piece.inspection) custody.moveInspection(piece.inspection, 'void');
  piece.inspection = null;
}
