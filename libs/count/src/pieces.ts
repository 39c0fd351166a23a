import type { BoxLedger, Piece } from './box-ledger';
import type { DistrictCount } from './district-count';
import type { Marks } from './marks';

// The moves of a piece. Each runs within `DistrictCount.change`.

export function accept(count: DistrictCount, ledger: BoxLedger, piece: Piece, marks: Marks): void {
  ledger.move(piece, 'counted');
  piece.accepted = marks;
  piece.recount = false;
  count.tallyMarks(ledger, piece, marks, 1);
}

/** Takes back its job. A late result is still welcome. */
export function withdraw(count: DistrictCount, ledger: BoxLedger, piece: Piece): void {
  if (piece.state !== 'out' || !piece.inspection) return;
  count.moveInspection(piece.inspection, 'withdrawn');
  ledger.move(piece, 'idle');
}

/** Back to uncounted, with its entries forgotten. */
export function clear(count: DistrictCount, ledger: BoxLedger, piece: Piece): void {
  if (piece.inspection) count.moveInspection(piece.inspection, 'void');
  if (piece.accepted) {
    // A split shared out pooled votes that may be among these, so it has to be made again.
    if (piece.accepted.votes.some((votes, j) => votes > 0 && count.candidates[j].pool)) {
      count.moved.forEach((weight, j) => (count.tally[j] -= weight));
      count.moved = [];
    }
    count.tallyMarks(ledger, piece, piece.accepted, -1);
  }
  Object.assign(piece, { inspection: null, accepted: null, entries: [], sheetsRead: undefined });
  ledger.move(piece, 'idle');
}

/** Nobody is sent for the box until a supervisor has dealt with it. */
export function withdrawAll(count: DistrictCount, ledger: BoxLedger): void {
  for (const piece of ledger.pieces) withdraw(count, ledger, piece);
}
