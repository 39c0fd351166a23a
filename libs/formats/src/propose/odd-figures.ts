import { isPool } from '../table/vocabulary';
import { numberedAs } from '../text/names';
import { listed, quoted } from '../text/wording';
import {
  gapOf,
  isCloseAbove,
  isSlight,
  MOSTLY,
  REST_SEARCHED,
  shareOf,
  size,
  together,
  type Series,
} from './sums';

/* What the figures alone say against a list of candidates that no total confirms, be they columns or rows. */

export type Labelled = Series & { readonly label: string };

export const MANY_BOXES = 20;
const SEVERAL_BOXES = 8;
const FULL_NAME = /^\p{Lu}\S*(?: \S+)* \p{Lu}\S*$/u;
/** How far a box's turnout is from the whole's, on average. Shares of the vote differ more. */
const TURNOUT_SPREAD = 0.16;

export const labelsOf = (some: readonly Labelled[]): string => listed(some, ({ label }) => quoted(label));
const varietyOf = ({ values }: Series): number => new Set(values).size;
const kindOf = ({ label }: Labelled): string | undefined =>
  numberedAs(label) ?? /^(?:.* |)(?=[A-Z]$)|\)$| - /.exec(label)?.[0];

/** How far the part is from its usual share of the whole, as a share of itself. */
function unevenness(part: Series, whole: Series): number {
  const usual = size([part]) / size([whole]);
  return gapOf(part, [{ values: whole.values.map((it) => usual * it) }]) / size([part]);
}

const unevennessWithin = (some: readonly Series[]): number =>
  unevenness(
    some.reduce((a, b) => (size([b]) > size([a]) ? b : a)),
    together(some),
  );

/** Whether groups of candidates share every box, in proportions that contests on one paper would not have. */
export function areOutOfStep(groups: readonly (readonly Series[])[]): boolean {
  const [first, ...others] = groups.map(together);
  return others.every(
    (it) =>
      it.values.every((own, at) => own > 0 === first.values[at] > 0) &&
      unevenness(it, first) > TURNOUT_SPREAD,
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
  return (
    areAlike(left, right) ||
    (varietyOf(left) >= SEVERAL_BOXES &&
      ratio > 0.8 &&
      ratio < 1.25 &&
      sides.some((it) => unevennessWithin(it) > 4 * unevenness(left, right)))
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

/** Electors and ballots are never less than the votes, and stand beside all candidates, not among them. */
function mayBeBound(item: Series, parts: readonly Series[], others: readonly Series[]): boolean {
  const isCandidate = (it: Series): boolean =>
    !isSlight(it, parts) &&
    !isCloseAbove(it, parts, 0.9) &&
    shareOf(item, (own, at) => own < it.values[at]) < MOSTLY;
  return (
    isCloseAbove(item, parts, 0.95, 1) ||
    (isCloseAbove(item, parts, 0.1, 1) && !others.some((it) => !parts.includes(it) && isCandidate(it)))
  );
}

/** Whether the parts are as large and steady a share of the item as a turnout is. */
function isLikeTurnout(item: Series, parts: readonly Series[], spread = TURNOUT_SPREAD): boolean {
  // Postal boxes have no electors.
  const votes = { values: together(parts).values.map((it, at) => (item.values[at] > 0 ? it : 0)) };
  return size([votes]) > 0.3 * size([item]) && unevenness(votes, item) < Math.min(TURNOUT_SPREAD, spread);
}

/**
 * Why these may not all be candidates of one contest, and whether the file bears that out.
 * `isForeign`: no header is known. `bounds`: the electors, ballots and totals that are stated.
 */
export function oddFigures(
  all: readonly Labelled[],
  isForeign: boolean,
  bounds: readonly Series[] = [],
): { reason: string; isBorneOut: boolean } | null {
  let unproved = null;
  for (const item of all.toSorted((a, b) => size([b]) - size([a])).slice(0, 2)) {
    const others = all.filter((it) => it !== item);
    const rivals = others.filter((it) => !isPool(it.label));
    // "List 1" is of a kind with "List 2", and "Red (L)" with "Blue (R)", however it fares. One list may be "Other".
    const kind = kindOf(item);
    const strangers = rivals.filter((it) => kindOf(it) !== kind);
    if (kind !== undefined && strangers.length <= (rivals.length > 1 ? 1 : 0)) continue;
    const [after, before] = [all.slice(all.indexOf(item) + 1), all.slice(0, all.indexOf(item))];
    if (varietyOf(item) > 2 && boundsSeveral(item, after))
      return {
        reason: `${quoted(item.label)} looks like the ballots of several contests that follow it`,
        isBorneOut: true,
      };
    const parts = [after, before].find((it) => mayBeBound(item, it, others));
    if (!parts || (!isForeign && varietyOf(item) < 3)) continue;
    const reason = `${quoted(item.label)} is never less than the figures beside it together, so it may be electors or ballots`;
    // A winner is seldom ahead by a hair in every box.
    if ((isForeign || varietyOf(item) > 3) && isCloseAbove(item, parts, 0.95, 1))
      return { reason, isBorneOut: true };
    if (bounds.some((it) => isCloseAbove(it, all, 0, 1))) continue;
    const isName = [item, ...rivals].every(({ label }) => FULL_NAME.test(label));
    // Under known headers it takes more: a turnout differs less from box to box than the candidates' shares do.
    const isSteady = varietyOf(item) > MANY_BOXES && isLikeTurnout(item, parts, unevennessWithin(parts));
    if (!isName && (isSteady || (isForeign && isLikeTurnout(item, parts))))
      return { reason, isBorneOut: true };
    if (isForeign || parts.length === others.length || isLikeTurnout(item, parts))
      unproved ??= { reason, isBorneOut: false };
  }
  for (let half = 2; half <= Math.min(all.length - 2, REST_SEARCHED); half++) {
    const [left, right] = [all.slice(0, half), all.slice(half)];
    if (areContests(left, right))
      return {
        reason: `${labelsOf(left)} have about as many votes in every box as ${labelsOf(right)}, like two contests`,
        isBorneOut: true,
      };
  }
  return unproved;
}
