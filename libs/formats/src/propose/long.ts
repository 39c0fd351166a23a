import { isBallots, rowChoices, type Choice } from '../apply/choices';
import { Places, type Unit } from '../apply/units';
import { loneText } from '../table/frame';
import { sum } from '../table/numbers';
import { spread, titleOf, titlesOf } from '../table/table';
import { saysTotal, saysWay, stemOf } from '../table/vocabulary';
import { fold, grouped } from '../text/names';
import { listed, quoted } from '../text/wording';
import type { Draft, Guess } from './draft';
import { countAt, sampleRows, Sums, type Series } from './sums';

const BOXES_SAMPLED = 60;
const ROWS_SCANNED = 20_000;
const MOST_CONTESTS = 200;
/** Two contests on one paper have about as many votes in each box. */
const ALIKE = 0.8;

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

/** The column of a row's votes: the sum of the others, or the one that says so, or the only one. */
function proposeVotes(draft: Draft, boxes: readonly Unit[], group?: number): void {
  const { table } = draft;
  if (draft.of('votes').length > 0 && group === undefined) return;
  const having = (...words: Guess['word'][]): Guess[] =>
    draft.having(...words).filter((it) => it.group === group);
  const varies = (it: Guess): boolean =>
    boxes.some(({ rows }) => rows.some((row) => table.text(row, it) !== table.text(rows[0], it)));
  const unknown = draft.unexplained().filter((it) => it.group === group);
  const said = having('votes');
  const figures = [
    ...said,
    ...having('byMethod'),
    ...unknown,
    ...having('total', 'valid', 'ballots').filter(varies),
  ].sort((a, b) => a.index - b.index);
  const rows = sampleRows(table, figures);
  const series = figures.map((guess) => ({ guess, values: rows.map((row) => countAt(table, row, [guess])) }));
  const search = new Sums(series);
  const known = series.filter(({ guess }) => guess.word === 'total' || guess.word === 'votes');
  const [whole] = [...known.flatMap((it) => search.partsOf(it, []) ?? []), ...search.hidden([])].sort(
    (a, b) => b.parts.length - a.parts.length,
  );
  const ways = figures.filter((it) => it.word === 'byMethod' || saysWay(it.header));
  const totals = figures.filter(({ word }) => word === 'total');
  const others = figures.filter((it) => !ways.includes(it) && varies(it));
  if (
    whole &&
    (said.length === 0 || [whole.total, ...whole.parts].some(({ guess }) => said.includes(guess))) &&
    (whole.total.guess.word ?? ways.length > 0)
  ) {
    draft.give('votes', [whole.total.guess]);
    return draft.give(
      'part',
      whole.parts.map(({ guess }) => guess),
    );
  }
  const plain = said.filter((it) => !ways.includes(it));
  const options = [
    plain,
    totals,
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
      : `any of ${titlesOf(columns)} may hold the votes; add --votes-columns with those to add up, or --boxes-in-columns if each is a box`,
  );
}

/** What each label has in each box. The labels that few boxes have are taken together, without a name. */
function pivot(
  draft: Draft,
  boxes: readonly Unit[],
  labelAt: (row: number) => string | undefined,
): (Series & { label: string })[] {
  const votes = draft.of('votes', 'candidate');
  const rows = boxes.flatMap((box, at) => box.rows.map((row) => ({ row, at, label: labelAt(row) })));
  const labelled = rows.filter(({ label }) => label !== undefined);
  const spreadOf = new Map(
    [...grouped(labelled, (it) => it.label!)].map(([label, own]) => [
      label,
      new Set(own.map(({ at }) => at)).size,
    ]),
  );
  return Array.from(
    grouped(labelled, ({ label }) =>
      spreadOf.get(label!)! * 2 > boxes.length || label!.startsWith('\0') ? label! : '',
    ),
    ([label, own]) => {
      const values = boxes.map(() => 0);
      for (const { row, at } of own) values[at] += countAt(draft.table, row, votes);
      return { label, values };
    },
  );
}

