import { certify, hasQuorum, type Milestone } from '#election';
import { refuse, type ElectionState } from '#protocol';
import type { ContestCount } from './contest/contest-count';
import type { Inspection } from './custody/box-ledger';
import type { DistrictCount } from './district-count';
import { FORMAT, type DistrictEvent, type Draft } from './events';
import { certifiedOutcome, isSameOutcome } from './fold-district';
import { nextJobOf } from './issue';

export type DistrictDraft = Draft<DistrictCount, DistrictEvent>;

/** What a district needs to know of its election. */
export interface Mandate {
  readonly state: ElectionState;
  readonly stopAt: Milestone;
  /** It has reached `stopAt`. If it is still counting, that is for districts that go on to the full count. */
  readonly hasStopped?: boolean;
  readonly isLocked?: boolean;
}

export const CANCELLED = refuse('cancelled', 'The election is cancelled.');
export const LOCKED = refuse(
  'locked',
  'The result is official, and nothing is stored. An admin can unlock it, with a reason; then send this again.',
);

/** That nobody wins can be proved before it is known whether there is a quorum for a run-off. The count then goes on. */
export function isDecided(contest: ContestCount): boolean {
  if (contest.proved?.outcome.winner !== null || contest.quorum === undefined) return contest.proved !== null;
  const { standing } = contest;
  const verdict = certify(contest, standing);
  return hasQuorum(contest, standing) !== null || (verdict.kind === 'nobody' && verdict.empty === true);
}

export function wantsBallots({ contest, contests, countAll }: DistrictCount, mandate: Mandate): boolean {
  const { state, stopAt, hasStopped } = mandate;
  const isEnough =
    stopAt === 'national' ? isDecided(contest) : stopAt === 'districts' && contests.every(isDecided);
  return state === 'counting' && (countAll || !(hasStopped || isEnough));
}

/** Those that nobody has claimed, and that the count may do without. */
export function withdrawable({ custody }: DistrictCount, { state }: Mandate): Inspection[] {
  return [...custody.out].filter(
    (it) => state === 'cancelled' || (it.state === 'waiting' && !custody.recounts.has(it.piece)),
  );
}

/** Those that a report has made needless. One that is in hand goes on, and its result checks the report. */
function overtaken({ custody }: DistrictCount): Inspection[] {
  return [...custody.out].filter(({ state, piece }) => state === 'waiting' && custody.isSpokenFor(piece.box));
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

function isContestSettled(count: DistrictCount, contest: ContestCount): boolean {
  if (contest.proved?.lotLapsed && !count.format1) return false;
  return isSameOutcome(contest.proved?.outcome ?? null, certifiedOutcome(count, contest));
}

/** Whether each outcome in the log is the one that the certificate gives. */
export function isSettled(count: DistrictCount): boolean {
  return !count.midStep && count.contests.every((contest) => isContestSettled(count, contest));
}

/** Ends every change, in the same append: so the log never holds a tally without the outcome that it proves. */
export function settle(draft: DistrictDraft, mandate: Mandate): void {
  const { count } = draft;
  for (const contest of count.contests.filter((it) => !isContestSettled(count, it))) {
    const outcome = certifiedOutcome(count, contest);
    if (contest.proved) draft.record({ type: 'reopened', ...contest.named });
    if (outcome) draft.record({ type: 'proved', ...contest.named, ...outcome });
  }
  withdrawJobs(
    draft,
    mandate,
    wantsBallots(count, mandate) ? overtaken(count) : withdrawable(count, mandate),
  );
}

/** Brings a log of an older format under today's rules, which may reopen it. Nothing else is written before. */
export function upgrade(draft: DistrictDraft, mandate: Mandate): void {
  if (!draft.count.format1) return;
  draft.record({ type: 'upgraded', format: FORMAT });
  settle(draft, mandate);
}
