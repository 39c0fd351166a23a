import type { ClaimedInspection } from '#protocol';
import { linesFor, withMark, type Mark } from '../figures/ballot';
import { contestsOn } from '../figures/contest';
import { ballotsIn, plus } from '../figures/counts';
import type { Line, Typed } from '../figures/lines';

/** One ballot in one contest. */
export interface Tap {
  readonly contest: number;
  readonly lines: readonly Line[];
}

/** An inspection in hand, and what has been entered for it. */
export interface Draft {
  readonly job: ClaimedInspection;
  /** By contest. Tapping and typing change the same figures. */
  readonly typed: readonly Typed[];
  /** Oldest first. */
  readonly taps: readonly Tap[];
  /** The contest in view. */
  readonly at: number;
  /** The marks of a ballot in that contest that is not recorded yet. */
  readonly marks: readonly Mark[];
}

export function emptyDraft(job: ClaimedInspection): Draft {
  return { job, typed: contestsOn(job).map(() => ({})), taps: [], at: 0, marks: [] };
}

/** How many ballots the figures are for. Of a box that is known only by a bound, the district's own contest tells. */
export function sizeOf({ job, typed }: Draft): number {
  return job.most === undefined ? job.ballots : (ballotsIn(contestsOn(job)[0], typed[0]) ?? 0);
}

/** The most ballots that the contest in view can take. */
export function roomIn(draft: Draft): number {
  const { job, at } = draft;
  return (at > 0 && sizeOf(draft)) || (job.most ?? job.ballots);
}

export function view(draft: Draft, at: number): Draft {
  return at === draft.at ? draft : { ...draft, at, marks: [] };
}

/** Typing over a line replaces its taps, so those ballots can no longer be undone. */
export function type(draft: Draft, line: Line, text: string): Draft {
  const { at, typed, taps } = draft;
  return {
    ...draft,
    typed: typed.with(at, { ...typed[at], [line]: text }),
    taps: taps.filter((it) => it.contest !== at || !it.lines.includes(line)),
  };
}

/** Records a ballot in the contest in view. Unless it is to `stay`, the view goes to the contest furthest behind. */
export function tap(draft: Draft, lines: readonly Line[], stay: boolean): Draft {
  const { job, at, taps } = draft;
  const typed = draft.typed.with(at, plus(draft.typed[at], lines, 1));
  const entered = contestsOn(job).map((contest, place) => ballotsIn(contest, typed[place]) ?? Infinity);
  const next = stay && entered[at] < roomIn(draft) ? at : entered.indexOf(Math.min(...entered));
  return { job, typed, taps: [...taps, { contest: at, lines }], at: next, marks: [] };
}

/** Where a ballot has one vote, its mark is all of it. */
export function mark(draft: Draft, added: Mark, stay: boolean): Draft {
  const contest = contestsOn(draft.job)[draft.at];
  const marked = { ...draft, marks: withMark(contest, draft.marks, added) };
  return contest.form === 'one' ? record(marked, stay) : marked;
}

export function record(draft: Draft, stay: boolean): Draft {
  const { job, at, marks } = draft;
  return marks.length === 0 ? draft : tap(draft, linesFor(contestsOn(job)[at], marks), stay);
}

/** Takes back the last mark, or else the last ballot, whose contest comes back into view. */
export function undo(draft: Draft): Draft {
  const { typed, taps, marks } = draft;
  const last = taps.at(-1);
  if (marks.length > 0 || !last) return { ...draft, marks: marks.slice(0, -1) };
  const { contest: at, lines } = last;
  return { ...draft, at, typed: typed.with(at, plus(typed[at], lines, -1)), taps: taps.slice(0, -1) };
}
