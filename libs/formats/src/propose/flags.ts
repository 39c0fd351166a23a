import { flagOf, LIST_HINTS, type ListHint, type TableHints } from '#protocol';
import { rowChoices } from '../apply/choices';
import { Places } from '../apply/units';
import { columnLetters } from '../sheet/grid';
import { titlesOf } from '../table/table';
import { fold, numberedAs } from '../text/names';
import { listed, quoted } from '../text/wording';
import type { Draft, Guess } from './draft';

/** The most pieces into which its commas may have cut a header on the command line. */
const MOST_PIECES = 4;
const ROW_ROLES = { blankRows: 'blank', invalidRows: 'invalid', ignoreRows: 'unused' } as const;

/** Whether a flag found its columns in a table, or else what is wrong with it. */
export type Fits = Map<keyof TableHints, string | null>;

export const flaggedNames = (hints: TableHints): Set<string> =>
  new Set(
    (Object.keys(LIST_HINTS) as ListHint[])
      .flatMap((hint) => (hint in ROW_ROLES ? [] : (hints[hint] ?? [])))
      .map(fold),
  );

/** By its header, as a range, by one label of a header of several rows, or as "column C". */
function columnsNamed(draft: Draft, name: string): Guess[] {
  const { guesses } = draft;
  const exact = guesses.filter(({ header }) => header === name);
  const key = fold(name);
  if (exact.length > 0 || key === '') return exact;
  const range = name
    .split('..')
    .map((end, _, ends) => (ends.length === 2 ? columnsNamed(draft, end.trim()) : []));
  const [first, last] = [range[0][0]?.index ?? NaN, range[1]?.at(-1)?.index ?? NaN];
  // D1..D9 has no F1, although two contests' columns take turns.
  const [kind, other] = [first, last].map((at) => numberedAs(guesses[at]?.header ?? ''));
  const isRival = ({ header }: Guess): boolean =>
    kind !== undefined && kind === other && (numberedAs(header) ?? kind) !== kind;
  const isShare = (it: Guess): boolean => it.word === 'percent' || draft.content(it) === 'fraction';
  return (
    [
      guesses.filter((it) => it.index >= first && it.index <= last && !isShare(it) && !isRival(it)),
      guesses.filter(({ header }) => fold(header) === key),
      guesses.filter((it) => it.labels.some((label) => fold(label) === key) && !isShare(it)),
      guesses.filter(({ index }) => key === `column ${columnLetters(index).toLowerCase()}`),
    ].find(({ length }) => length > 0) ?? []
  );
}

function resolve(draft: Draft, names: readonly string[]): { found: Guess[]; missing: string[] } {
  const found = new Set<Guess>();
  const missing: string[] = [];
  for (let first = 0, pieces: number; first < names.length; first += pieces) {
    let columns: Guess[] = [];
    for (pieces = 1; pieces <= MOST_PIECES; pieces++) {
      columns = columnsNamed(draft, names.slice(first, first + pieces).join(', '));
      if (columns.length > 0) break;
    }
    columns.forEach((it) => found.add(it));
    if (columns.length > 0) continue;
    pieces = 1;
    if (fold(names[first]) !== 'none') missing.push(names[first]);
  }
  return { found: [...found], missing };
}

