import { rankingOf, type BoxContents } from '#election';
import type { ContestFigures } from '#protocol';

/** One contest's ballots in a box, sorted into heaps of like ones. */
export interface BallotKinds {
  /** The candidates' places on each kind of valid ballot. */
  readonly marked: readonly (readonly number[])[];
  /** How many there are of each of those, and then of the blank and of the invalid. */
  readonly counts: readonly number[];
  readonly isRanked: boolean;
}

/**
 * Totals do not say which marks share a ballot. Dealing them round the valid ballots in turn gives ballots that
 * could have been cast whenever any could: none has a mark more than it must, or a candidate twice.
 */
function deal(votes: readonly number[], valid: number): [number[], number][] {
  if (valid === 0) return [];
  let dealt = 0;
  const starts = votes.map((count) => (dealt += count) - count);
  const cuts = [...new Set([...starts, dealt].map((start) => start % valid))].sort((a, b) => a - b);
  return cuts.map((ballot, cut) => {
    const passes = (end: number): number => Math.ceil((end - ballot) / valid);
    const marks = votes.flatMap((count, j) =>
      new Array<number>(passes(starts[j] + count) - passes(starts[j])).fill(j),
    );
    return [marks, (cuts[cut + 1] ?? valid) - ballot];
  });
}

export function kindsOf({ votes, valid, rankings, blank, invalid }: BoxContents): BallotKinds {
  const heaps: (readonly [number[], number])[] = rankings
    ? [...rankings].map(([key, count]) => [rankingOf(key), count])
    : valid === undefined
      ? votes.map((count, j) => [[j], count])
      : deal(votes, valid);
  return {
    marked: heaps.map(([marks]) => marks),
    counts: [...heaps.map(([, count]) => count), blank, invalid],
    isRanked: rankings !== undefined,
  };
}

/** What a station reports that has `found` so many of each kind. */
export function figuresOfKinds(
  { marked, isRanked }: BallotKinds,
  found: readonly number[],
  candidates: readonly string[],
): ContestFigures {
  const [blank, invalid] = found.slice(marked.length);
  if (isRanked) {
    const rankings = marked.flatMap((marks, kind) =>
      found[kind] > 0 ? [{ ranking: marks.map((j) => candidates[j]), count: found[kind] }] : [],
    );
    return { rankings, blank, invalid };
  }
  const votes = new Map<string, number>();
  marked.forEach((marks, kind) => {
    if (found[kind] === 0) return;
    for (const j of marks) votes.set(candidates[j], (votes.get(candidates[j]) ?? 0) + found[kind]);
  });
  return { votes: Object.fromEntries(votes), blank, invalid };
}
