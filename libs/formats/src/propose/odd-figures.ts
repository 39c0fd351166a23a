import { isPool } from '../table/vocabulary';
import { numberedAs } from '../text/names';
import { listed, quoted } from '../text/wording';
import { added, isCloseAbove, isSlight, MOSTLY, REST_SEARCHED, shareOf, size, type Series } from './sums';

/* What the figures alone say against a list of candidates that no total confirms, be they columns or rows. */

export type Labelled = Series & { readonly label: string };

const MANY_BOXES = 20;
const SEVERAL_BOXES = 8;
/** How far a box's turnout is from the whole's, on average. Shares of the vote differ more. */
const TURNOUT_SPREAD = 0.16;

export const labelsOf = (some: readonly Labelled[]): string => listed(some, ({ label }) => quoted(label));
const varietyOf = ({ values }: Series): number => new Set(values).size;
const together = (some: readonly Series[]): Series => ({ values: added(some, some[0].values.length) });
const kindOf = ({ label }: Labelled): string | undefined =>
  numberedAs(label) ?? /^(?:.* |)(?=[A-Z]$)|\)$| - /.exec(label)?.[0];

/** How far the part is from its usual share of the whole, as a share of itself. */
function unevenness(part: Series, whole: Series): number {
  const usual = size([part]) / size([whole]);
  return (
    size([{ values: part.values.map((it, at) => Math.abs(it - usual * whole.values[at])) }]) / size([part])
  );
}

/** Two contests on one paper have about as many votes in every box. */
export const areAlike = ({ values: left }: Series, { values: right }: Series): boolean =>
  new Set(left).size > 2 &&
  size([{ values: left }]) > 150 &&
  left.filter((it, at) => Math.abs(it - right[at]) > 0.04 * it + 1).length * 8 < left.length;

/** Or some voters skip one, and yet the two keep in step far better than the candidates within each. */
function areContests(...sides: readonly Series[][]): boolean {
  const [left, right] = sides.map(together);
  const ratio = size([left]) / size([right]);
  const within = (side: readonly Series[]): number =>
    unevenness(
      side.reduce((a, b) => (size([b]) > size([a]) ? b : a)),
      together(side),
    );
  return (
    areAlike(left, right) ||
    (varietyOf(left) >= SEVERAL_BOXES &&
      ratio > 0.8 &&
      ratio < 1.25 &&
      sides.some((it) => within(it) > 4 * unevenness(left, right)))
  );
}

/** Whether several runs of the figures after an item each nearly fill it, as contests do their ballots. */
function boundsSeveral(item: Series, after: readonly Series[]): boolean {
  const runs: Series[][] = [[]];
  for (const next of after.slice(0, REST_SEARCHED)) {
    if (size([...runs[runs.length - 1], next]) > size([item])) runs.push([]);
    runs[runs.length - 1].push(next);
  }
  return runs.filter((run) => isCloseAbove(item, run, 0.7)).length > 1;
}

/**
 * Electors and ballots are never less than the votes, but neither is a winner by a landslide. Such a winner
 * is seldom ahead by a hair, or by the same share in each of many boxes.
 */
function looksLikeBound(
  item: Series,
  parts: readonly Series[],
  others: readonly Series[],
  isForeign: boolean,
): boolean {
  if (!isCloseAbove(item, parts, 0.1, 1) || (!isForeign && varietyOf(item) < 4)) return false;
  if (isCloseAbove(item, parts, 0.95, 1)) return true;
  const isCandidate = (it: Series): boolean =>
    !isSlight(it, parts) &&
    !isCloseAbove(it, parts, 0.9) &&
    shareOf(item, (own, at) => own < it.values[at]) < MOSTLY;
  // It would stand beside all candidates, and not among them.
  if (others.some((it) => !parts.includes(it) && isCandidate(it))) return false;
  const votes = together(parts);
  return (
    isForeign ||
    (varietyOf(item) > MANY_BOXES &&
      size([votes]) > 0.3 * size([item]) &&
      unevenness(votes, item) < TURNOUT_SPREAD)
  );
}

/** Why these may not all be candidates of one contest. `isForeign`: no header is known. */
export function oddFigures(all: readonly Labelled[], isForeign: boolean): string | null {
  for (const item of all.toSorted((a, b) => size([b]) - size([a])).slice(0, 2)) {
    const others = all.filter((it) => it !== item);
    // "List 1" is of a kind with "List 2", and "Red (L)" with "Blue (R)", however it fares.
    const kind = kindOf(item);
    if (kind !== undefined && others.every((it) => isPool(it.label) || kindOf(it) === kind)) continue;
    const [after, before] = [all.slice(all.indexOf(item) + 1), all.slice(0, all.indexOf(item))];
    if (varietyOf(item) > 2 && boundsSeveral(item, after))
      return `${quoted(item.label)} looks like the ballots of several contests that follow it`;
    if ([after, before].some((parts) => looksLikeBound(item, parts, others, isForeign)))
      return `${quoted(item.label)} is never less than the figures beside it together, so it may be electors or ballots and no candidate`;
  }
  for (let half = 2; half <= Math.min(all.length - 2, REST_SEARCHED); half++) {
    const [left, right] = [all.slice(0, half), all.slice(half)];
    if (areContests(left, right))
      return `${labelsOf(left)} have about as many votes in every box as ${labelsOf(right)}, like two contests`;
  }
  return null;
}
