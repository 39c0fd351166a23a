import { rowChoices } from '../apply/choices';
import { Places, type Unit } from '../apply/units';
import { ROWS_STUDIED, spread, titlesOf } from '../table/table';
import { saysWay, stemOf } from '../table/vocabulary';
import { fold, grouped } from '../text/names';
import type { Draft, Guess } from './draft';
import { added, countAt, seriesOf, Sums, type Series, type Sum } from './sums';
import { askForHiddenContests, BOXES_SAMPLED, markNames, refuseHeadedContests } from './row-labels';

/** The columns that together name the candidate of a row, and that of the party. */
export function proposeNames(draft: Draft, group?: number): Guess[] {
  const [candidates, family, given, parties] = (
    ['candidate', 'familyName', 'givenName', 'party'] as const
  ).map((word) => draft.having(word).filter((it) => it.group === group));
  const isText = (it: Guess): boolean => draft.content(it) === 'text';
  // An abbreviation is the same for the wings of a party, such as "Labour" and "Labour and Co-operative".
  const party =
    parties.find(({ header }) => /abbr|ab$|short|simplified|sigla|kurz|nuance/i.test(header)) ??
    parties.find(isText) ??
    parties[0];
  const named = candidates.find(isText);
  const surname = family[0] ?? (named && fold(named.header) === 'name' ? named : undefined);
  const only =
    named ?? surname ?? (party && isText(party) && parties.length > 1 ? party : (candidates[0] ?? party));
  const names = candidates.some(({ flagged }) => flagged)
    ? candidates
    : surname && given[0]
      ? [given[0], surname]
      : only
        ? [only]
        : [];
  draft.guesses = [...draft.guesses.filter((it) => !names.includes(it)), ...names];
  if (party) party.role = 'party';
  draft.give('name', names);
  return names;
}

/** Whether a total follows its parts, under a header that starts as theirs do. */
function closesSeries({ total, parts }: Sum<Series & { guess: Guess }>): boolean {
  const start = ({ header }: Guess): string => fold(header).split(' ')[0];
  return parts.every(
    ({ guess, values }) =>
      !values.some(Boolean) || (guess.index < total.guess.index && start(guess) === start(total.guess)),
  );
}

const anyOf = (columns: readonly Guess[]): string =>
  `any of ${titlesOf(columns)} may hold the votes; add --votes-columns with those to add up, or --boxes-in-columns if each is a box`;

