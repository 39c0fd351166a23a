import { sum } from '../table/numbers';
import { numberedAs } from '../text/names';
import { listed, quoted } from '../text/wording';
import type { Draft } from './draft';
import { shown, type Item } from './items';
import { added, isConvincing, shareOf, type Series } from './sums';

export const MOSTLY = 0.85;
const MANY_BOXES = 20;
export const REST_SEARCHED = 40;

export const names = (items: readonly Item[]): string => listed(items, (it) => quoted(shown(it)));
export const size = (items: readonly Series[]): number => sum(items.map(({ values }) => sum(values)));
/** Whether an item is as small beside the votes as spoilt ballots are. */
export const isSlight = (item: Series, votes: readonly Series[]): boolean =>
  size([item]) > 0 && size([item]) < 0.05 * size(votes);

/** Whether a series is nearly the sum of some others in every box, and never less but for a slip. */
export function isCloseAbove(total: Item, parts: readonly Item[], least: number, share = MOSTLY): boolean {
  const sums = added(parts, total.values.length);
  const isClose = (figure: number, at: number): boolean =>
    sums[at] <= figure + parts.length && sums[at] >= least * figure;
  return parts.length > 1 && isConvincing(total) && shareOf(total, isClose) >= share;
}

/** Ids rise from row to row in small steps, and a total row has none. */
export function isId(draft: Draft, item: Item, others: readonly Item[]): boolean {
  const cells = draft.table.rows.slice(0, 500).map((row) => draft.table.text(row, item.columns[0]));
  const ids = cells.filter((it) => /^\d+$/.test(it)).map(Number);
  const steps = ids.slice(1).map((id, at) => id - ids[at]);
  const isFirst = others.every(({ columns }) => columns[0].index > item.columns[0].index);
  const counts = steps.filter((it) => it === 1).length;
  if (ids.length > (isFirst ? 2 : 4) && ids[0] % 100 <= 1 && counts === steps.length) return true;
  if (ids.length > 7 && counts >= 0.6 * steps.length && steps.some((it) => it !== 1)) return true;
  const isLong =
    ids.length > 2 && ids.every((id) => id >= 1000 && String(id).length === String(ids[0]).length);
  return (
    isLong && new Set(ids).size > 1 && steps.every((it) => it >= 0) && sum(item.values) > 3 * size(others)
  );
}

/** Whether several runs of the columns after an item each nearly fill it, as contests do their ballots. */
function boundsSeveral(item: Item, after: readonly Item[]): boolean {
  const runs: Item[][] = [[]];
  for (const next of after.slice(0, REST_SEARCHED)) {
    if (size([...runs[runs.length - 1], next]) > size([item])) runs.push([]);
    runs[runs.length - 1].push(next);
  }
  return runs.filter((run) => isCloseAbove(item, run, 0.7)).length > 1;
}

/** With no total to confirm the votes, anything odd about them is put to the user. */
export function doubt(draft: Draft, open: readonly Item[], isForeign: boolean): string | null {
  if (open.length === 1 && open[0].labels.filter(Boolean).length < 2 && open[0].parts.length === 0)
    return `only ${names(open)} could be a candidate's votes`;
  // Columns that are no votes stand at the ends.
  for (const item of new Set([...open.slice(0, REST_SEARCHED), ...open.slice(-REST_SEARCHED)])) {
    const others = open.filter((it) => it !== item);
    if (isId(draft, item, others))
      return `${names([item])} numbers the rows, and could be taken for a candidate`;
    // "List 1" is of a kind with "List 2", however it fares.
    const kind = numberedAs(shown(item));
    if (kind !== undefined && others.every((it) => numberedAs(shown(it)) === kind)) continue;
    if (others.filter((it) => size([it]) > size([item])).length > 1) continue;
    const rest = [open.slice(open.indexOf(item) + 1), open.slice(0, open.indexOf(item))];
    if (new Set(item.values).size > 2 && boundsSeveral(item, rest[0]))
      return `${names([item])} looks like the ballots of several contests that follow it`;
    // So is a winner by a landslide, but seldom by a hair, or in each of many boxes.
    const variety = new Set(item.values).size;
    const least = isForeign || variety > MANY_BOXES ? 0.1 : 0.95;
    if (rest.some((parts) => (isForeign || variety > 3) && isCloseAbove(item, parts, least, 1)))
      return `${names([item])} is never less than the columns beside it together, so it may be electors or ballots and no candidate`;
  }
  for (let half = 2; half <= Math.min(open.length - 2, REST_SEARCHED) && open[0].values.length > 2; half++) {
    const [left, right] = [open.slice(0, half), open.slice(half)].map((it) =>
      added(it, open[0].values.length),
    );
    if (
      new Set(left).size > 2 &&
      left.every((it, at) => Math.abs(it - right[at]) <= 0.04 * it + 1) &&
      size(open) > 300
    )
      return `${names(open.slice(0, half))} have as many votes in every box as ${names(open.slice(half))}, like two contests`;
  }
  // Ward and Early are surnames too.
  const [first, last] = [open[0], open[open.length - 1]].map(({ columns }) => columns[0].index);
  const labelsFirst = draft.of('district', 'box', 'place').some(({ index }) => index < first);
  const amid = draft.guesses.find(
    (it) =>
      !it.flagged &&
      draft.content(it) === 'whole' &&
      it.index > first &&
      it.labels.filter(Boolean).length === 1 &&
      (it.word === 'statistic'
        ? it.index < last
        : /^(?:district|box|ward|town|county|region|state|byMethod|code)$/.test(it.word ?? '') &&
          (labelsFirst || it.index < last)),
  );
  return amid ? `${quoted(amid.header)} stands among the candidates, and may be one` : null;
}