/** Gives these columns the flag's meaning, and takes it from those that only their header suggested. */
function applyFlag(draft: Draft, hint: ListHint, found: readonly Guess[]): void {
  const mean = (
    word: Guess['word'],
    rivals: Guess['word'][] = [],
    instead: Guess['word'] = 'statistic',
    columns = found,
  ): void => {
    for (const it of draft.guesses) if (!it.flagged && rivals.includes(it.word)) it.word = instead;
    for (const it of columns) Object.assign(it, { word, flagged: true });
  };
  const meanNames = (columns: readonly Guess[]): void =>
    mean('candidate', ['candidate', 'familyName', 'givenName'], 'statistic', columns);
  switch (hint) {
    case 'districtColumns':
      draft.settings.districtsSettled = true;
      return mean('district', ['district', 'state'], 'region');
    case 'precinctColumns':
      return mean('box');
    case 'nameColumns':
      return meanNames(found);
    case 'votesColumns':
      mean('votes');
      return draft.give('votes', found);
    case 'methodColumns':
      return mean('method');
    case 'ballotsColumns':
      return mean('ballots', ['ballots']);
    case 'blankColumns':
    case 'blankRows':
      return mean('blank', ['blank']);
    case 'invalidColumns':
    case 'invalidRows':
      return mean('invalid', ['invalid']);
    case 'ignoreColumns':
    case 'ignoreRows':
      mean('statistic');
      return draft.give('unused', found);
    case 'candidateColumns': {
      // It may also stand for `--name-columns`, and for `--votes-columns` with one column.
      const hasVotes = draft.having('votes', 'byMethod').some((it) => !found.includes(it));
      const names = found.filter(
        (it) =>
          draft.content(it) === 'text' ||
          (hasVotes && /^(?:candidate|party|familyName|givenName|code|name)$/.test(it.word ?? '')),
      );
      if (names.length > 0) meanNames(names);
      const figures = found.filter((it) => !names.includes(it));
      const isLong = figures.length === 1 && draft.having('candidate', 'familyName', 'party').length > 0;
      mean(isLong ? 'votes' : null, [], null, figures);
      if (isLong) draft.give('votes', figures);
    }
  }
}

/** The flags serve all files of a command: each applies to those that have all its columns. */
export function applyFlags(draft: Draft, hints: TableHints): Fits {
  const fits: Fits = new Map();
  const { table } = draft;
  if (hints.oneDistrict) applyFlag(draft, 'districtColumns', []);
  for (const hint of Object.keys(LIST_HINTS) as ListHint[]) {
    const names = hints[hint] ?? [];
    if (names.length === 0) continue;
    if (hint in ROW_ROLES && !table.frame.turnedFrom) continue;
    const { found, missing } = resolve(draft, names);
    const taken = found.filter(({ flagged }) => flagged);
    if (taken.length > 0) draft.ask(`${flagOf(hint)} names ${titlesOf(taken)}, and so does another flag`);
    if (missing.length === 0) applyFlag(draft, hint, found);
    const problem = `${flagOf(hint)} names ${listed(missing, quoted)}, which the header does not have`;
    fits.set(hint, missing.length > 0 ? `${problem}; it has ${titlesOf(draft.guesses, 60)}` : null);
  }
  return fits;
}

/** The flags that name rows, once the columns of names and places are known. */
export function applyRowFlags(draft: Draft, hints: TableHints, fits: Fits): void {
  const { layout, table } = draft;
  for (const hint of table.frame.turnedFrom ? [] : (Object.keys(ROW_ROLES) as (keyof typeof ROW_ROLES)[])) {
    if (!hints[hint]?.length) continue;
    const role = ROW_ROLES[hint];
    const wanted = new Set(hints[hint].map(fold));
    const seen = new Set<string>();
    const isWanted = (label: string): boolean => wanted.has(fold(label)) && seen.add(fold(label)).size > 0;
    const [choiceAt, places] = [rowChoices(layout), new Places(layout, draft.of('name').length > 0)];
    const names = new Set(table.rows.flatMap((row) => [choiceAt(row).name, places.methodAt(row)]));
    draft.names.push(...[...names].filter(isWanted).map((label) => ({ label, role })));
    for (const { row } of role === 'unused' ? places.units() : []) {
      const labels = [places.label(row), ...[...places.all, ...places.aliases].map(({ at }) => at(row))];
      if (labels.some(isWanted)) draft.places.push({ label: labels[0], role: 'unused' });
    }
    const missing = hints[hint].filter((it) => !seen.has(fold(it)));
    fits.set(
      hint,
      missing.length > 0 ? `${flagOf(hint)} names ${listed(missing, quoted)}, which no row has` : null,
    );
  }
}
