import { isPool } from '../table/vocabulary';
import type { Draft } from './draft';
import { names, shown, type Item } from './items';
import { isSlight, size, type Series } from './sums';

/*
 * Only a total of valid votes shows that no spoilt ballots are among the candidates, under a word that is not known.
 * Without one, small figures at the end are suspect.
 */

export function slightTail<T extends Series>(votes: readonly T[]): T[] {
  const tail = votes.slice(votes.findLastIndex((it) => !isSlight(it, votes) && size([it]) > 0) + 1);
  return size(tail) > 0 ? tail : [];
}

export const mayBeSpoilt = (some: string, flags: 'columns' | 'rows'): string =>
  `no total of valid votes is stated, so ${some} may be blank or invalid ballots; add --blank-${flags} or --invalid-${flags} if so`;

/** Asks where the small columns are set apart from the candidates, and warns where they look like them. */
export function doubtSpoilt(draft: Draft, items: readonly Item[], votes: readonly Item[]): void {
  const has = (word: Item['word']): boolean => items.some((it) => it.word === word);
  // A total that only arithmetic found may include them, unless they stand outside it.
  if (has('valid') && has('invalid')) return;
  const named = votes.filter((it) => !isPool(shown(it)));
  const tail = slightTail(named);
  if (tail.length === 0) return;
  const cut = items.findIndex(({ word }) => word === 'blank' || word === 'invalid');
  const isBehind = (it: Item): boolean => cut > items.indexOf(named[0]) && items.indexOf(it) > cut;
  const hasShare = ({ columns }: Item): boolean =>
    draft.guesses.some(
      (it) =>
        it.index === columns[0].index + 1 && (it.word === 'percent' || draft.content(it) === 'fraction'),
    );
  const hasWays = ({ columns, parts }: Item): boolean => columns.length + parts.length > 1;
  const others = named.slice(0, -tail.length);
  const lacks = (trait: (it: Item) => boolean): boolean => others.every(trait) && !tail.every(trait);
  if (tail.some(isBehind) || [hasShare, hasWays].some(lacks))
    draft.ask(`${mayBeSpoilt(names(tail), 'columns')}, or else --candidate-columns`);
  // The write-ins close a list of candidates.
  else if (!has('invalid') && votes.at(-1) === named.at(-1))
    draft.warnings.push(`read as candidates, but ${mayBeSpoilt(names(tail.slice(-2)), 'columns')}`);
}
