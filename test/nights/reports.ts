import type { Box, District } from './paper';
import { figuresOf, type Sorted } from './piles';

// The table of reports in docs/reports.md, worked out on ballots.

/** Somebody's figures for a box, from its first ballot on. */
export interface Word {
  readonly sorted: readonly Sorted[];
  readonly isWhole: boolean;
}

export interface Report {
  readonly source: string;
  readonly sorted: readonly Sorted[];
  readonly final: boolean;
  /** The whole report of its source that it falls short of. */
  readonly takesBack?: Report;
}

export interface Size {
  readonly size: number;
  readonly bound?: number;
}

export const isWhole = ({ final, sorted }: Report, { size, bound }: Size) =>
  final || sorted.length === (bound ?? size);

export const fits = ({ final, sorted }: Report, { size, bound }: Size) =>
  final && bound === undefined ? sorted.length === size : sorted.length <= (bound ?? size);

type Counts = Record<string, number>;

/** For each contest, the ballots in each pile and the votes for each name or ranking. */
function pilesOf(district: District, box: Box, sorted: readonly Sorted[]) {
  const own = figuresOf(district, box, sorted);
  return [own, ...Object.values(own.contests ?? {})].map((it) => {
    const { blank, invalid, disputed, ballots } = it;
    const votes: Counts =
      'votes' in it ? it.votes : Object.fromEntries(it.rankings.map((r) => [String(r.ranking), r.count]));
    const valid = ballots - blank - invalid - disputed;
    return { votes, piles: { valid, blank, invalid, disputed, absent: sorted.length - ballots } };
  });
}

const beyond = (a: Counts, b: Counts) => Object.keys(a).map((key) => Math.max(0, a[key] - (b[key] ?? 0)));
const sum = (counts: readonly number[]) => counts.reduce((a, b) => a + b, 0);

export function hasMoreOfAny(district: District, box: Box, ...two: (readonly Sorted[])[]) {
  const [a, b] = two.map((it) => pilesOf(district, box, it));
  return a.some((it, at) => sum([...beyond(it.votes, b[at].votes), ...beyond(it.piles, b[at].piles)]) > 0);
}

/** The fewest ballots that a box must hold for both to be parts of it, as far as single piles show. */
export function roomFor(district: District, box: Box, counted: readonly Sorted[], part: readonly Sorted[]) {
  const [had, told] = [counted, part].map((it) => pilesOf(district, box, it));
  const further = told.map((it, at) => {
    const [valid, blank, invalid, , absent] = beyond(it.piles, had[at].piles);
    const votes = beyond(it.votes, had[at].votes);
    const hasSeveral = [it, had[at]].some((each) => sum(Object.values(each.votes)) > each.piles.valid);
    const named = hasSeveral ? Math.max(valid, ...votes) : sum(votes);
    return named + blank + invalid + absent - had[at].piles.disputed;
  });
  return counted.length + Math.max(...further);
}
