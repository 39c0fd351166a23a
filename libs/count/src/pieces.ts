import type { BoxLedger, Piece, Readings } from './custody/box-ledger';
import type { DistrictCount } from './district-count';

// The moves of a piece. Each runs within `Custody.change`.

/** The contests whose readings change lose whatever was decided on the old ones. */
function setReadings({ contests }: DistrictCount, piece: Piece, readings: Readings | null): void {
  for (const contest of contests) {
    const [before, after] = [piece.accepted?.[contest.place], readings?.[contest.place]];
    if (before && before !== after) contest.remove(piece, before);
    if (after && after !== before) contest.add(piece.box, after);
  }
  piece.accepted = readings;
}

export function accept(count: DistrictCount, ledger: BoxLedger, piece: Piece, readings: Readings): void {
  endInspection(count, piece);
  ledger.move(piece, 'counted');
  count.custody.recounts.delete(piece);
  setReadings(count, piece, readings);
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

/** Back to uncounted, with its entries forgotten. */
export function clear(count: DistrictCount, ledger: BoxLedger, piece: Piece): void {
  endInspection(count, piece);
  piece.entries = [];
  ledger.move(piece, 'idle');
  setReadings(count, piece, null);
}

/** No result is taken for it any more. */
function endInspection({ custody }: DistrictCount, piece: Piece): void {
  if (piece.inspection) custody.moveInspection(piece.inspection, 'void');
  piece.inspection = null;
}
