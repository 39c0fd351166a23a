import type { Milestone } from '#election';
import { refuse, type ElectionState } from '#protocol';
import type { Inspection } from './custody/box-ledger';
import type { DistrictCount } from './district-count';
import { FORMAT, type DistrictEvent, type Draft } from './events';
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
export function withdrawable({ custody }: DistrictCount, { state }: Mandate): Inspection[] {
  return [...custody.out].filter(
    (it) => state === 'cancelled' || (it.state === 'waiting' && !custody.recounts.has(it.piece)),
  );
}

/** Sends out what a supervisor wants counted again, as soon as its box is free. */
function issueRecounts(draft: DistrictDraft, { state }: Mandate): void {
  const { custody } = draft.count;
  for (const piece of state === 'cancelled' ? [] : custody.recounts) {
    while (piece.state === 'idle' && custody.available(piece.box))
      draft.record(nextJobOf(draft.count, piece.box));
  }
}

export function withdrawJobs(
  draft: DistrictDraft,
  mandate: Mandate,
  inspections: readonly Inspection[],
): void {
  if (inspections.length > 0)
    draft.record({ type: 'withdrawn', inspections: inspections.map((it) => it.number) });
  issueRecounts(draft, mandate);
}

/** Whether the outcome in the log is the one that the certificate gives, by the rules of the log's format. */
export function isSettled({ contest, outcome, format1, midStep }: DistrictCount): boolean {
  if (midStep || (outcome?.lotLapsed && !format1)) return false;
  return outcome?.winner === certifiedWinner(contest, (format1 ?? contest).standing);
}

/** Ends every change, in the same append: so the log never holds a tally without the outcome that it proves. */
export function settle(draft: DistrictDraft, mandate: Mandate): void {
  const { count } = draft;
  if (!isSettled(count)) {
    const winner = certifiedWinner(count.contest, count.contest.standing);
    if (count.outcome) draft.record({ type: 'reopened' });
    if (winner !== undefined) draft.record({ type: 'proved', winner });
  }
  withdrawJobs(draft, mandate, wantsBallots(count, mandate) ? [] : withdrawable(count, mandate));
}

/** Brings a log of an older format under today's rules, which may reopen it. Nothing else is written before. */
export function upgrade(draft: DistrictDraft, mandate: Mandate): void {
  if (!draft.count.format1) return;
  draft.record({ type: 'upgraded', format: FORMAT });
  settle(draft, mandate);
}
