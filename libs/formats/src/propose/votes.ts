import { isPool, saysWay } from '../table/vocabulary';
import { quoted } from '../text/wording';
import type { Draft } from './draft';
import { blocSum, percentages, tallyMarks } from './derived';
import { doubt, isId } from './doubts';
import { isOpen, names, shown, type Item } from './items';
import {
  added,
  addsUp,
  gapOf,
  isCloseAbove,
  isConvincing,
  isSlight,
  makesUp,
  MOSTLY,
  REST_SEARCHED,
  shareOf,
  size,
  Sums,
  together,
  type Sum,
} from './sums';

const ASK = "add --candidate-columns with the columns of the candidates' votes";
/** Blank and invalid ballots are fewer than this share of the votes. */
const SPOILT = 0.3;
/** A column that shrinks a gap to this share of it explains the gap, slips aside. */
const CLOSER = 0.4;
const having = (items: readonly Item[], ...words: Item['word'][]): Item[] =>
  items.filter(({ word }) => words.includes(word));

/** As `--candidate-columns` takes it. */
function rangeOf(run: readonly Item[]): string {
  return run.length > 2
    ? quoted([run[0], run[run.length - 1]].map(({ columns }) => columns[0].header).join('..'))
    : names(run);
}

/** One or two columns that make up the ballots together with the votes: blank or invalid, but which? */
function nameTheRest(draft: Draft, items: readonly Item[], votes: readonly Item[], isSure: boolean): void {
  const known = [...votes, ...having(items, 'blank', 'invalid')];
  const spare = items.filter((it) => isOpen(it) && !votes.includes(it)).slice(0, REST_SEARCHED);
  const small = spare.filter((it) => size([it]) > 0 && size([it]) < SPOILT * size(votes));
  const choices = [
    ...small.map((it) => [it]),
    ...small.flatMap((it, at) => small.slice(at + 1).map((other) => [it, other])),
  ];
  const base = together(known);
  const bounds = [...having(items, 'total', 'ballots'), ...spare].filter(isConvincing);
  const totals = bounds.filter((it) => !addsUp(it, [base]));
  // Once the ballots are accounted for, what fills a larger column are those who stayed at home.
  const isSettled = size(having(items, 'invalid')) > 0 && bounds.some((it) => makesUp([base], it));
  for (const total of totals.filter(({ word }) => word || !isSettled)) {
    const others = choices.filter((some) => !some.includes(total));
    const rest =
      others.find((some) => addsUp(total, [base, ...some])) ??
      others.find((some) => total.word && gapOf(total, [base, ...some]) < CLOSER * gapOf(total, [base]));
    if (!rest) continue;
    const found = `${names(rest)} and the votes add up to ${names([total])}`;
    total.word ??= 'ballots';
    const advice =
      'say what they are with --invalid-columns and --blank-columns, or else --candidate-columns or --ignore-columns';
    if (having(items, 'blank', 'invalid').some(({ flagged }) => flagged))
      draft.warnings.push(`${found}, but are not counted; ${advice}`);
    else if (!isSure || rest.length + having(items, 'invalid').length > 1) draft.ask(`${found}; ${advice}`);
    else {
      rest[0].word = 'invalid';
      draft.warnings.push(`${found}, so it is read as invalid ballots, unless --blank-columns names it`);
    }
    return;
  }
}

/** The sums whose parts are not sums themselves: each is a way to read the votes. */
function readings(sums: readonly Sum<Item>[]): Sum<Item>[] {
  const totals = new Set(sums.map(({ total }) => total));
  const rank = ({ total, score, parts }: Sum<Item>): number =>
    (total.word === 'valid' ? 8 : total.word ? 4 : 0) +
    (addsUp(total, parts) ? 2 : 0) +
    score +
    parts.length / 1e4;
  const isWithin = (inner: Sum<Item>, outer: Sum<Item>): boolean =>
    size(inner.parts) < size(outer.parts) &&
    inner.parts.every((it) => outer.parts.includes(it)) &&
    inner.score >= outer.score;
  const overlap = (a: Sum<Item>, b: Sum<Item>): boolean =>
    a.parts.some((it) => b.parts.includes(it) && size([it]) > 0);
  return sums
    .filter(({ parts }) => !parts.some((it) => totals.has(it)))
    .filter((it) => it.total.word === 'valid' || !sums.some((inner) => isWithin(inner, it)))
    .sort((a, b) => rank(b) - rank(a))
    .filter((it, at, all) => !all.slice(0, at).some((better) => overlap(better, it)));
}

