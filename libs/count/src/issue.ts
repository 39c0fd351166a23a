import type { Piece } from './box-ledger';
import type { DistrictCount } from './district-count';
import { insist, type Issued } from './events';

function nextIdlePiece(count: DistrictCount, box: number): Piece | undefined {
  const { idle } = count.ledger(box);
  return idle.find((piece) => piece.recount) ?? idle[0];
}

/** The event that sends out the next job of an available box. */
export function nextJobOf(count: DistrictCount, box: number): Issued {
  const { id, ballots } = count.boxes[box];
  const { cut } = count.ledger(box);
  const piece = nextIdlePiece(count, box);
  return {
    type: 'issued',
    // A withdrawn inspection keeps its number, so that its last holder's late result still fits.
    inspection: piece?.inspection?.number ?? count.inspections.length,
    box: id,
    first: piece?.first ?? cut + 1,
    ballots: piece?.ballots ?? Math.min(ballots - cut, count.jobSize ?? ballots),
  };
}

export function applyIssued(count: DistrictCount, event: Issued): void {
  const box = count.boxPlaces.get(event.box);
  insist(box !== undefined && count.available(box), `box ${event.box} has no ballots to send out`);
  const { inspection, first, ballots } = nextJobOf(count, box);
  insist(
    event.inspection === inspection && event.first === first && event.ballots === ballots,
    `these are not the next ballots of box ${event.box}`,
  );
  count.change(box, (ledger) => {
    const piece = nextIdlePiece(count, box) ?? ledger.cutPiece(box, ballots);
    ledger.move(piece, 'out');
    count.moveInspection(piece.inspection ?? count.newInspection(piece), 'waiting');
  });
  count.round = event.round ?? count.round;
  count.follower?.sent(box, ballots);
}
