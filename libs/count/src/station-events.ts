import { excludedFrom, type Inspection } from './box-ledger';
import type { DistrictCount } from './district-count';
import { insist, type StationEvent } from './events';
import { ballotsIn, readMarks, sameMarks, type Marks } from './marks';
import { accept, withdrawAll } from './pieces';

function applyEntry(count: DistrictCount, inspection: Inspection, marks: Marks): void {
  const { piece } = inspection;
  const wasOut = piece.state === 'out';
  count.sums.spent += piece.ballots * count.boxes[piece.box].cost;
  count.change(piece.box, (ledger) => {
    // A box that somebody has counted is neither missing nor lost for good.
    ledger.writtenOff = false;
    if (ledger.problem?.problem === 'missing') ledger.problem = null;
    inspection.entered = marks;
    count.moveInspection(inspection, 'done');
    piece.inspection = null;
    piece.entries = piece.entries.concat([inspection]);
    if (piece.entries.length < count.settings.entries) {
      if (wasOut) count.moveInspection(count.newInspection(piece), 'waiting');
    } else if (piece.entries.every(({ entered }) => entered && sameMarks(entered, marks))) {
      accept(count, ledger, piece, marks);
    } else {
      ledger.move(piece, 'differs');
    }
  });
  if (!wasOut || piece.state === 'differs') count.follower?.changed();
  else if (piece.state === 'counted')
    count.follower?.counted(piece.box, piece.ballots - marks.disputed, marks.votes);
}

export function applyStationEvent(count: DistrictCount, event: StationEvent): void {
  const inspection = count.inspection(event.inspection);
  const { piece, holder, state } = inspection;
  insist(state !== 'done' && state !== 'void', `inspection ${event.inspection} is over`);
  if (event.type === 'claimed') {
    insist(state !== 'withdrawn', `inspection ${event.inspection} is withdrawn`);
    insist(event.station !== excludedFrom(inspection), 'two entries must come from two stations');
    if (holder?.station !== event.station) {
      const lease = `lease-${inspection.number}-${++inspection.claims}`;
      inspection.holder = { station: event.station, name: event.name, lease };
    }
    return count.moveInspection(inspection, 'held');
  }
  insist(
    holder && holder.station === event.station,
    `that station does not hold inspection ${event.inspection}`,
  );
  if (event.type === 'released') {
    insist(state === 'held', `inspection ${event.inspection} is not held`);
    return count.moveInspection(inspection, 'waiting');
  }
  insist(event.box === count.boxes[piece.box].id, `inspection ${event.inspection} is of another box`);
  if (event.type === 'reported') {
    count.change(piece.box, (ledger) => {
      ledger.problem = { problem: event.problem, found: event.found, note: event.note, by: holder.name };
      withdrawAll(count, ledger);
    });
    return count.follower?.changed();
  }
  insist(event.type === 'entered', 'the kind of event is unknown');
  const marks = readMarks(event, count.places);
  insist(marks.ok && ballotsIn(marks.value) === piece.ballots, 'the figures do not fit the inspection');
  applyEntry(count, inspection, marks.value);
}