/** Of two sums, one is the electors by kind if it is well above the ballots that the other and a small rest make up. */
function withoutElectors(found: readonly Sum<Item>[], items: readonly Item[]): readonly Sum<Item>[] {
  if (found.length !== 2 || items.length > REST_SEARCHED * 2) return found;
  const [votes, electors] = found.toSorted((a, b) => size([a.total]) - size([b.total]));
  const rests = items.filter((it) => !votes.parts.includes(it) && isSlight(it, votes.parts));
  const isBallots = (it: Item): boolean =>
    it !== votes.total &&
    size([it]) * 1.1 < size([electors.total]) &&
    rests.some((rest) => makesUp([votes.total, rest], it));
  return isOpen(electors.total) && items.some(isBallots) ? [votes] : found;
}

/** Gives a word to the columns that are whole percentages of others, and says whether there are any. */
function markPercentages(draft: Draft, items: readonly Item[]): boolean {
  const ratios = percentages(
    items.filter(isOpen),
    having(items, 'valid', 'total', 'ballots', 'electors'),
    having(items, 'blank', 'invalid'),
  );
  for (const { percent, part, whole } of ratios) {
    percent.word = 'percent';
    // What the votes together are a share of is no candidate either.
    if (part.length > 1) whole[0].word ??= 'electors';
    draft.warnings.push(
      `${names([percent])} is not counted, since it is ${names(part)} in percent of ${names(whole)}`,
    );
  }
  return ratios.length > 0;
}

/** A column that the valid votes leave out may be too small for the check to refuse it. */
function doubtValid(items: readonly Item[], votes: readonly Item[]): string | null {
  for (const valid of votes.length > 2 ? having(items, 'valid') : []) {
    const rest = { values: added(votes, valid.values.length).map((it, at) => it - valid.values[at]) };
    const outside = votes.find((it) => !isPool(shown(it)) && gapOf(rest, [it]) < CLOSER * gapOf(rest, []));
    if (outside) return `${names([valid])} does not seem to include ${names([outside])}`;
  }
  return null;
}

type Chosen = { readonly votes: readonly Item[]; readonly confirmed: boolean };

