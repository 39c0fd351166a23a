import { ok, type Result } from '#election';
import { refuse, refuseInput, type BoxProblem, type Figures, type Refusal } from '#protocol';
import { excludedFrom, type Inspection } from './box-ledger';
import type { DistrictCount } from './district-count';
import { ballotsIn, readMarks, refuseMismatch, sameMarks } from './marks';
import { CANCELLED, settle, wantsBallots, withdrawJobs, type DistrictDraft, type Mandate } from './settle';

export interface StationName {
  readonly id: string;
  readonly name: string;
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
  const inspection = count.inspections.at(number);
  if (!inspection || !count.out.has(inspection)) return { kind: 'gone' };
  const { recount } = inspection.piece;
  if (mandate.state === 'cancelled' || (!recount && !wantsBallots(count, mandate))) {
    withdrawJobs(draft, mandate, [inspection]);
    return { kind: 'gone' };
  }
  if (mandate.state === 'paused' || excludedFrom(inspection) === station.id) return { kind: 'later' };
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
  const inspection = count.inspections.at(ticket.inspection);
  if (!inspection) return refuse('not_found', 'There is no such inspection.');
  if (mandate.state === 'cancelled') return CANCELLED;
  if (inspection.state === 'void') return refuse('lease_lost', 'A supervisor changed the box: claim again.');
  const { holder } = inspection;
  if (holder?.station === ticket.station && holder.lease === ticket.lease) return ok(inspection);
  return refuse('lease_lost', 'The lease is not the current one: another station has taken the inspection.');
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
  const marks = readMarks(figures, count.places);
  if (!marks.ok) return marks;
  const { piece, entered } = held.value;
  if (entered && sameMarks(entered, marks.value)) return ok('repeat');
  if (ballotsIn(marks.value) !== piece.ballots) return refuseMismatch(ballotsIn(marks.value), piece.ballots);
  if (entered)
    return refuse('result_differs', 'Other figures are stored for it. Only a supervisor can correct them.');
  const { blank, invalid, disputed } = marks.value;
  draft.record({
    type: 'entered',
    inspection: ticket.inspection,
    station: ticket.station,
    box: count.boxes[piece.box].id,
    votes: figures.votes,
    ...(blank > 0 && { blank }),
    ...(invalid > 0 && { invalid }),
    ...(disputed > 0 && { disputed }),
  });
  settle(draft, mandate, piece.box);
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

export function report(
  draft: DistrictDraft,
  mandate: Mandate,
  ticket: Ticket,
  { problem, found, note }: BoxProblem,
): Result<Inspection, Refusal> {
  const { count } = draft;
  const held = checkLease(count, mandate, ticket);
  if (!held.ok) return held;
  if (problem === 'size' && found === undefined) {
    return refuseInput([{ path: 'found', message: 'must say how many ballots the box holds' }]);
  }
  const { state, piece } = held.value;
  if (state === 'done') return refuse('conflict', 'Its result is stored. Only a supervisor can correct it.');
  // Only from the hands that hold it: a repeat must not bar a box that a supervisor has since cleared.
  if (state === 'held') {
    const { inspection, station } = ticket;
    draft.record({
      type: 'reported',
      inspection,
      station,
      box: count.boxes[piece.box].id,
      problem,
      found,
      note,
    });
    settle(draft, mandate);
  }
  return held;
}
