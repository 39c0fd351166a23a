import type { Piece } from './custody/box-ledger';
import type { Custody } from './custody/custody';
import type { DistrictCount } from './district-count';
import { insist, type Issued } from './events';

export function nextIdlePiece(custody: Custody, box: number): Piece | undefined {
  const { idle } = custody.ledger(box);
  return idle.find((piece) => custody.recounts.has(piece)) ?? idle[0];
}

/** The event that sends out the next job of an available box. */
export function nextJobOf({ custody }: DistrictCount, box: number): Issued {
  const { id, ballots } = custody.boxes[box];
  const { cut } = custody.ledger(box);
  const piece = nextIdlePiece(custody, box);
  return {
    type: 'issued',
    // A withdrawn inspection keeps its number, so that its last holder's late result still fits.
    inspection: piece?.inspection?.number ?? custody.inspections.length,
    box: id,
    first: piece?.first ?? cut + 1,
    ballots:
      piece?.ballots ?? Math.min(ballots - cut, (custody.goesWhole(box) ? null : custody.jobSize) ?? ballots),
  };
}

export function applyIssued(count: DistrictCount, event: Issued): void {
  const { custody } = count;
  const box = custody.places.get(event.box);
  insist(
    box !== undefined && (count.format1 ?? custody).available(box),
    `box ${event.box} has no ballots to send out`,
  );
  const { inspection, first, ballots } = nextJobOf(count, box);
  insist(
    event.inspection === inspection && event.first === first && event.ballots === ballots,
    `these are not the next ballots of box ${event.box}`,
  );
  const open = count.contest.open(box);
  custody.change(box, (ledger) => {
    const piece = nextIdlePiece(custody, box) ?? ledger.cutPiece(box, ballots);
    ledger.move(piece, 'out');
    const inspection = piece.inspection ?? custody.newInspection(piece);
    if (inspection.releases) inspection.releases = 0;
    custody.moveInspection(inspection, 'waiting');
  });
  count.round = event.round ?? count.round;
  // Only format 1 could send out a box that is barred today.
  if (custody.ledger(box).barred) count.follower?.changed();
  else count.follower?.sent(box, open - count.contest.open(box));
}
