import type { TableHints } from '#protocol';
import { contestsOf, type Contest } from '../apply/contests';
import type { Shape } from '../apply/layout';
import { spread, titleOf, titlesOf } from '../table/table';
import { fold, matching } from '../text/names';
import { CHOICES_LISTED, listed, quoted } from '../text/wording';
import { Draft, type Guess } from './draft';
import { applyRowFlags } from './flags';
import { proposeLong, proposeNames } from './long';
import { proposePlaces } from './places';
import { addsUp, seriesOf } from './sums';
import { proposeWide } from './wide';
import { hasPlaces, type Outline } from './outline';
import { studyWays } from './row-labels';

/** The contests that a table's rows name. A column that no word explains counts, if it has the `wanted` one. */
export function rowContests(draft: Draft, wanted?: string): { columns: Guess[]; contests: Contest[] } {
  const { table } = draft;
  const columns = draft.having('contest');
  const contests = contestsOf(table, columns);
  if (wanted === undefined || matching(wanted, contests, ({ labels }) => labels).length > 0)
    return { columns, contests };
  const holds = (it: Guess): boolean =>
    spread(table.rows, 5000).some((row) => fold(table.text(row, it)) === fold(wanted));
  const more = [
    ...columns,
    ...draft
      .having(null, 'code', 'name', 'method')
      .filter((it) => draft.content(it) === 'text' || new Set(table.examples(it)).size < 10)
      .filter(holds)
      .slice(0, 1),
  ];
  more.sort((a, b) => a.index - b.index);
  return more.length > columns.length
    ? { columns: more, contests: contestsOf(table, more) }
    : { columns, contests };
}

function chooseRows({ draft, fits }: Outline, wanted: string | undefined): void {
  const { columns, contests } = rowContests(draft, wanted);
  draft.give('contest', columns);
  draft.contests = contests.map(({ name }) => name);
  const found = wanted === undefined ? [] : matching(wanted, contests, ({ labels }) => labels);
  const choices = found.length > 0 ? found : contests;
  const names = listed(choices, ({ name }) => quoted(name), CHOICES_LISTED);
  const unknown = `has no contest ${quoted(wanted ?? '')}; --contest can name ${names}`;
  if (wanted !== undefined && contests.length > 0) fits.set('contest', found.length > 0 ? null : unknown);
  if (choices.length > 1) {
    const several = `holds ${choices.length} contests${wanted ? ` that fit ${quoted(wanted)}` : ''}; add --contest with one of ${names}`;
    draft.ask(wanted && found.length === 0 ? unknown : several);
  }
  if (choices.length === 0) return;
  Object.assign(draft.settings, { contest: choices[0].name, district: choices[0].name });
  draft.table = draft.table.only(choices[0].rows);
}

function proposeDetails(draft: Draft, shape: Shape): void {
  for (const word of ['cost', 'site', 'numbered'] as const) draft.give(word, draft.having(word).slice(0, 1));
  draft.give('void', draft.having('void'));
  const isList = shape === 'manifest' || shape === 'voters';
  // Beside votes, "shares" are percentages, and "seats" are those that a party won.
  const weights = shape === 'voters' ? draft.having('weight', 'votes') : draft.having('weight');
  draft.give('weight', weights.filter(({ header }) => isList || /weight|gewicht/i.test(header)).slice(0, 1));
  if (isList) draft.give('seats', draft.having('seats').slice(0, 1));
  if (shape !== 'manifest') return;
  const sizes = draft.having('ballots', 'total', 'votes', 'valid');
  const [size = draft.unexplained()[0]] = sizes;
  const electors = draft.having('electors').filter((it) => draft.content(it) === 'whole');
  draft.give('electors', electors.slice(0, 1));
  if (!size) return;
  draft.give('ballots', [size]);
  const [own, ...others] = seriesOf(draft.table, [
    size,
    ...draft.having(size.word).filter((it) => sizes.includes(it)),
  ]);
  const rivals = others.filter((it) => !addsUp(it, [own])).map(({ guess }) => guess);
  const advice = 'add --ballots-columns with the right one';
  if (rivals.length > 0)
    draft.warnings.push(
      `the ballots are read from ${titleOf(size)}, and not ${titlesOf(rivals)}; if that is wrong, ${advice}`,
    );
  if (sizes.length === 0)
    draft.warnings.push(
      `${titleOf(size)} is read as the ballots, since no other column has figures; if it is not, ${advice}`,
    );
}

/** Gives every column of the outlined table its role. What cannot be settled is left as the draft's question. */
export function propose(outlined: Outline, shape: Shape, hints: TableHints): void {
  const { draft, fits } = outlined;
  const { contest } = hints;
  chooseRows(outlined, contest);
  const isForeign = !hasPlaces(draft);
  const groups = [...new Set(draft.guesses.map(({ group }) => group))].filter(
    (it, _, all) => it !== undefined || all.length === 1,
  );
  if (shape === 'long' || shape === 'voters') for (const group of groups) proposeNames(draft, group);
  proposeDetails(draft, shape);
  const boxes = proposePlaces(draft, shape);
  applyRowFlags(draft, hints, fits);
  if (shape === 'long') proposeLong(draft, groups, boxes());
  if (shape === 'wide')
    proposeWide(draft, fits.get('contest') === null ? undefined : contest, fits, isForeign);
  studyWays(draft, boxes);
}

/** The columns of a table of seats, or of candidates by district. */
export function proposeList(draft: Draft, kind: 'seats' | 'candidates'): void {
  const filled = draft.guesses.filter((it) => draft.content(it) !== 'empty');
  const figures = draft.having(null, 'votes').filter((it) => draft.content(it) !== 'text');
  const seats = [...draft.having('seats'), ...(filled.length === 2 ? figures.slice(-1) : [])].slice(0, 1);
  if (kind === 'seats') draft.give('seats', seats);
  else {
    for (const it of draft.having('candidate', 'familyName').length > 0 ? [] : draft.having('name'))
      it.word = 'candidate';
    proposeNames(draft);
  }
  const named = draft.having('district');
  const others =
    kind === 'seats'
      ? [...draft.having('state', 'region'), ...filled]
      : draft.having('state', 'region', 'ward');
  const [inWords] = [...named, ...others].filter((it) => !it.role && draft.content(it) === 'text');
  draft.give(
    'district',
    named[0]?.flagged ? named : [named.includes(inWords) ? inWords : (named[0] ?? inWords)].filter(Boolean),
  );
  if (
    kind === 'seats' ? seats.length === 0 || draft.of('district').length === 0 : draft.of('name').length === 0
  )
    draft.ask(
      `a table of ${kind} needs the columns "district" and "${kind === 'seats' ? kind : 'candidate'}"; this one fills ${titlesOf(filled) || 'none'}`,
    );
}