/** The column of a row's votes: the sum of the others, or the one that says so, or the only one. */
function proposeVotes(draft: Draft, boxes: readonly Unit[], group?: number): void {
  const { table } = draft;
  if (draft.of('votes').length > 0 && group === undefined) return;
  const having = (...words: Guess['word'][]): Guess[] =>
    draft.having(...words).filter((it) => it.group === group);
  const varies = (it: Guess): boolean =>
    boxes.some(({ rows }) => rows.some((row) => table.text(row, it) !== table.text(rows[0], it)));
  const unknown = draft.unexplained().filter((it) => it.group === group);
  const sample = boxes.flatMap(({ rows }) => rows);
  const top = table.rows.slice(0, ROWS_STUDIED);
  const people = [...table.groups(draft.of('name'), top).values()];
  // A candidate's number is the same in every box, and the votes in a county are in all of the county's.
  const recurs = (it: Guess): boolean =>
    top.length > 3 * people.length &&
    people.every((rows) => table.groups([it], rows).size * 3 <= rows.length + 2) &&
    top.some((row) => countAt(table, row, [it]) > 9);
  // A majority stands in the winner's row alone.
  const describes = (it: Guess): boolean =>
    recurs(it) ||
    (sample.filter((row) => table.text(row, it) !== '').length <= boxes.length &&
      sample.length > 2 * boxes.length);
  const said = having('votes');
  const figures = [
    ...said,
    ...having('byMethod'),
    ...unknown,
    ...having('total', 'valid', 'ballots').filter(varies),
  ].sort((a, b) => a.index - b.index);
  const series = seriesOf(table, figures);
  const search = new Sums(series);
  const known = series.filter(({ guess }) => guess.word === 'total' || guess.word === 'votes');
  const [whole, ...sums] = [
    ...known.flatMap((it) => search.partsOf(it, []) ?? []),
    ...search.hidden([]),
  ].sort((a, b) => b.parts.length - a.parts.length);
  const named = series.filter(({ guess }) => guess.word === 'byMethod' || saysWay(guess.header));
  // A figure that is the same for all candidates of each box counts ballots, and no votes.
  const isShared = ({ guess, values }: (typeof series)[0]): boolean =>
    values.filter(Boolean).length > 5 && !varies(guess) && named.some((it) => varies(it.guess));
  const own = named.filter((it) => !isShared(it));
  const ending = ({ header }: Guess): string => fold(header).replace(/^.* /, ' ');
  const ofWays = added(own, own[0]?.values.length ?? 0);
  // "election_votes" beside "early_votes" is one more way, if it cannot be their total.
  const isSibling = ({ guess, values }: (typeof series)[0]): boolean =>
    guess.word === null &&
    ending(guess) === ' votes' &&
    own.some((it) => ending(it.guess) === ' votes') &&
    values.some((it, at) => it < ofWays[at]) &&
    values.some((it, at) => it > ofWays[at]);
  const ways = series
    .filter((it) => own.includes(it) || (!named.includes(it) && isSibling(it)))
    .map(({ guess }) => guess);
  const totals = figures.filter(({ word }) => word === 'total');
  const others = figures.filter((it) => !ways.includes(it) && varies(it) && !describes(it));
  if (
    whole &&
    (said.length === 0 || [whole.total, ...whole.parts].some(({ guess }) => said.includes(guess))) &&
    (whole.total.guess.word ?? (ways.length > 0 || closesSeries(whole)))
  ) {
    const rivals = sums.filter(
      ({ total, parts }) =>
        total.guess.word === whole.total.guess.word &&
        varies(total.guess) &&
        [total, ...parts].every((it) => it !== whole.total && !whole.parts.includes(it)),
    );
    if (rivals.length > 0) draft.ask(anyOf([whole, ...rivals].map(({ total }) => total.guess)));
    draft.give('votes', [whole.total.guess]);
    return draft.give(
      'part',
      whole.parts.map(({ guess }) => guess),
    );
  }
  const plain = said.filter((it) => !ways.includes(it));
  const options = [
    plain,
    others.length > 0 ? totals.filter((it) => !recurs(it)) : totals,
    others.length === 0 ? ways : [],
    others.length === 0 ? figures : [...others, ...ways],
    having('total', 'ballots', 'valid'),
  ];
  const columns = options.find(({ length }) => length > 0) ?? [];
  draft.give('votes', columns === ways ? ways : columns.slice(0, 1));
  if (columns.length === 1 || columns === ways || (columns.length === 0 && group !== undefined)) return;
  draft.ask(
    columns.length === 0
      ? 'no column holds the votes; head it "votes", or add --votes-columns with its name'
      : anyOf(columns),
  );
}

/** Gives roles to the figures of a table with a row for each candidate. Its names and places have theirs. */
export function proposeLong(
  draft: Draft,
  groups: readonly (number | undefined)[],
  all: readonly Unit[],
): void {
  const { table } = draft;
  const boxes = spread(all, BOXES_SAMPLED);
  for (const group of groups) proposeVotes(draft, boxes, group);
  const { layout } = draft;
  const { methodAt } = new Places(layout.only(boxes.flatMap(({ rows }) => rows)), true);
  const isPerBox = (it: Guess): boolean =>
    boxes.every(({ rows }) =>
      [...grouped(rows, methodAt).values()].every(
        (own) => new Set(own.map((row) => table.text(row, it)).filter((cell) => /[1-9]/.test(cell))).size < 2,
      ),
    );
  for (const guess of draft.unexplained().filter(isPerBox)) {
    const stem = stemOf(guess.header);
    if (stem && draft.having(stem).length === 0) guess.word = stem;
  }
  const isOfBox = (it: Guess): boolean => draft.content(it) === 'whole' && isPerBox(it);
  for (const word of ['blank', 'invalid', 'valid', 'total', 'ballots', 'electors'] as const)
    for (const it of draft.having(word))
      if (it.group === undefined && (word === 'blank' || word === 'invalid' || isOfBox(it))) it.role = word;
  if (groups.length > 1 || draft.of('votes').length === 0) return;
  const choiceAt = rowChoices(draft.layout.only(boxes.flatMap(({ rows }) => rows)));
  refuseHeadedContests(draft, choiceAt);
  askForHiddenContests(draft, boxes, choiceAt);
  markNames(draft, boxes, choiceAt);
}
