import { ok, unknownName, type Result } from '#election';
import { refuse, type Refusal } from '#protocol';
import type { Inspection, Piece } from './custody/box-ledger';
import type { Custody } from './custody/custody';
import { nextIdlePiece, nextJobOf } from './issue';
import { isSameStation, type StationName } from './leases';
import { CANCELLED, LOCKED, type DistrictDraft, type Mandate } from './settle';

function mayEnter(piece: Piece | undefined, station: StationName): boolean {
  const first = piece?.entries[0]?.holder;
  return !first || !isSameStation({ id: first.station, name: first.name }, station);
}

function waitingFor(custody: Custody, box: number, station: StationName): Inspection | undefined {
  const piece = custody
    .ledger(box)
    .pieces.find((it) => it.inspection?.state === 'waiting' && mayEnter(it, station));
  return piece?.inspection ?? undefined;
}

/** Why a station cannot have a box now; `null` if it can. */
export function whyNotFree(custody: Custody, box: number, station: StationName): string | null {
  const { barred, annulled, flying, differing, idle } = custody.ledger(box);
  const { site } = custody.boxes[box];
  if (site !== (station.site ?? site)) return `it is at another site, ${site}`;
  if (annulled) return 'it is annulled';
  if (barred || custody.ledger(box).weighed.waits) return 'it waits for the supervisor';
  if (custody.isSpokenFor(box)) return 'it is counted';
  if (waitingFor(custody, box, station)) return null;
  if (custody.available(box) && mayEnter(nextIdlePiece(custody, box), station)) return null;
  if (flying + idle.length > 0) return 'another station has it, or has to make its second entry';
  return differing > 0 ? 'it waits for the supervisor' : 'it is counted';
}

/** Gives a station the box that it asks for, whether or not a proof needs it. */
export function claimBox(
  draft: DistrictDraft,
  mandate: Mandate,
  id: string,
  station: StationName,
): Result<Inspection, Refusal> {
  const { custody } = draft.count;
  const box = custody.places.get(id);
  if (box === undefined)
    return refuse('conflict', `${JSON.stringify(id)}: ${unknownName('box', id, custody.places.keys())}`);
  if (mandate.state === 'cancelled') return CANCELLED;
  if (mandate.isLocked) return LOCKED;
  const inHand = [...custody.out].find(
    ({ piece, state, holder }) => piece.box === box && state === 'held' && holder?.station === station.id,
  );
  if (inHand) return ok(inHand);
  const why = mandate.state === 'paused' ? 'the count is paused' : whyNotFree(custody, box, station);
  if (why) return refuse('conflict', `You cannot have ${JSON.stringify(id)}: ${why}.`);
  const waiting = waitingFor(custody, box, station);
  const job = waiting ? null : nextJobOf(draft.count, box);
  if (job) draft.record(job);
  const inspection = waiting ?? custody.inspection(job?.inspection ?? -1);
  draft.record({ type: 'claimed', inspection: inspection.number, station: station.id, name: station.name });
  return ok(inspection);
}
