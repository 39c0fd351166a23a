import { titlesOf } from '../table/table';
import { grouped, spellingKey } from '../text/names';
import { listed, quoted } from '../text/wording';
import type { Draft } from './draft';
import type { Fits } from './flags';
import { askForContest } from './header-contests';
import { isOpen, itemsOf, nameItems, readStems, shown, type Item } from './items';
import { ofContest, withoutEarlierYears, withoutWays } from './levels';
import { doubtSpoilt } from './spoilt';
import { size, sumsOthers } from './sums';
import { chooseVotes } from './votes';
import { doubtWayRound } from './way-round';

const ROLES = {
  blank: 'blank',
  invalid: 'invalid',
  valid: 'valid',
  total: 'total',
  votes: 'total',
  ballots: 'ballots',
  electors: 'electors',
} as const;

/** The items of one contest, each candidate's as one. */
function contestItems(
  draft: Draft,
  wanted: string | undefined,
  fits: Fits,
): { items: readonly Item[]; isCut: boolean } {
  const isFlagged = draft.guesses.some(({ flagged, word }) => flagged && word === null);
  const all = itemsOf(draft, !isFlagged || wanted !== undefined);
  const chosen = wanted === undefined ? null : ofContest(all, wanted, draft);
  if (chosen) fits.set('contest', null);
  const items = withoutWays(withoutEarlierYears(chosen ?? all, draft));
  readStems(items);
  askForContest(items, chosen ? wanted : undefined, draft);
  const isCut = draft.table.frame.header.length === 1;
  const isUnused =
    isCut && !chosen && items.length === all.length && items.every((it, at) => shown(it) === shown(all[at]));
  return { items: isUnused ? items.map((it) => ({ ...it, labels: [it.columns[0].header] })) : items, isCut };
}

/** Of several columns for one thing, one may be the sum of the others, and a bound may be that of a part. */
function countedOnce(items: readonly Item[], votes: number): readonly Item[] {
  const rising = items.toSorted((a, b) => size([a]) - size([b]));
  if (items[0].word === 'electors') return rising.slice(-1);
  if (items[0].word === 'ballots')
    return [rising.find((it) => size([it]) >= votes) ?? rising[items.length - 1]];
  if (items.length < 2 || items[0].flagged) return items;
  const whole = items.find((it) => sumsOthers(it, items));
  return whole && (items.length > 2 || size([whole]) > 20) ? [whole] : items;
}

/** Gives roles to the figures of a table with a column for each candidate. */
export function proposeWide(draft: Draft, contest: string | undefined, fits: Fits, isForeign: boolean): void {
  const { items, isCut } = contestItems(draft, contest, fits);
  const isTold = items.some(
    ({ word, flagged }) => flagged || /^(?:blank|invalid|valid|electors|ballots)$/.test(word ?? ''),
  );
  const statesValid = items.some(({ word }) => word === 'valid');
  const { votes, confirmed } = chooseVotes(draft, items, isForeign);
  if (!statesValid && !votes[0]?.flagged) doubtSpoilt(draft, items, votes);
  const named = nameItems(votes, isCut);
  votes.forEach(({ columns }, at) =>
    columns.forEach((it) => Object.assign(it, { role: 'candidate', ...named[at] })),
  );
  // The ways of voting can be checked against the votes only if every candidate has them.
  if (votes.every((it) => it.parts.length > 0 || size([it]) === 0))
    draft.give(
      'part',
      votes.flatMap(({ parts }) => parts),
    );
  for (const [word, same] of grouped(
    items.filter((it) => !isOpen(it)),
    (it) => it.word!,
  )) {
    const role = ROLES[word as keyof typeof ROLES];
    for (const item of role ? countedOnce(same, size(votes)) : [])
      for (const column of item.columns)
        Object.assign(column, { role, name: item.columns.length > 1 ? shown(item) : undefined });
  }
  const twice = [...grouped(named, ({ name }) => spellingKey(name)).values()].find(
    ({ length }) => length > 1,
  );
  if (twice)
    draft.ask(
      `${quoted(twice[0].name)} heads two columns; give each candidate a name of its own, or add --contest`,
    );
  if (isForeign && !isTold) doubtWayRound(draft, votes);
  if (isForeign && !votes[0]?.flagged && !items.some(({ word }) => word === 'valid'))
    draft.warnings.push(
      `no header is known, so check that ${listed(named, ({ name }) => quoted(name))} are all candidates; if not, add --candidate-columns`,
    );
  if (!confirmed) {
    const unsure = draft.having(null).filter((it) => it.header === '' && draft.content(it) === 'whole');
    if (unsure.length > 0)
      draft.warnings.push(`not counted: ${titlesOf(unsure)}; if they are votes, give them a header`);
  }
}
