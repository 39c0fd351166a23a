import type { TableHints, TablePurpose } from '#protocol';
import { contestsOf, type Contest } from '../apply/contests';
import type { Shape } from '../apply/layout';
import { figureStretch, remarkRows, turnTable } from '../table/frame';
import { sum } from '../table/numbers';
import { spread, titleOf, titlesOf, type Table } from '../table/table';
import { saysWay, wordOf } from '../table/vocabulary';
import { fold, matching } from '../text/names';
import { listed, quoted } from '../text/wording';
import { Draft, type Guess } from './draft';
import { applyFlags, applyRowFlags, type Fits } from './flags';
import { markTotalWay, proposeLong, proposeNames } from './long';
import { PLACE_WORDS, proposePlaces } from './places';
import { addsUp, countAt, sampleRows } from './sums';
import { proposeWide } from './wide';

const CONTESTS_LISTED = 40;
/** More columns than this are no periods, rounds or ways of voting. */
const MANY_COLUMNS = 8;

/** A table whose kind is known. Its columns get their roles only if it is the one to read. */
export interface Outline {
  readonly draft: Draft;
  readonly shape: Shape | 'seats' | null;
  readonly fits: Fits;
}

const hasPlaces = (draft: Draft): boolean => draft.having('district', ...PLACE_WORDS).length > 0;

function seriesOf(draft: Draft, guesses: readonly Guess[]): { values: number[] }[] {
  const rows = sampleRows(draft.table, []);
  return guesses.map((guess) => ({ values: rows.map((row) => countAt(draft.table, row, [guess])) }));
}

/** Whether the rows are candidates and the columns boxes. Only the figures or the labels can show it. */
function looksTurned(draft: Draft): boolean {
  const stretch = new Set(figureStretch(draft.table).map(({ index }) => index));
  const figures = draft.guesses.filter(
    ({ index, word }) => stretch.has(index) && (word === null || word === 'total' || word === 'box'),
  );
  const boxes = figures.filter(({ word }) => word !== 'total');
  if (
    boxes.length < 2 ||
    hasPlaces(draft) ||
    draft.guesses.some(({ flagged, word }) => flagged && word !== 'statistic')
  )
    return false;
  if (draft.having('votes', 'blank', 'invalid', 'valid', 'electors').length > 0) return false;
  if (boxes.filter(({ header }) => saysWay(header)).length * 2 >= boxes.length) return false;
  const labels = draft.guesses
    .filter((it) => draft.content(it) === 'text')
    .flatMap((it) => draft.table.examples(it));
  const hasFigureRows = labels.some((it) =>
    /^(?:blank|invalid|valid|electors|ballots)$/.test(wordOf(it) ?? ''),
  );
  if (!hasFigureRows && draft.having('candidate', 'familyName', 'party').length === 0) return false;
  const [totals, parts] = [figures.filter(({ word }) => word === 'total'), boxes].map((it) =>
    seriesOf(draft, it),
  );
  const stems = boxes.map(({ header }) => wordOf(header.replace(/\S*\d\S*/g, '').trim()));
  if (
    stems.includes('contest') ||
    boxes.some(({ header }) => /\b(?:19|20)\d\d\b/.test(header) && boxes.length < MANY_COLUMNS)
  )
    return false;
  const sumsOthers = (at: number): boolean =>
    addsUp(
      parts.at(at)!,
      parts.filter((it) => it !== parts.at(at)),
    );
  return (
    totals.some((it) => addsUp(it, parts)) ||
    stems.every((it) => PLACE_WORDS.includes(it!)) ||
    boxes.length >= MANY_COLUMNS ||
    (hasFigureRows && totals.length === 0) ||
    (parts.length > 2 && (sumsOthers(0) || sumsOthers(-1)))
  );
}

