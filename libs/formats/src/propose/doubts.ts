import { ROWS_STUDIED } from '../table/table';
import { quoted } from '../text/wording';
import type { Draft } from './draft';
import { names, shown, type Item } from './items';
import { oddFigures } from './odd-figures';
import { REST_SEARCHED, size } from './sums';

/** The whole numbers at the top of a column. A total row has no id. */
const numbersOf = ({ table }: Draft, { columns }: Item): number[] =>
  table.rows
    .slice(0, ROWS_STUDIED)
    .map((row) => table.text(row, columns[0]))
    .filter((it) => /^\d+$/.test(it))
    .map(Number);
const stepsOf = (ids: readonly number[]): number[] => ids.slice(1).map((id, at) => id - ids[at]);

/** Ids rise from row to row in small steps. */
export function isId(draft: Draft, item: Item, others: readonly Item[]): boolean {
  const ids = numbersOf(draft, item);
  const steps = stepsOf(ids);
  const isFirst = others.every(({ columns }) => columns[0].index > item.columns[0].index);
  const counts = steps.filter((it) => it === 1).length;
  if (ids.length > (isFirst ? 2 : 4) && ids[0] % 100 <= 1 && counts === steps.length) return true;
  if (ids.length > 7 && counts >= 0.6 * steps.length && steps.some((it) => it !== 1)) return true;
  const isLong =
    (ids.length > 5 || (ids.length > 2 && ids[ids.length - 1] < 1.2 * ids[0])) &&
    ids.every((id) => id >= 1000 && String(id).length === String(ids[0]).length);
  return isLong && new Set(ids).size > 1 && steps.every((it) => it >= 0) && size([item]) > 3 * size(others);
}

/** A district's number stays the same for a run of rows, and is never 0. */
function staysPut(draft: Draft, item: Item): boolean {
  const ids = numbersOf(draft, item);
  return (
    ids.length > 11 && !ids.includes(0) && stepsOf(ids).filter((it) => it === 0).length > 0.6 * ids.length
  );
}

/** With no total to confirm the votes, anything odd about them is put to the user. */
export function doubt(
  draft: Draft,
  open: readonly Item[],
  isForeign: boolean,
  bounds: readonly Item[],
): string | null {
  if (open.length === 1 && open[0].labels.filter(Boolean).length < 2 && open[0].parts.length === 0)
    return `only ${names(open)} could be a candidate's votes`;
  // Columns that are no votes stand at the ends.
  const ends = [...new Set([...open.slice(0, REST_SEARCHED), ...open.slice(-REST_SEARCHED)])];
  const id = ends.find((item) =>
    isId(
      draft,
      item,
      open.filter((it) => it !== item),
    ),
  );
  if (id) return `${names([id])} numbers the rows, and could be taken for a candidate`;
  const steady = ends.filter((it) => staysPut(draft, it));
  if (
    steady.includes(open[0]) &&
    new Set(open[open.length - 1].values).size > 8 &&
    open.length > steady.length + 1
  )
    return `the numbers in ${names(steady)} hardly change from row to row, like those of larger places`;
  const odd = oddFigures(
    open.map((it) => ({ label: shown(it), values: it.values })),
    isForeign,
    bounds,
  );
  if (odd?.isBorneOut) return odd.reason;
  if (odd) draft.warnings.push(`${odd.reason}; it is read as a candidate, unless --ignore-columns names it`);
  // Ward and Early are surnames too.
  const [first, last] = [open[0], open[open.length - 1]].map(({ columns }) => columns[0].index);
  const [closing] = draft.having('blank', 'invalid').filter(({ index }) => index > first && index < last);
  if (closing && draft.having(closing.word).some((it) => it.header === closing.header && it.index > last))
    return `${quoted(closing.header)} comes again after further candidates, as in a second contest`;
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
