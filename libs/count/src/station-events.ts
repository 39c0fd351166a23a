import { firstEntrant, type Inspection, type Readings } from './custody/box-ledger';
import { leaseOn } from './custody/lease';
import type { DistrictCount } from './district-count';
import { insist, type StationEvent } from './events';
import { readEntry, sameReadings, sizeOf } from './figures';
import { accept, withdrawAll } from './pieces';
import { revise } from './revision';

type Event<Type> = Extract<StationEvent, { type: Type }>;

function applyClaim(count: DistrictCount, inspection: Inspection, { station, name }: Event<'claimed'>): void {
  const { custody, contests } = count;
  insist(inspection.state !== 'withdrawn', `inspection ${inspection.number} is withdrawn`);
  insist(station !== firstEntrant(inspection)?.station, 'two entries must come from two stations');
  // A station that claims again keeps its lease, and may still send figures that it made under the first claim.
  if (inspection.holder?.station !== station) {
    inspection.claims++;
    const lease =
      count.format1?.leaseOn(inspection) ??
      leaseOn(
        custody.boxes[inspection.piece.box],
        inspection,
        contests.flatMap((it) => it.addedNames),
      );
    inspection.holder = { station, name, lease, known: contests.map((it) => it.candidates.length) };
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
  const { problem, found, name, contest, note } = event;
  insist(problem !== 'size' || (Number.isSafeInteger(found) && Number(found) >= 0), 'the size is no number');
  // Each kind has one field of its own, and format 1 logged the other too.
  const statement = {
    problem,
    note,
    ...(problem === 'size' && { found }),
    ...(problem === 'unlisted' && { name, contest }),
  };
  // The same `found` may now be meant for this report.
  if (count.lastCommand?.action === 'found') count.lastCommand = null;
  inspection.reported = [...(inspection.reported ?? []), statement];
  count.custody.change(inspection.piece.box, (ledger) => {
    if (problem !== 'missing') ledger.turnUp();
    ledger.state({ ...statement, by });
    withdrawAll(count, ledger);
  });
  count.follower?.changed();
}

/** Entries that agree vouch together only for the names that all of them had a line for. */
function agreed(entries: readonly Readings[]): Readings | null {
  const [first, second] = entries;
  if (!second) return first;
  if (!sameReadings(first, second)) return null;
  return first.map(
    (it, place) => it && { ...it, known: Math.min(it.known, second[place]?.known ?? it.known) },
  );
}

function enter(count: DistrictCount, inspection: Inspection, readings: Readings): void {
  const { custody } = count;
  const { piece } = inspection;
  const wasOut = piece.state === 'out';
  custody.sums.spent += sizeOf(readings) * custody.boxes[piece.box].cost;
  custody.change(piece.box, (ledger) => {
    ledger.turnUp();
    inspection.entered = readings;
    custody.moveInspection(inspection, 'done');
    piece.inspection = null;
    piece.entries = piece.entries.concat([inspection]);
    if (piece.entries.length < count.settings.entries) {
      if (wasOut) custody.moveInspection(custody.newInspection(piece), 'waiting');
      return;
    }
    const figures = agreed(piece.entries.map(({ entered }) => entered ?? []));
    if (figures) accept(count, ledger, piece, figures);
    else ledger.move(piece, 'differs');
  });
}

function applyEntry(count: DistrictCount, inspection: Inspection, readings: Readings): void {
  const { custody, contests } = count;
  const { piece } = inspection;
  const isPlain = (): boolean => contests.every((it) => it.isTallied(piece.box) || !it.carries(piece.box));
  const isRoutine =
    piece.state === 'out' && !custody.ledger(piece.box).barred && !custody.goesWhole(piece.box) && isPlain();
  if (!isRoutine) return revise(count, [piece.box], () => enter(count, inspection, readings));
  enter(count, inspection, readings);
  if (piece.state === 'differs' || !isPlain()) count.follower?.changed();
  else if (piece.state === 'counted') count.follower?.counted(piece.box, piece.ballots, readings);
}

export function applyStationEvent(count: DistrictCount, event: StationEvent): void {
  const { custody } = count;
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
  const readings = readEntry(count, inspection, event);
  insist(readings.ok, 'the figures do not fit the inspection');
  applyEntry(count, inspection, readings.value);
}
