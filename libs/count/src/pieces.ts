import type { BoxLedger, Piece, Readings } from './custody/box-ledger';
import type { DistrictCount } from './district-count';
import { sizeOf } from './figures';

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

/** The box grows or shrinks with its last piece. */
function fit({ custody }: DistrictCount, ledger: BoxLedger, piece: Piece, ballots: number): void {
  if (ballots === piece.ballots) return;
  custody.setSize(piece.box, custody.boxes[piece.box].ballots + ballots - piece.ballots);
  ledger.resizeLastPiece(ballots);
}

/** A piece has the size of its figures. */
export function accept(count: DistrictCount, ledger: BoxLedger, piece: Piece, readings: Readings): void {
  endInspection(count, piece);
  ledger.move(piece, 'counted');
  count.custody.recounts.delete(piece);
  fit(count, ledger, piece, sizeOf(readings));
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
  // A box that may hold ballots has to be a job for somebody.
  if (piece.ballots === 0 && count.custody.boxes[piece.box].most) fit(count, ledger, piece, 1);
  setReadings(count, piece, null);
}

/** No result is taken for it any more. */
function endInspection({ custody }: DistrictCount, piece: Piece): void {
  if (piece.inspection) custody.moveInspection(piece.inspection, 'void');
  piece.inspection = null;
}

/** Takes the pieces from that place on off the box, with their figures. Says whether one was due for a recount. */
export function dropPieces(count: DistrictCount, ledger: BoxLedger, from: number): boolean {
  let wasRecount = false;
  for (const piece of ledger.pieces.slice(from).reverse()) {
    if (count.custody.recounts.delete(piece)) wasRecount = true;
    clear(count, ledger, piece);
    ledger.dropLastPiece();
  }
  return wasRecount;
}

/** Takes back the parts at the box's end that no station has touched, so that they can go out as one. */
export function joinPieces(count: DistrictCount, ledger: BoxLedger, box: number): void {
  const { boxes, recounts } = count.custody;
  const isTouched = (it: Piece): boolean =>
    Boolean(it.accepted ?? it.inspection?.holder) || it.entries.length > 0 || recounts.has(it);
  const from = ledger.pieces.findLastIndex(isTouched) + 1;
  const next = ledger.pieces.at(from);
  if (next && next.first - 1 + next.ballots < boxes[box].ballots) dropPieces(count, ledger, from);
}

/** The box as one piece, for a supervisor who overrules its reports. Other pieces lose their figures. */
export function wholePiece(count: DistrictCount, ledger: BoxLedger, box: number): Piece {
  const { custody } = count;
  ledger.dismissReports();
  if (ledger.pieces.length === 1 && ledger.cut === custody.boxes[box].ballots) return ledger.pieces[0];
  dropPieces(count, ledger, 0);
  return ledger.cutPiece(box, custody.boxes[box].ballots);
}
