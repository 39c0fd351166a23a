import { isBallots, type Choice } from '../apply/choices';
import { type Unit } from '../apply/units';
import { loneText } from '../table/frame';
import { sum } from '../table/numbers';
import { spread, titleOf } from '../table/table';
import { isPool, saysTotal, saysWay } from '../table/vocabulary';
import { grouped } from '../text/names';
import { listed, quoted } from '../text/wording';
import type { Draft, Guess } from './draft';
import { areAlike, labelsOf, MANY_BOXES, oddFigures, type Labelled } from './odd-figures';
import { mayBeSpoilt, slightTail } from './spoilt';
import { added, addsUp, countAt, isConvincing, shareOf, size, Sums } from './sums';

export const BOXES_SAMPLED = 60;
const ROWS_SCANNED = 20_000;
const MOST_CONTESTS = 200;
/** Two contests on one paper have about as many votes in each box. */
const ALIKE = 0.8;

/** What each label has in each box. The labels that few boxes have are taken together, without a name. */
function pivot(
  draft: Draft,
  boxes: readonly Unit[],
  labelAt: (row: number) => string | undefined,
  votes = draft.of('votes', 'candidate'),
): Labelled[] {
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

/** Rows of ballots by way of voting may head a box's candidates. Together they are never fewer than the votes. */
function askForBallotRows(draft: Draft, series: readonly Labelled[]): void {
  const first = series.findIndex(({ label }) => saysWay(label));
  const boxes = series[0]?.values.length ?? 0;
  for (let cut = series.length - 2; first >= 0 && cut > Math.max(first, 1); cut--) {
    const [ballots, votes] = [series.slice(0, cut), series.slice(cut)].map((it) => added(it, boxes));
    if (shareOf({ values: ballots }, (all, at) => votes[at] <= all && votes[at] >= ALIKE * all) >= ALIKE)
      draft.ask(
        `${labelsOf(series.slice(0, cut))} add up to about as much as the names below them, and look like ballots; add --ignore-rows with those that are no candidates`,
      );
  }
}

/** A total under a label that says nothing shows in being the sum of the other labels of its box. */
function markTotalLabels(draft: Draft, all: readonly Labelled[]): void {
  const [series, extras] = [false, true].map((isExtra) =>
    all.filter(({ label }) => label.startsWith('\0') === isExtra),
  );
  const [found] = new Sums(series).hidden(extras).filter(({ total }) => total.label !== '');
  if (!found) return draft.of('name').length > 0 ? askForBallotRows(draft, series) : undefined;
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

/** Names that the valid votes leave out may be too small for the check to refuse them. */
function askForOutsiders(draft: Draft, valid: Labelled, all: readonly Labelled[]): void {
  const names = all.filter(
    ({ label }) => !label.startsWith('\0') && !draft.names.some((it) => it.label === label),
  );
  const parts = addsUp(valid, names) ? names : (new Sums(names).partsOf(valid, [])?.parts ?? names);
  const outside = names.filter(
    (it) => !parts.includes(it) && it.label !== '' && !isPool(it.label) && size([it]) > 0,
  );
  if (outside.length > 0 && isConvincing(valid))
    draft.ask(
      `${quoted(valid.label)} does not include ${labelsOf(outside)}; say what that is with --blank-rows, --invalid-rows or --ignore-rows, or in a --mapping`,
    );
}

/** Finds the names in a candidate's place that are none, or may be none. */
export function markNames(draft: Draft, boxes: readonly Unit[], choiceAt: (row: number) => Choice): void {
  const all = pivot(draft, boxes, (row) => {
    const choice = choiceAt(row);
    return choice.kind === 'candidate' ? choice.name : isBallots(choice) ? choice.key : undefined;
  });
  markTotalLabels(draft, all);
  const [valid] = pivot(draft, boxes, (row) =>
    choiceAt(row).kind === 'valid' ? choiceAt(row).name : undefined,
  );
  if (valid) askForOutsiders(draft, valid, all);
  const choices = [...new Set(boxes.flatMap(({ rows }) => rows.map(choiceAt)))];
  const isConfirmed =
    draft.of('name').some(({ flagged }) => flagged) ||
    draft.names.some(({ role }) => role === 'total') ||
    draft.of('valid', 'total', 'ballots').length > 0 ||
    choices.some(({ kind }) => /^(?:valid|total|ballots)$/.test(kind));
  const odd = isConfirmed
    ? null
    : oddFigures(
        all.filter(({ label }) => /^[^\0]/.test(label)),
        false,
      );
  if (odd?.isBorneOut)
    draft.ask(
      `${odd.reason}; add --ignore-rows with the names that are no candidates of this contest, or --name-columns if all are`,
    );
  // Among few boxes, many a winner has a majority in each.
  else if (odd && boxes.length > MANY_BOXES)
    draft.warnings.push(`${odd.reason}; it is read as a candidate, unless --ignore-rows names it`);
  if (draft.of('valid', 'invalid').length > 0 || choices.some(({ kind }) => /valid$/.test(kind))) return;
  const isPlain = (label: string): boolean =>
    choices.some((it) => it.name === label && it.kind === 'candidate' && !it.pool) &&
    !draft.names.some((it) => it.label === label);
  const tail = slightTail(all.filter(({ label }) => isPlain(label)))
    .slice(-2)
    .filter(({ label }) =>
      boxes.every(({ rows }) => rows.map(choiceAt).some(({ name, party }) => name === label && !party)),
    );
  if (tail.length > 0) draft.warnings.push(`read as candidates, but ${mayBeSpoilt(labelsOf(tail), 'rows')}`);
}

function askForContests(draft: Draft, guess: Guess, otherwise: string): void {
  draft.contests = [...new Set(draft.table.examples(guess))];
  draft.ask(
    `${titleOf(guess)} seems to name contests; add --contest with one of ${listed(draft.contests, quoted)}, or else ${otherwise} with it`,
  );
}

/** A column that no word explains names contests if it parts each box's candidates into blocks, or into fields of like size. */
export function askForHiddenContests(
  draft: Draft,
  boxes: readonly Unit[],
  choiceAt: (row: number) => Choice,
): void {
  const { table } = draft;
  const isCandidate = (row: number): boolean => choiceAt(row).kind === 'candidate';
  for (const guess of draft
    .having(null, 'code', 'name')
    .filter((it) => new Set(table.examples(it)).size <= MOST_CONTESTS)) {
    const isSplit = ({ rows }: Unit): boolean => {
      const fields = [...table.groups([guess], rows.filter(isCandidate)).values()].filter(
        (own) => new Set(own.map(choiceAt)).size > 1,
      );
      const [most, next = 0] = fields
        .map((own) => sum(own.map((row) => countAt(table, row, draft.of('votes')))))
        .sort((a, b) => b - a);
      const labels = rows.filter(isCandidate).map((row) => table.text(row, guess));
      const standTogether = labels.filter((it, at) => it !== labels[at - 1]).length === new Set(labels).size;
      return next > 0 && (standTogether || next >= ALIKE * most);
    };
    if (boxes.filter(isSplit).length * 2 >= boxes.length)
      askForContests(draft, guess, '--district-columns or --ignore-columns');
  }
}

/** Under each of several headings stand other candidates: they are contests, or districts, that no column names. */
export function refuseHeadedContests(draft: Draft, choiceAt: (row: number) => Choice): void {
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

/** Among ways of voting that have rows of their own, finds their total. Two that are alike in every box are contests. */
export function studyWays(draft: Draft, all: () => readonly Unit[]): void {
  const [method] = draft.of('method');
  if (!method || draft.table.examples(method).some((it) => saysTotal(it) === 'surely')) return;
  const boxes = spread(all(), BOXES_SAMPLED);
  const wayAt = (row: number): string | undefined => draft.table.text(row, method) || undefined;
  const ways = pivot(draft, boxes, wayAt);
  // Where the boxes are few, one candidate's figures are further evidence of a sum.
  const first = pivot(draft, boxes, wayAt, draft.of('candidate').slice(0, 1));
  markTotalLabels(
    draft,
    ways.map((it, at) => ({ ...it, values: [...it.values, ...first[at].values] })),
  );
  const unknown = method.flagged || draft.names.length > 0 ? [] : ways.filter(({ label }) => !saysWay(label));
  if (unknown.some((it, at) => unknown.slice(0, at).some((other) => areAlike(it, other))))
    askForContests(draft, method, '--method-columns');
}
