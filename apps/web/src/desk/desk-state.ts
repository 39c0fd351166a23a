import type { BoxProblem, ClaimedInspection } from '#protocol';
import { linesOf, parseCount } from '../figures/counts';

/** An inspection in hand, and what has been entered for it. */
export interface Draft {
  readonly job: ClaimedInspection;
  /** One text for each line. Tapping and typing change the same figures. */
  readonly typed: readonly string[];
  /** The lines tapped, oldest first. */
  readonly taps: readonly number[];
}

/** What ends an inspection at this desk. */
export type Message =
  | { readonly kind: 'result'; readonly counts: readonly number[] }
  | { readonly kind: 'release' }
  | { readonly kind: 'problem'; readonly problem: BoxProblem };

/** How the last inspection ended. */
export type Ending = { readonly draft: Draft } & (
  | { readonly kind: Message['kind'] }
  | { readonly kind: 'refused'; readonly code: string; readonly detail: string }
);

/** All of it is saved at each change, so a reload carries on from the same step. */
export type DeskState =
  | { readonly step: 'idle' | 'waiting' | 'sheets'; readonly last?: Ending }
  | { readonly step: 'counting' | 'checking'; readonly draft: Draft; readonly fault?: string }
  /** The message can no longer change: it may have arrived already, and a repeat must be the same. */
  | { readonly step: 'sending'; readonly draft: Draft; readonly message: Message };

/** An id alone does not say: after a restore or a failover, the same one can name another box. */
function workOf({ election, district, box, first, ballots, candidates }: ClaimedInspection): string {
  return JSON.stringify([election, district, box, first, ballots, candidates]);
}

export function begin(job: ClaimedInspection, last?: Ending): Draft {
  // A box that was taken away and comes back need not be counted twice.
  if (last?.kind === 'refused' && last.code === 'lease_lost') {
    const before = last.draft.job;
    if (before.id === job.id && workOf(before) === workOf(job)) return { ...last.draft, job };
  }
  return { job, typed: linesOf(job.candidates).map(() => ''), taps: [] };
}

function withText(draft: Draft, line: number, text: string): readonly string[] {
  return draft.typed.map((old, index) => (index === line ? text : old));
}

function plus(draft: Draft, line: number, change: number): readonly string[] {
  return withText(draft, line, String((parseCount(draft.typed[line]) ?? 0) + change));
}

/** Typing over a line replaces its taps, so they can no longer be undone. */
export function type(draft: Draft, line: number, text: string): Draft {
  return { ...draft, typed: withText(draft, line, text), taps: draft.taps.filter((it) => it !== line) };
}

export function tap(draft: Draft, line: number): Draft {
  return { ...draft, typed: plus(draft, line, 1), taps: [...draft.taps, line] };
}

export function undo(draft: Draft): Draft {
  const line = draft.taps.at(-1);
  return line === undefined
    ? draft
    : { ...draft, typed: plus(draft, line, -1), taps: draft.taps.slice(0, -1) };
}
