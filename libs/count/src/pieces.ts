import { ballotsIn, NO_MARKS } from './contest/marks';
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

/** A box that is known only by a bound has the size of its figures. */
function fitBound({ custody }: DistrictCount, ledger: BoxLedger, { box }: Piece, ballots: number): void {
  if (custody.boxes[box].most === undefined) return;
  ledger.resizeLastPiece(ballots);
  custody.setSize(box, ballots);
}

export function accept(count: DistrictCount, ledger: BoxLedger, piece: Piece, readings: Readings): void {
  endInspection(count, piece);
  ledger.move(piece, 'counted');
  count.custody.recounts.delete(piece);
  fitBound(count, ledger, piece, ballotsIn(readings[0]?.marks ?? NO_MARKS));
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
  fitBound(count, ledger, piece, Math.max(1, piece.ballots));
  setReadings(count, piece, null);
}

/** No result is taken for it any more. */
function endInspection({ custody }: DistrictCount, piece: Piece): void {
  if (piece.inspection) custody.moveInspection(piece.inspection, 'void');
  piece.inspection = null;
}

/** The box as one piece, for a supervisor who overrules its reports. Other pieces lose their figures. */
export function wholePiece(count: DistrictCount, ledger: BoxLedger, box: number): Piece {
  const { custody } = count;
  ledger.dismissReports();
  if (ledger.pieces.length === 1 && ledger.cut === custody.boxes[box].ballots) return ledger.pieces[0];
  for (const piece of ledger.pieces.toReversed()) {
    custody.recounts.delete(piece);
    clear(count, ledger, piece);
    ledger.dropLastPiece();
  }
  return ledger.cutPiece(box, custody.boxes[box].ballots);
}
