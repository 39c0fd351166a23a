import type { TableHints, TablePurpose } from '#protocol';
import type { Shape } from '../apply/layout';
import { boxesAndWays, figureStretch, withoutRemarks, turnTable } from '../table/frame';
import { sum } from '../table/numbers';
import { ROWS_STUDIED, titleOf, type Table } from '../table/table';
import { saysWay, wordOf } from '../table/vocabulary';
import { Draft, type Guess } from './draft';
import { applyFlags, type Fits } from './flags';
import { PLACE_WORDS } from './places';
import { addsUp, seriesOf, sumsOthers } from './sums';

/** More columns than this are no periods, rounds or ways of voting. */
const MANY_COLUMNS = 8;

/** A table whose kind is known. Its columns get their roles only if it is the one to read. */
export interface Outline {
  readonly draft: Draft;
  readonly shape: Shape | 'seats' | null;
  readonly fits: Fits;
}

export const hasPlaces = (draft: Draft): boolean => draft.having('district', ...PLACE_WORDS).length > 0;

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
  if (boxes.filter(({ header }) => saysWay(header)).length * 2 >= boxes.length)
    return (
      draft.having('candidate').length > 0 &&
      new Set(boxesAndWays(figures)?.map(([box]) => box)).size >= MANY_COLUMNS
    );
  const labels = draft.guesses
    .filter((it) => draft.content(it) === 'text')
    .flatMap((it) => draft.table.examples(it));
  const hasFigureRows = labels.some((it) =>
    /^(?:blank|invalid|valid|electors|ballots)$/.test(wordOf(it) ?? ''),
  );
  if (!hasFigureRows && draft.having('candidate', 'familyName', 'party').length === 0) return false;
  const series = seriesOf(draft.table, figures);
  const [totals, parts] = [true, false].map((isTotal) =>
    series.filter(({ guess }) => (guess.word === 'total') === isTotal),
  );
  const stems = boxes.map(({ header }) => wordOf(header.replace(/\S*\d\S*/g, '').trim()));
  if (
    stems.includes('contest') ||
    boxes.some(({ header }) => /\b(?:19|20)\d\d\b/.test(header) && boxes.length < MANY_COLUMNS)
  )
    return false;
  return (
    // Subtotals among the boxes count them twice.
    totals.some((it) => addsUp(it, parts) || addsUp({ values: it.values.map((all) => 2 * all) }, parts)) ||
    stems.every((it) => PLACE_WORDS.includes(it!)) ||
    boxes.length >= MANY_COLUMNS ||
    (hasFigureRows && totals.length === 0) ||
    (parts.length > 2 && [parts[0], parts[parts.length - 1]].some((it) => sumsOthers(it, parts)))
  );
}

/** Labels that come again in each place are candidates, if just one column of figures changes with them. */
function findNames(draft: Draft): void {
  const { table } = draft;
  if (!hasPlaces(draft) || draft.having('candidate', 'familyName', 'method').length > 0) return;
  const rows = table.rows.slice(0, ROWS_STUDIED);
  const places = draft.having('contest', 'district', ...PLACE_WORDS);
  const boxes = [...table.groups(places, rows).values()];
  const different = (it: Guess, some: readonly number[]): string[] => [
    ...new Set(some.map((row) => table.text(row, it))),
  ];
  const changing = draft.guesses.filter((it) => boxes.some((own) => different(it, own).length > 1));
  const [[name, ...more], [votes, ...others]] = ['text', 'whole'].map((content) =>
    changing.filter((it) => draft.content(it) === content),
  );
  if (!name || !votes || more.length + others.length > 0 || name.word !== null) return;
  const labels = different(name, rows);
  if (labels.length * 2 > rows.length || labels.some(saysWay) || votes.flagged) return;
  if (!/^(?:votes|total|)$/.test(votes.word ?? '')) return;
  [name.word, votes.word] = ['candidate', 'votes'];
  draft.warnings.push(
    `${titleOf(name)} has the same labels in each place, and is read as the candidates; if it is not, add --name-columns`,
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
    const rows = draft.table.rows.slice(0, ROWS_STUDIED);

    if (open.length < 2 || rows.length < 3 || draft.table.groups(places, rows).size < rows.length)
      return 'long';
  }
  if (stacked.length > 1) return 'wide';
  const sizes = draft.having('ballots', 'total', 'votes', 'valid');
  const hasElectors = draft.having('electors').some((it) => draft.content(it) === 'whole');
  if (sizes.length + open.length === 0 && purpose === 'boxes' && hasElectors) return 'manifest';
  if (sizes.length === 0)
    return open.length > (purpose === 'boxes' ? 1 : 0)
      ? 'wide'
      : open.length > 0
        ? 'manifest'
        : has('seats')
          ? 'seats'
          : null;
  const [ballots, ...figures] = seriesOf(draft.table, [sizes[0], ...open]).map(({ values }) => sum(values));
  const votes = sum(figures);
  const areVotes =
    purpose === 'boxes'
      ? votes > 0.8 * ballots && votes <= 1.1 * ballots
      : votes > 0.05 * ballots || ballots === 0;
  return open.length > (purpose === 'boxes' || has('ballots') ? 1 : 0) && areVotes ? 'wide' : 'manifest';
}

export function outline(table: Table, hints: TableHints, purpose: TablePurpose): Outline {
  const begin = (source: Table): Omit<Outline, 'shape'> => {
    const draft = new Draft(source);
    draft.table = withoutRemarks(draft.table, purpose === 'boxes');
    return { draft, fits: applyFlags(draft, hints) };
  };
  let begun = begin(table);
  if (purpose === 'results' && !table.frame.turnedFrom && (hints.boxesInColumns ?? looksTurned(begun.draft)))
    begun = begin(turnTable(table));
  if (purpose === 'results' && !begun.draft.guesses.some(({ flagged, word }) => flagged && word === null))
    findNames(begun.draft);
  return { ...begun, shape: shapeOf(begun.draft, purpose) };
}