/** Which items are the candidates. Others may get a word on the way. `isForeign`: no header names a place. */
export function chooseVotes(draft: Draft, items: readonly Item[], isForeign: boolean): Chosen {
  const open = items.filter(isOpen);
  const flagged = open.filter((it) => it.flagged);
  if (flagged.length > 0) {
    const valid = open.find(
      (it) => !it.flagged && isConvincing(it) && flagged.length > 1 && addsUp(it, flagged),
    );
    if (valid) valid.word = 'valid';
    nameTheRest(draft, items, flagged, having(items, 'valid').length > 0);
    return { votes: flagged, confirmed: true };
  }
  const refuse = (reason: string, votes: readonly Item[] = open): Chosen => {
    draft.ask(`${reason}; ${ASK}`);
    return { votes, confirmed: false };
  };
  if (open.length === 0) return refuse("no column holds a candidate's votes");
  const extras = (['blank', 'invalid'] as const).map((word) => ({
    values: added(having(items, word), open[0].values.length),
  }));
  const search = new Sums(open);
  const stated = having(items, 'valid', 'total', 'ballots', 'votes').flatMap(
    (total) => search.partsOf(total, extras) ?? [],
  );
  const sums = [...stated, ...search.hidden(extras)];
  const [best, second] = withoutElectors(readings(sums), items);
  if (!best) {
    if (markPercentages(draft, items)) return chooseVotes(draft, items, isForeign);
    const bloc = sums.at(0) ?? blocSum(open);
    const reason =
      doubt(
        draft,
        open,
        isForeign && open.length === items.length,
        having(items, 'ballots', 'electors', 'total', 'valid'),
      ) ??
      (bloc
        ? `${names([bloc.total])} is the sum of ${names(bloc.parts)}, so not all figures are votes`
        : doubtValid(items, open));
    const marks = tallyMarks(open);
    if (marks.length > 0)
      draft.warnings.push(
        `read as candidates, but ${names(marks)} may count precincts or the like, as the figures repeat; add --ignore-columns if so`,
      );
    return reason ? refuse(reason) : { votes: open, confirmed: false };
  }
  const { total, parts } = best;
  const tell = (it: Sum<Item>): string => `${rangeOf(it.parts)} add up to ${names([it.total])}`;
  if (second && (total.word !== 'valid' || second.total.word === 'valid'))
    return refuse(
      `${tell(best)}, and ${tell(second)}, so either may be the votes`,
      second.parts.length > parts.length ? second.parts : parts,
    );
  if (parts.filter((it) => saysWay(shown(it))).length * 2 > parts.length)
    return refuse(
      `${tell(best)}, but look like ways of voting (if each row is a candidate's, add --name-columns)`,
      parts,
    );
  // A leader, too, is the sum of the two columns after it: the runner-up and the margin.
  if (total === open[0] && open.length === 3)
    return refuse(`${names([total])} is the sum of other columns, so not all figures are votes`, parts);
  if (stated.some((it) => it.total.word !== 'ballots' && it.parts.includes(total)))
    return refuse(`${tell(best)}, which is itself part of a total, so either may be votes`, parts);
  // A column of zeros fits any sum, and belongs to the candidates only if it stands with them.
  const held = parts.filter((it) => size([it]) > 0).map((it) => items.indexOf(it));
  const isApart = (at: number): boolean =>
    !items.slice(Math.min(at, held[held.length - 1]), Math.max(at, held[0])).every(isOpen);
  const votes = open.filter(
    (it) => (parts.includes(it) && !isApart(items.indexOf(it))) || (isPool(shown(it)) && it !== total),
  );
  const unsure = total.word === 'valid' ? null : doubtValid(items, votes);
  if (unsure) return refuse(unsure, parts);
  const isHidden = isOpen(total);
  if (isHidden) {
    draft.warnings.push(`${names([total])} is read as a total, since it is the sum of ${names(parts)}`);
    total.word = addsUp(total, parts) ? 'valid' : 'total';
  }
  nameTheRest(draft, items, votes, false);
  const outside = items.filter((it) => isOpen(it) && !votes.includes(it) && size([it]) > 0);
  // Ballots that are hardly more than the votes leave no room for other candidates.
  const caps = outside.filter((it) => new Set(it.values).size > 4 && isCloseAbove(it, votes, 0.95, 1));
  const hasRoom = ({ values }: Item): boolean =>
    caps.length === 0 ||
    caps.some((cap) => shareOf(cap, (most, at) => total.values[at] + values[at] <= most) >= MOSTLY);
  const below = outside.filter(
    (it) =>
      shareOf(total, (figure, at) => it.values[at] >= figure) < MOSTLY &&
      !isId(draft, it, parts) &&
      hasRoom(it),
  );
  const isRival = (from: number): boolean =>
    below.some((_, to) => isCloseAbove(total, below.slice(from, to + 1), 0.8));
  const isWithin = (): boolean =>
    [...having(items, 'ballots', 'total'), ...outside].some(
      (it) => it !== total && makesUp([...votes, ...extras], it),
    );
  if (
    isHidden
      ? below.length > 0 && !isWithin()
      : total.word !== 'valid' && below.slice(0, REST_SEARCHED).some((_, from) => isRival(from))
  )
    return refuse(`${tell(best)}, but ${names(below)} may be votes too`, parts);
  if (outside.length > 0)
    draft.warnings.push(
      `not counted, as ${names([total])} does not include them: ${names(outside)}; if they are votes, ${ASK}`,
    );
  return { votes, confirmed: true };
}
