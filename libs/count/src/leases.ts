import { FieldReader, LIMITS, ok, type Result } from '#election';
import { BOX_PROBLEMS, refuse, refuseInput, type BoxProblem, type Figures, type Refusal } from '#protocol';
import { firstEntrant, sameProblem, type Inspection } from './custody/box-ledger';
import { nameKey } from './custody/names';
import type { DistrictCount } from './district-count';
import { readEntry, readFigures, sameReadings, sizeOf, toLog } from './figures';
import {
  CANCELLED,
  LOCKED,
  settle,
  wantsBallots,
  withdrawJobs,
  type DistrictDraft,
  type Mandate,
} from './settle';

export interface StationName {
  readonly id: string;
  readonly name: string;
  /** Where it is, if that is to be checked. */
  readonly site?: string;
  /** The id of another station of the same name, known not to be this one enrolled again. */
  readonly namesake?: string;
}

/** Whether an entry by `first` keeps `station` from making the second. Ids do not outlast a restore; names do. */
export function isSameStation(first: Pick<StationName, 'id' | 'name'>, station: StationName): boolean {
  return (
    first.id === station.id ||
    (nameKey(first.name) === nameKey(station.name) && first.id !== station.namesake)
  );
}

/** A station's word that it holds an inspection. */
export interface Ticket {
  readonly inspection: number;
  readonly station: string;
  readonly lease: string;
}

/** `gone`: the job is stale, and is dropped. `later`: it is wanted, but not now or not from this station. */
export type Claim =
  { readonly kind: 'held'; readonly inspection: Inspection } | { readonly kind: 'gone' | 'later' };

/** For a job that came off its queue: if another station holds it, that lease has run out. */
export function claim(draft: DistrictDraft, mandate: Mandate, number: number, station: StationName): Claim {
  const { count } = draft;
  const { custody } = count;
  const inspection = custody.inspections.at(number);
  if (!inspection || !custody.out.has(inspection)) return { kind: 'gone' };
  // A job can outlive the lines that issued it, and its number go to a box somewhere else.
  const { site } = custody.boxes[inspection.piece.box];
  if (site !== (station.site ?? site)) return { kind: 'gone' };
  const recount = custody.recounts.has(inspection.piece);
  if (
    mandate.state === 'cancelled' ||
    (!recount && !wantsBallots(count, mandate)) ||
    custody.isSpokenFor(inspection.piece.box)
  ) {
    withdrawJobs(draft, mandate, [inspection]);
    return { kind: 'gone' };
  }
  const first = firstEntrant(inspection);
  if (
    mandate.state === 'paused' ||
    mandate.isLocked ||
    (first && isSameStation({ id: first.station, name: first.name }, station))
  )
    return { kind: 'later' };
  if (inspection.state !== 'held' || inspection.holder?.station !== station.id) {
    draft.record({ type: 'claimed', inspection: number, station: station.id, name: station.name });
  }
  return { kind: 'held', inspection };
}

/** The inspection, if the ticket's lease is not lost. */
export function checkLease(
  count: DistrictCount,
  mandate: Mandate,
  ticket: Ticket,
): Result<Inspection, Refusal> {
  const inspection = count.custody.inspections.at(ticket.inspection);
  if (!inspection) return refuse('not_found', 'There is no such inspection.');
  if (mandate.state === 'cancelled') return CANCELLED;
  if (inspection.state === 'void') return refuse('lease_lost', 'A supervisor changed the box: claim again.');
  const { holder } = inspection;
  if (holder?.station === ticket.station && holder.lease === ticket.lease) return ok(inspection);
  return refuse(
    'lease_lost',
    'The lease is not the current one: another station has taken the inspection, or the count was restored. Claim again.',
  );
}

export function submit(
  draft: DistrictDraft,
  mandate: Mandate,
  ticket: Ticket,
  figures: Figures,
): Result<'stored' | 'repeat', Refusal> {
  const { count } = draft;
  const held = checkLease(count, mandate, ticket);
  if (!held.ok) return held;
  const { piece, entered } = held.value;
  const readings = readEntry(count, held.value, figures);
  if (entered) {
    // A supervisor may have corrected the size since, and a repeat is still a repeat.
    const again = readFigures(count, figures, {
      box: piece.box,
      ballots: sizeOf(entered),
    });
    if (again.ok && sameReadings(entered, again.value)) return ok('repeat');
  }
  if (!readings.ok) return readings;
  if (entered)
    return refuse('result_differs', 'Other figures are stored for it. Only a supervisor can correct them.');
  if (mandate.isLocked) return LOCKED;
  const { inspection, station } = ticket;
  draft.record({
    type: 'entered',
    inspection,
    station,
    box: count.custody.boxes[piece.box].id,
    ...toLog(figures),
  });
  settle(draft, mandate);
  return ok('stored');
}

export function release(draft: DistrictDraft, mandate: Mandate, ticket: Ticket): Result<Inspection, Refusal> {
  const held = checkLease(draft.count, mandate, ticket);
  if (held.ok && held.value.state === 'held') {
    draft.record({ type: 'released', inspection: ticket.inspection, station: ticket.station });
    settle(draft, mandate);
  }
  return held;
}

function readProblem(
  count: DistrictCount,
  box: number,
  { problem, found, name, contest, note }: BoxProblem,
): Result<BoxProblem, Refusal> {
  const read = new FieldReader();
  read.choice('problem', problem, BOX_PROBLEMS);
  if (problem === 'size' && found === undefined)
    read.note('found', 'must say how many ballots the box holds');
  else if (problem === 'size') read.whole('found', found, 0, LIMITS.ballotsPerBox);
  if (problem === 'unlisted') read.name('name', name);
  if (problem === 'unlisted' && !count.contestNamed(contest)?.carries(box))
    read.note('contest', 'is no further contest that the box carries');
  if (read.faults.length > 0) return refuseInput(read.faults);
  return ok({
    problem,
    ...(problem === 'size' && { found }),
    ...(problem === 'unlisted' && { name, contest }),
    note,
  });
}

/** Like a result, a problem is welcome for as long as the lease is not lost. */
export function report(
  draft: DistrictDraft,
  mandate: Mandate,
  ticket: Ticket,
  given: BoxProblem,
): Result<Inspection, Refusal> {
  const { count } = draft;
  const held = checkLease(count, mandate, ticket);
  if (!held.ok) return held;
  const problem = readProblem(count, held.value.piece.box, given);
  if (!problem.ok) return problem;
  const { state, piece, reported } = held.value;
  // A repeat must not bar a box that a supervisor has since cleared.
  if (reported?.some((it) => sameProblem(it, problem.value))) return held;
  if (state === 'done') return refuse('conflict', 'Its result is stored. Only a supervisor can correct it.');
  if (mandate.isLocked) return LOCKED;
  const { inspection, station } = ticket;
  draft.record({
    type: 'reported',
    inspection,
    station,
    box: count.custody.boxes[piece.box].id,
    ...problem.value,
  });
  settle(draft, mandate);
  return held;
}
