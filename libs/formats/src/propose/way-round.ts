import { sum } from '../table/numbers';
import { titlesOf } from '../table/table';
import { isPool, wordOf } from '../table/vocabulary';
import type { Draft } from './draft';
import { shown, type Item } from './items';
import { added } from './sums';

/** Candidates are seldom this many, where they are also far more than the boxes. */
const MANY_ROWS = 30;

const areNumbered = (labels: readonly string[]): boolean =>
  labels.filter((it) => /\d/.test(it)).length * 2 > labels.length;

/** Boxes are of like size, and a long list of candidates has minor ones. */
function haveMinors(sizes: readonly number[]): boolean {
  const [, second] = sizes.toSorted((a, b) => b - a);
  return sizes.filter((it) => it < second / 10).length * 4 >= sizes.length;
}

/** Whether the rows are boxes. A table is `likely` to be that way round unless something speaks against it. */
function rowsArePlaces(draft: Draft, votes: readonly Item[]): 'surely' | 'likely' | null {
  const { table } = draft;
  const places = draft.of('box', 'place');
  if (table.rows.length >= Math.max(MANY_ROWS, 3 * votes.length) && places.length === 1) return 'surely';
  const own = draft.of('box').at(-1);
  const [labels, headers] = [own ? table.examples(own) : [], votes.map(shown)];
  if (labels.some((it) => /^(?:blank|invalid|valid|electors)$/.test(wordOf(it) ?? '') || isPool(it)))
    return null;
  const namesChoice = (header: string): boolean =>
    isPool(header) ||
    /^(?:yes|ja|oui)$/i.test(header) ||
    /^(?:candidate|party)$/.test(wordOf(header.replace(/\d+/g, '').trim()) ?? '');
  if (table.rows.length === 1 || headers.some(namesChoice)) return 'surely';
  if (areNumbered(labels)) return areNumbered(headers) ? 'likely' : 'surely';
  if (places.length > 1) return null;
  const [inColumns, inRows] = [
    votes.map(({ values }) => sum(values)),
    added(votes, votes[0].values.length),
  ].map(haveMinors);
  if (inColumns && !inRows) return 'likely';
  const isWider = votes.length > table.rows.length;
  // Lists are numbered from 1. So are boxes, but they are more.
  const looksTurned = areNumbered(headers)
    ? isWider || !headers.some((it) => /(?<!\d)0*1\b/.test(it))
    : isWider && inRows;
  return looksTurned ? null : 'likely';
}

/** Where no header is known, the boxes may be the rows or the columns. */
export function doubtWayRound(draft: Draft, votes: readonly Item[]): void {
  const upright = votes.length > 0 ? rowsArePlaces(draft, votes) : 'surely';
  const labels = titlesOf(draft.of('box', 'place')) || 'its first column';
  const choice = `no header is known, so ${labels} may name boxes or candidates; add --precinct-columns if each row is a box, --boxes-in-columns if each column is, or --name-columns if each row is a candidate's`;
  if (upright === 'likely') draft.warnings.push(`each row is read as a box, but ${choice}`);
  if (upright === null) draft.ask(choice);
}
