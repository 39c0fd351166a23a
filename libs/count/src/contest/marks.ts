import { rankingOf, type Candidate, type Rankings } from '#election';
import type { Entry } from '#protocol';

/** One contest's figures, by candidate's place. Names that were added later have no place in earlier marks. */
export interface Marks {
  /** In a ranked contest, first preferences. */
  readonly votes: readonly number[];
  readonly rankings?: Rankings;
  /** Ballots, each with one vote or more. */
  readonly valid: number;
  readonly blank: number;
  readonly invalid: number;
  readonly disputed: number;
  /** Ballots that do not have the contest. */
  readonly absent: number;
}

export const NO_MARKS: Marks = { votes: [], valid: 0, blank: 0, invalid: 0, disputed: 0, absent: 0 };

export function ballotsIn({ valid, blank, invalid, disputed, absent }: Marks): number {
  return valid + blank + invalid + disputed + absent;
}

function addRankings(a: Rankings | undefined, b: Rankings, sign: 1 | -1): Rankings {
  const sum = new Map(a);
  for (const [key, count] of b) {
    const total = (sum.get(key) ?? 0) + sign * count;
    if (total === 0) sum.delete(key);
    else sum.set(key, total);
  }
  return sum;
}

export function addMarks(a: Marks, b: Marks, sign: 1 | -1 = 1): Marks {
  if (a === NO_MARKS && sign > 0) return b;
  const longer = a.votes.length > b.votes.length ? a : b;
  return {
    votes: longer.votes.map((_, j) => (a.votes[j] ?? 0) + sign * (b.votes[j] ?? 0)),
    rankings: b.rankings ? addRankings(a.rankings, b.rankings, sign) : a.rankings,
    valid: a.valid + sign * b.valid,
    blank: a.blank + sign * b.blank,
    invalid: a.invalid + sign * b.invalid,
    disputed: a.disputed + sign * b.disputed,
    absent: a.absent + sign * b.absent,
  };
}

export function sameMarks(a: Marks, b: Marks): boolean {
  const { votes, rankings, ...ballots } = addMarks(a, b, -1);
  return !rankings?.size && [...votes, ...Object.values(ballots)].every((count) => count === 0);
}

export function figuresOf(marks: Marks, candidates: readonly Candidate[]): Omit<Entry, 'station'> {
  const { votes, rankings, blank, invalid, disputed, absent } = marks;
  const named = (key: string): string[] => rankingOf(key).map((j) => candidates[j].name);
  return {
    votes: Object.fromEntries(candidates.map(({ name }, j) => [name, votes[j] ?? 0])),
    ...(rankings && { rankings: [...rankings].map(([key, count]) => ({ ranking: named(key), count })) }),
    blank,
    invalid,
    disputed,
    ...(absent > 0 && { ballots: ballotsIn(marks) - absent }),
  };
}

/** Whether `part` cannot be part of `whole`. */
export function hasMoreOfAny(part: Marks, whole: Marks): boolean {
  const { votes, rankings, ...ballots } = addMarks(whole, part, -1);
  return [...votes, ...(rankings?.values() ?? []), ...Object.values(ballots)].some((count) => count < 0);
}

/** So many of the ballots of `part`, at least, are not among those of `other`. */
export function ballotsBeyond(part: Marks, other: Marks): number {
  const { votes, rankings, valid, blank, invalid, absent } = addMarks(part, other, -1);
  const sum = (counts: Iterable<number>): number => [...counts].reduce((all, it) => all + Math.max(0, it), 0);
  const hasOneVoteEach = [part, other].every((it) => sum(it.votes) === it.valid);
  const named = hasOneVoteEach ? sum(rankings?.values() ?? votes) : Math.max(valid, ...votes);
  // A ballot that is disputed here may be anything there.
  return sum([named, blank, invalid, absent]) - other.disputed;
}
