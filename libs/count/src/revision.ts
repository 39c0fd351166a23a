import type { ContestCount } from './contest/contest-count';
import type { DistrictCount } from './district-count';

/** A box as one contest had it before a change. */
export interface BoxBefore {
  readonly box: number;
  readonly open: number;
  readonly doubt: number;
  readonly counted: number;
  readonly votes: readonly number[] | null;
}

function stateOf(contest: ContestCount, box: number): BoxBefore {
  return {
    box,
    open: contest.open(box),
    doubt: contest.doubt(box),
    counted: contest.counted(box),
    votes: contest.votes(box),
  };
}

function hasGoneBack(contest: ContestCount, { box, open, doubt }: BoxBefore): boolean {
  return contest.open(box) > open || contest.doubt(box) > doubt;
}

/** Runs an `edit` that changes nothing but `boxes`, and tells the follower of just those if it can. */
export function revise(count: DistrictCount, boxes: readonly number[], edit: () => void): void {
  const { follower, contests } = count;
  if (!follower) return edit();
  const distinct = [...new Set(boxes)];
  const before = contests.map((contest) =>
    distinct.filter((box) => contest.carries(box)).map((box) => stateOf(contest, box)),
  );
  edit();
  if (contests.some((contest) => before[contest.place].some((it) => hasGoneBack(contest, it))))
    follower.changed();
  else follower.revised(before);
}