/** A total under a label that says nothing shows in being the sum of the other labels of its box. */
function markTotalLabels(
  draft: Draft,
  boxes: readonly Unit[],
  labelAt: (row: number) => string | undefined,
): void {
  const all = pivot(draft, boxes, labelAt);
  const [series, extras] = [false, true].map((isExtra) =>
    all.filter(({ label }) => label.startsWith('\0') === isExtra),
  );
  const [found] = new Sums(series).hidden(extras).filter(({ total }) => total.label !== '');
  if (!found) return;
  const { total, parts } = found;
  const tell = `${quoted(total.label)} is the sum of ${listed(parts, ({ label }) => (label ? quoted(label) : 'the other names'))}`;
  // The first of three may be a leader with as many votes as its two rivals.
  if (
    parts.length < series.length - 1 ||
    (total === series[0] && series.length === 3 && new Set(total.values).size < 5)
  )
    return draft.ask(
      `${tell}, so not all are candidates; add --ignore-rows, --blank-rows or --invalid-rows with those that are not`,
    );
  draft.names.push({ label: total.label, role: 'total' });
  draft.warnings.push(`${tell}, and is read as a total`);
}

/** A column that no word explains names contests if it parts each box's candidates into fields of like size. */
function askForHiddenContests(
  draft: Draft,
  boxes: readonly Unit[],
  isCandidate: (row: number) => boolean,
): void {
  const { table } = draft;
  for (const guess of draft
    .having(null, 'code', 'name')
    .filter((it) => new Set(table.examples(it)).size <= MOST_CONTESTS)) {
    const isSplit = ({ rows }: Unit): boolean => {
      const fields = [...grouped(rows.filter(isCandidate), (row) => table.text(row, guess)).values()].filter(
        ({ length }) => length > 1,
      );
      const [most, next = 0] = fields
        .map((own) => sum(own.map((row) => countAt(table, row, draft.of('votes')))))
        .sort((a, b) => b - a);
      return next > 0 && next >= ALIKE * most;
    };
    if (boxes.filter(isSplit).length < 0.7 * boxes.length) continue;
    draft.contests = [...new Set(table.examples(guess))];
    draft.ask(
      `${titleOf(guess)} seems to name contests; add --contest with one of ${listed(draft.contests, quoted)}, or else --ignore-columns with it`,
    );
  }
}

/** Under each of several headings stand other candidates: they are contests, or districts, that no column names. */
function refuseHeadedContests(draft: Draft, choiceAt: (row: number) => Choice): void {
  const { grid, rows } = draft.source;
  if (draft.of('contest', 'district').length > 0) return;
  const sections = [{ heading: draft.source.frame.title, names: new Set<string>() }];
  for (const row of rows.slice(0, ROWS_SCANNED)) {
    const heading = loneText(grid, row);
    const { kind, pool, key } = choiceAt(row);
    if (heading !== undefined) sections.push({ heading, names: new Set() });
    else if (kind === 'candidate' && !pool) sections[sections.length - 1].names.add(key);
  }
  const [first, ...more] = sections.filter(({ names }) => names.size > 0);
  const other = more.find(({ names }) => ![...names].some((it) => first.names.has(it)));
  if (other)
    draft.ask(
      `the rows under ${quoted(other.heading)} have other candidates than the first; add a column "contest" or "district" that says what each row belongs to`,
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
  for (const word of ['blank', 'invalid'] as const)
    draft.give(
      word,
      draft.having(word).filter((it) => it.group === undefined),
    );
  for (const word of ['valid', 'total', 'ballots', 'electors'] as const)
    draft.give(
      word,
      draft
        .having(word)
        .filter((it) => it.group === undefined && draft.content(it) === 'whole' && isPerBox(it)),
    );
  if (groups.length > 1 || draft.of('votes').length === 0) return;
  const choiceAt = rowChoices(layout.only(boxes.flatMap(({ rows }) => rows)));
  const isCandidate = (row: number): boolean => choiceAt(row).kind === 'candidate';
  markTotalLabels(draft, boxes, (row) =>
    isCandidate(row) ? choiceAt(row).name : isBallots(choiceAt(row)) ? choiceAt(row).key : undefined,
  );
  refuseHeadedContests(draft, choiceAt);
  askForHiddenContests(draft, boxes, isCandidate);
}

/** Among ways of voting that have rows of their own, finds the one that is their total. */
export function markTotalWay(draft: Draft, all: () => Unit[]): void {
  const [method] = draft.of('method');
  if (!method || draft.table.examples(method).some((it) => saysTotal(it) === 'surely')) return;
  markTotalLabels(draft, spread(all(), BOXES_SAMPLED), (row) => draft.table.text(row, method) || undefined);
}
