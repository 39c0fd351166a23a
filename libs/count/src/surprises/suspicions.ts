import type { BallotForm } from '#election';
import { BoxForecast, sum, type SeenBox } from './box-forecast';

/** A mistake that would explain a box's figures. Candidates and boxes are given by their places. */
export type Mistake =
  | { readonly kind: 'swap'; readonly pair: readonly [number, number] }
  | {
      readonly kind: 'digit';
      readonly candidate: number;
      readonly meant: number;
      readonly takenFromSpoiled: boolean;
    }
  | { readonly kind: 'sheet'; readonly other: number; readonly same: boolean };

export interface Suspicion {
  readonly box: number;
  readonly mistake: Mistake;
  /** By candidate: the forecast, for as many votes as the box would have without the mistake. */
  readonly expected: readonly number[];
}

/** By how much a mistake must fit better than the figures do, in logs. The more forms it can take, the more it needs. */
const EVIDENCE = { swap: 6, digit: 9, sheet: 12, copy: 7 } as const;
/** Mended figures must also leave no more than this part of the misfit: otherwise the box is just unusual. */
const UNEXPLAINED = 0.6;
/** Fewer say too little, and may be one voter's. */
const LEAST_VOTES = 30;
/** A swap or slip that moves less of a box's votes is not worth a supervisor's time. */
const LEAST_SHARE = 0.05;
/** A sheet that is not a copy is looked for among so many boxes on either side in the list. */
const NEIGHBOURS = 25;

type Counted = SeenBox & { readonly votes: readonly number[] };
/** A mistake, and the misfit that is left if it was made. */
type Explanation = readonly [Mistake, number];

/** What may have been meant: with a digit more or fewer, two in the other order, or the first one another. */
function slipsOf(figure: number): number[] {
  const digits = [...String(figure)];
  const meant = ['0', '5'].map((last) => [...digits, last]);
  digits.forEach((digit, at) => {
    meant.push(digits.toSpliced(at, 1));
    if (at > 0) meant.push(digits.toSpliced(at - 1, 2, digit, digits[at - 1]));
  });
  for (const digit of '123456789') meant.push([digit, ...digits], digits.with(0, digit));
  return [...new Set(meant.map((it) => Number(it.join(''))))].filter((it) => it !== figure);
}

function* swaps(forecast: BoxForecast, box: number, seen: Counted, misfit: number): Iterable<Explanation> {
  const { votes, whole } = seen;
  const total = sum(votes);
  const as = (j: number, count: number): number => forecast.misfitOf(box, j, count, total, whole);
  const each = votes.map((count, j) => as(j, count));
  for (let a = 0; a < votes.length; a++) {
    // One of the two has at least half of the evidence.
    if (each[a] < EVIDENCE.swap / 2) continue;
    for (let b = 0; b < votes.length; b++) {
      const pair = votes[a] > votes[b] ? ([a, b] as const) : ([b, a] as const);
      if (Math.abs(votes[a] - votes[b]) >= LEAST_SHARE * total)
        yield [{ kind: 'swap', pair }, misfit - each[a] - each[b] + as(a, votes[b]) + as(b, votes[a])];
    }
  }
}

/** The ballots that the figures would cover with another one in them; `null` if such figures would not have passed. */
function ballotsWith(figure: number, meant: number, seen: SeenBox, form: BallotForm): number | null {
  const { ballots, spoiled, whole, size, bounded, inPieces } = seen;
  const more = meant - figure;
  if (form === 'marks') return meant <= ballots - spoiled ? ballots : null;
  if (bounded || !(whole || inPieces)) return ballots + more <= size ? ballots + more : null;
  // They must add up to a known size, so a slip passes only where the rest was put down as blank or invalid.
  return more > 0 && more <= spoiled ? ballots : null;
}

function* slips(forecast: BoxForecast, box: number, seen: Counted, form: BallotForm): Iterable<Explanation> {
  // First preferences are sums that nobody typed.
  if (form === 'ranking') return;
  const total = sum(seen.votes);
  for (const [candidate, figure] of seen.votes.entries()) {
    if (forecast.misfitOf(box, candidate, figure, total, seen.whole) < 1) continue;
    for (const meant of slipsOf(figure)) {
      const ballots = ballotsWith(figure, meant, seen, form);
      if (ballots === null || Math.abs(meant - figure) < LEAST_SHARE * total) continue;
      if (total + meant - figure < LEAST_VOTES) continue;
      const mended = { votes: seen.votes.with(candidate, meant), ballots, whole: seen.whole };
      const takenFromSpoiled = form === 'one' && ballots === seen.ballots;
      yield [{ kind: 'digit', candidate, meant, takenFromSpoiled }, forecast.misfit(box, mended)];
    }
  }
}

