import { ok, type Milestone, type Result } from '#election';
import { refuse, type ElectionState, type Refusal } from '#protocol';
import type { Inspection } from './box-ledger';
import { effectOf, eligible, repeatKey } from './commands';
import type { DistrictCount } from './district-count';
import type { Commanded, DistrictEvent, Draft } from './events';
import { certifiedWinner } from './fold-district';
import { nextJobOf } from './issue';

export type DistrictDraft = Draft<DistrictCount, DistrictEvent>;

/** What a district needs to know of its election. */
export interface Mandate {
  readonly state: ElectionState;
  readonly stopAt: Milestone;
}

export const CANCELLED = refuse('cancelled', 'The election is cancelled.');

export function wantsBallots(count: DistrictCount, { state, stopAt }: Mandate): boolean {
  return state === 'counting' && (count.outcome === null || stopAt === 'full');
}

/** Those that nobody has claimed, and that the count may do without. */
export function withdrawable(count: DistrictCount, { state }: Mandate): Inspection[] {
  return [...count.out].filter(
    (it) => state === 'cancelled' || (it.state === 'waiting' && !it.piece.recount),
  );
}

/** Sends out what a supervisor wants counted again of a box, as soon as the box is free. */
function issueRecounts(draft: DistrictDraft, box: number): void {
  const { count } = draft;
  while (count.available(box) && count.ledger(box).idle.some((piece) => piece.recount)) {
    draft.record(nextJobOf(count, box));
  }
}

export function withdrawJobs(
  draft: DistrictDraft,
  { state }: Mandate,
  inspections: readonly Inspection[],
): void {
  if (inspections.length === 0) return;
  draft.record({ type: 'withdrawn', inspections: inspections.map((it) => it.number) });
  if (state !== 'cancelled') for (const { piece } of inspections) issueRecounts(draft, piece.box);
}

/** Whether the outcome in the log is the one that the certificate gives. */
export function isSettled(count: DistrictCount): boolean {
  if (count.outcome?.winner !== certifiedWinner(count)) return false;
  return count.filledBy === null || eligible(count).includes(count.filledBy);
}

/** Ends every change, in the same append: so the log never holds a tally without the outcome that it proves. */
export function settle(draft: DistrictDraft, mandate: Mandate, changedBox?: number): void {
  const { count } = draft;
  if (!isSettled(count)) {
    const winner = certifiedWinner(count);
    if (count.outcome) draft.record({ type: 'reopened' });
    if (winner !== undefined) draft.record({ type: 'proved', winner });
  }
  if (!wantsBallots(count, mandate)) withdrawJobs(draft, mandate, withdrawable(count, mandate));
  if (changedBox !== undefined) issueRecounts(draft, changedBox);
}

export function commandDistrict(
  draft: DistrictDraft,
  mandate: Mandate,
  command: Commanded,
): Result<void, Refusal> {
  if (mandate.state === 'cancelled') return CANCELLED;
  const key = repeatKey(command);
  if (key !== null && key === draft.count.lastAddition) {
    return refuse(
      'conflict',
      'Just this is recorded already. To record it a second time, give another reason.',
    );
  }
  const effect = effectOf(draft.count, command);
  if (!effect.ok) return effect;
  draft.record(command);
  const box = 'box' in command && typeof command.box === 'string' ? command.box : undefined;
  settle(draft, mandate, box === undefined ? undefined : draft.count.boxPlaces.get(box));
  return ok(undefined);
}