/** What a table is, by its own columns. The purpose decides only between a manifest and results with sizes. */
function shapeOf(draft: Draft, purpose: TablePurpose): Outline['shape'] {
  const has = (...words: Guess['word'][]): boolean => draft.having(...words).length > 0;
  if (draft.guesses.some(({ group }) => group !== undefined) || draft.of('votes').length > 0) return 'long';
  if (draft.guesses.some(({ flagged, word }) => flagged && word === null)) return 'wide';
  if (purpose === 'boxes' && draft.having('ballots').some(({ flagged }) => flagged)) return 'manifest';
  const named = has('candidate', 'familyName', 'party');
  const open = draft.unexplained();
  const stacked = draft
    .having('votes', 'total', 'byMethod')
    .filter(({ labels }) => labels.filter(Boolean).length > 1);
  if (has('voter') && !has('box', 'ballots')) return 'voters';
  if (named && has('votes', 'byMethod')) return 'long';
  if (has('weight') && !has('ballots', 'total', 'votes') && (named || open.length < 2)) return 'voters';
  if (named && (has('candidate', 'familyName') || (open.length < 2 && !has('ballots')))) {
    // Where each place has one row, the name in it is the winner's.
    const places = draft.having('district', ...PLACE_WORDS);
    const rows = draft.table.rows.slice(0, 500);
    const keys = new Set(rows.map((row) => places.map((it) => draft.table.text(row, it)).join('\0')));
    if (open.length < 2 || rows.length < 3 || keys.size < rows.length) return 'long';
  }
  if (stacked.length > 1) return 'wide';
  const sizes = draft.having('ballots', 'total', 'votes', 'valid');
  if (sizes.length === 0)
    return open.length > (purpose === 'boxes' ? 1 : 0)
      ? 'wide'
      : open.length > 0
        ? 'manifest'
        : has('seats')
          ? 'seats'
          : null;
  const [votes, ballots] = [open, sizes.slice(0, 1)].map((some) =>
    sum(seriesOf(draft, some).map(({ values }) => sum(values))),
  );
  const areVotes =
    purpose === 'boxes'
      ? votes > 0.8 * ballots && votes <= 1.1 * ballots
      : votes > 0.05 * ballots || ballots === 0;
  return open.length > (purpose === 'boxes' || has('ballots') ? 1 : 0) && areVotes ? 'wide' : 'manifest';
}

export function outline(table: Table, hints: TableHints, purpose: TablePurpose): Outline {
  const begin = (source: Table): Omit<Outline, 'shape'> => {
    const remarks = new Set(remarkRows(source, purpose === 'boxes'));
    const draft = new Draft(source);
    draft.table = draft.table.only(source.rows.filter((row) => !remarks.has(row)));
    return { draft, fits: applyFlags(draft, hints) };
  };
  let begun = begin(table);
  if (purpose === 'results' && !table.frame.turnedFrom && (hints.boxesInColumns ?? looksTurned(begun.draft)))
    begun = begin(turnTable(table));
  return { ...begun, shape: shapeOf(begun.draft, purpose) };
}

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
      .having(null, 'code', 'name')
      .filter((it) => draft.content(it) === 'text' || new Set(table.examples(it)).size < 10)
      .filter(holds)
      .slice(0, 1),
  ];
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
  const names = listed(choices, ({ name }) => quoted(name), CONTESTS_LISTED);
  const unknown = `has no contest ${quoted(wanted ?? '')}; --contest can name ${names}`;
  if (wanted !== undefined && contests.length > 0) fits.set('contest', found.length > 0 ? null : unknown);
  if (choices.length > 1) {
    const several = `holds ${choices.length} contests${wanted ? ` that fit ${quoted(wanted)}` : ''}; add --contest with one of ${names}`;
    draft.ask(wanted && found.length === 0 ? unknown : several);
  }
  if (choices.length === 0) return;
  draft.settings = { ...draft.settings, contest: choices[0].name, district: choices[0].name };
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
  draft.give('ballots', [size]);
  draft.give(
    'electors',
    draft
      .having('electors')
      .filter((it) => draft.content(it) === 'whole')
      .slice(0, 1),
  );
  const rivals = draft
    .having(size.word)
    .filter((it) => sizes.includes(it) && !addsUp(seriesOf(draft, [it])[0], seriesOf(draft, [size])));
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
  markTotalWay(draft, boxes);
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