/** The sheet of a box that has none yet, or that has this one's. */
function* sheets(forecast: BoxForecast, box: number, boxes: readonly SeenBox[]): Iterable<Explanation> {
  const seen = boxes[box];
  const last = Math.min(boxes.length - 1, box + NEIGHBOURS);
  for (let other = Math.max(0, box - NEIGHBOURS); seen.whole && other <= last; other++) {
    const its = boxes[other];
    if (
      other === box ||
      !forecast.own.has(other) ||
      (its.bounded ? seen.ballots > its.size : seen.ballots !== its.size)
    )
      continue;
    const isExchanged = (): boolean =>
      sum(its.votes ?? []) > 0 && forecast.misfit(other, its) - forecast.misfit(box, its) > EVIDENCE.swap;
    if (!its.votes || isExchanged())
      yield [{ kind: 'sheet', other, same: false }, forecast.misfit(other, seen)];
  }
}

/** By box: the other one of two that have the very same votes, if chance is a poor reason. Of the two, it fits worse. */
function copies(
  forecast: BoxForecast,
  boxes: readonly SeenBox[],
  judged: readonly number[],
): Map<number, number> {
  const alike = new Map<string, number[]>();
  const ofSize = new Map<number, number>();
  for (const box of judged) {
    const key = String(boxes[box].votes);
    if (!alike.get(key)?.push(box)) alike.set(key, [box]);
    ofSize.set(boxes[box].size, (ofSize.get(boxes[box].size) ?? 0) + 1);
  }
  const found = new Map<number, number>();
  for (const pair of alike.values()) {
    if (pair.length !== 2) continue;
    const [first, second] = pair.map((box) => forecast.misfit(box, boxes[box]));
    const [copy, original] = first > second ? pair : pair.toReversed();
    const { votes, bounded, whole, size } = boxes[copy];
    // Two boxes of just the same electorate would agree on a figure this rarely. An exact size gives the largest away.
    const rarity = (votes ?? []).map((count) => Math.log1p(4 * Math.PI * count) / 2).sort((a, b) => b - a);
    const isExact = whole && !bounded;
    const tries = Math.max(1, (isExact ? (ofSize.get(size) ?? 0) : judged.length) - 1);
    const evidence = sum(rarity.slice(isExact ? 1 : 0)) - Math.log(tries) + Math.abs(first - second);
    if (evidence > EVIDENCE.copy) found.set(copy, original);
  }
  return found;
}

function likeliest(explanations: readonly Explanation[], misfit: number): Mistake | undefined {
  let [best, least]: [Mistake | undefined, number] = [undefined, misfit];
  for (const [mistake, left] of explanations) {
    const cost = left + EVIDENCE[mistake.kind];
    if (cost < least && left <= UNEXPLAINED * misfit) [best, least] = [mistake, cost];
  }
  return best;
}

/** The boxes of one contest whose figures one mistake explains far better than the forecast does. */
export function suspicionsAmong(boxes: readonly SeenBox[], form: BallotForm): Suspicion[] {
  const judged = boxes.flatMap(({ votes }, box) => (votes && sum(votes) >= LEAST_VOTES ? box : []));
  if (judged.length === 0) return [];
  const forecast = new BoxForecast(boxes, boxes[judged[0]].votes?.length ?? 0);
  const copied = copies(forecast, boxes, judged);
  const explain = (box: number, seen: Counted): Mistake | undefined => {
    const other = copied.get(box);
    if (other !== undefined) return { kind: 'sheet', other, same: true };
    const misfit = forecast.misfit(box, seen);
    if (misfit <= EVIDENCE.swap) return undefined;
    const ofFigures = [...swaps(forecast, box, seen, misfit), ...slips(forecast, box, seen, form)];
    return likeliest([...ofFigures, ...sheets(forecast, box, boxes)], misfit);
  };
  return judged.flatMap((box) => {
    const votes = boxes[box].votes ?? [];
    const mistake = explain(box, { ...boxes[box], votes });
    if (!mistake) return [];
    const total = sum(mistake.kind === 'digit' ? votes.with(mistake.candidate, mistake.meant) : votes);
    return { box, mistake, expected: votes.map((_, j) => forecast.expected(box, j, total)) };
  });
}
