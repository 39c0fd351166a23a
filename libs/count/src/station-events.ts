import { ballotsIn, readMarks, sameMarks } from './contest/marks';
import { firstEntrant, type Holder, type Inspection, type Reading } from './custody/box-ledger';
import { leaseOn } from './custody/lease';
import type { DistrictCount } from './district-count';
import { insist, type StationEvent } from './events';
import { accept, withdrawAll } from './pieces';

type Event<Type> = Extract<StationEvent, { type: Type }>;

function applyClaim(count: DistrictCount, inspection: Inspection, { station, name }: Event<'claimed'>): void {
  const { custody, contest } = count;
  insist(inspection.state !== 'withdrawn', `inspection ${inspection.number} is withdrawn`);
  insist(station !== firstEntrant(inspection)?.station, 'two entries must come from two stations');
  // A station that claims again keeps its lease, and may still send figures that it made under the first claim.
  if (inspection.holder?.station !== station) {
    inspection.claims++;
    const { id } = custody.boxes[inspection.piece.box];
    const lease = count.format1?.leaseOn(inspection) ?? leaseOn(id, inspection, contest.addedNames);
    inspection.holder = { station, name, lease, known: contest.candidates.length };
  }
  if (inspection.reported) inspection.reported = [];
  custody.moveInspection(inspection, 'held');
}

function applyReport(
  count: DistrictCount,
  inspection: Inspection,
  by: string,
  event: Event<'reported'>,
): void {
  const { problem, found, name, note } = event;
  insist(problem !== 'size' || (Number.isSafeInteger(found) && Number(found) >= 0), 'the size is no number');
  // Each kind has one field of its own, and format 1 logged the other too.
  const statement = {
    problem,
    note,
    ...(problem === 'size' && { found }),
    ...(problem === 'unlisted' && { name }),
  };
  inspection.reported = [...(inspection.reported ?? []), statement];
  count.custody.change(inspection.piece.box, (ledger) => {
    if (problem !== 'missing') ledger.turnUp();
    ledger.state({ ...statement, by });
    withdrawAll(count, ledger);
  });
  count.follower?.changed();
}

/** A name that was added after the claim was still known to a station whose figures have it. */
function knownTo({ contest }: DistrictCount, { known }: Holder, { votes }: Event<'entered'>): number {
  const unknown = contest.candidates.findIndex(({ name }, j) => j >= known && !Object.hasOwn(votes, name));
  return unknown < 0 ? contest.candidates.length : unknown;
}

function applyEntry(count: DistrictCount, inspection: Inspection, reading: Reading): void {
  const { custody, contest } = count;
  const { piece } = inspection;
  const { marks } = reading;
  const wasRoutine =
    piece.state === 'out' && !custody.ledger(piece.box).barred && contest.isTallied(piece.box);
  const wasOut = piece.state === 'out';
  custody.sums.spent += piece.ballots * custody.boxes[piece.box].cost;
  custody.change(piece.box, (ledger) => {
    ledger.turnUp();
    inspection.entered = reading;
    custody.moveInspection(inspection, 'done');
    piece.inspection = null;
    piece.entries = piece.entries.concat([inspection]);
    if (piece.entries.length < count.settings.entries) {
      if (wasOut) custody.moveInspection(custody.newInspection(piece), 'waiting');
    } else if (piece.entries.every(({ entered }) => entered && sameMarks(entered.marks, marks))) {
      // Entries vouch together only for the names that all of them had a line for.
      const known = Math.min(...piece.entries.map(({ entered }) => (entered ?? reading).known));
      accept(count, ledger, piece, { marks, known });
    } else {
      ledger.move(piece, 'differs');
    }
  });
  if (!wasRoutine || piece.state === 'differs' || !contest.isTallied(piece.box)) count.follower?.changed();
  else if (piece.state === 'counted')
    count.follower?.counted(piece.box, piece.ballots - marks.disputed, marks.votes);
}

export function applyStationEvent(count: DistrictCount, event: StationEvent): void {
  const { custody, contest } = count;
  const inspection = custody.inspection(event.inspection);
  const { piece, holder, state } = inspection;
  insist(state !== 'done' && state !== 'void', `inspection ${event.inspection} is over`);
  if (event.type === 'claimed') return applyClaim(count, inspection, event);
  insist(
    holder && holder.station === event.station,
    `that station does not hold inspection ${event.inspection}`,
  );
  if (event.type === 'released') {
    insist(state === 'held', `inspection ${event.inspection} is not held`);
    inspection.releases = (inspection.releases ?? 0) + 1;
    return custody.moveInspection(inspection, 'waiting');
  }
  insist(event.box === custody.boxes[piece.box].id, `inspection ${event.inspection} is of another box`);
  if (event.type === 'reported') return applyReport(count, inspection, holder.name, event);
  insist(event.type === 'entered', 'the kind of event is unknown');
  const marks = readMarks(event, contest.places);
  insist(marks.ok && ballotsIn(marks.value) === piece.ballots, 'the figures do not fit the inspection');
  applyEntry(count, inspection, { marks: marks.value, known: knownTo(count, holder, event) });
}
