import { withRealBound, type BoxProblem, type ClaimedInspection } from '#protocol';
import { contestsOn } from '../figures/contest';
import { linesOf } from '../figures/lines';
import { emptyDraft, type Draft } from './draft';

/** What ends an inspection at this desk. A result's figures are its draft's. */
export type Message =
  | { readonly kind: 'result' }
  | { readonly kind: 'release' }
  | { readonly kind: 'problem'; readonly problem: BoxProblem };

/** How the last inspection ended. */
export type Ending = { readonly draft: Draft } & (
  | { readonly kind: Message['kind'] }
  | { readonly kind: 'refused'; readonly code: string; readonly detail: string }
);

/** All of it is saved at each change, so a reload carries on from the same step. */
export type DeskState =
  | { readonly step: 'idle' | 'waiting' | 'naming' | 'sheets'; readonly last?: Ending }
  | { readonly step: 'counting' | 'checking'; readonly draft: Draft; readonly fault?: string }
  /** Neither can change any more: the message may have arrived already, and a repeat must be the same. */
  | { readonly step: 'sending'; readonly draft: Draft; readonly message: Message };

/** An id alone does not say: after a restore or a failover, the same one can name another box. */
function workOf(job: ClaimedInspection): string {
  const contests = contestsOn(job).map(({ id, form, marks, candidates }) => [id, form, marks, candidates]);
  return JSON.stringify([job.election, job.box, job.first, job.ballots, job.most, contests]);
}

export function begin(claimed: ClaimedInspection, last?: Ending): Draft {
  const job = withRealBound(claimed);
  // A box that was taken away and comes back need not be counted twice.
  if (last?.kind === 'refused' && ['lease_lost', 'locked'].includes(last.code)) {
    const before = last.draft.job;
    if (before.id === job.id && workOf(before) === workOf(job)) return { ...last.draft, job };
  }
  return emptyDraft(job);
}

/** As release 1 saved it: one contest of one vote a ballot, with its lines by position. */
interface FirstDraft {
  readonly job: Omit<ClaimedInspection, 'form' | 'marks'>;
  readonly typed: readonly string[];
  readonly taps: readonly number[];
}

function upgradeDraft(saved: Draft | FirstDraft): Draft {
  if ('at' in saved) return saved;
  const draft = emptyDraft({ ...saved.job, form: 'one', marks: 1 });
  const lines = linesOf(contestsOn(draft.job)[0]);
  return {
    ...draft,
    typed: [Object.fromEntries(lines.map((line, place) => [line, saved.typed[place]]))],
    taps: saved.taps.map((place) => ({ contest: 0, lines: [lines[place]] })),
  };
}

/** A desk can be in the middle of a box when the server is upgraded. */
export function upgrade(state: DeskState): DeskState {
  if ('draft' in state) return { ...state, draft: upgradeDraft(state.draft) };
  return state.last ? { ...state, last: { ...state.last, draft: upgradeDraft(state.last.draft) } } : state;
}
