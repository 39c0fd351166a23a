import { isPool, wordOf } from '../table/vocabulary';
import { grouped } from '../text/names';
import { CHOICES_LISTED, listed, quoted } from '../text/wording';
import type { Draft } from './draft';
import { isOpen, shown, type Item } from './items';
import { crossing, labelsAt, levelsOf } from './levels';
import { areOutOfStep } from './odd-figures';
import { Sums } from './sums';

/** A primary has a contest for each party. It shows in ballots that are stated by party, or in columns far apart. */
function partiesOfPrimary(open: readonly Item[], level: number, { guesses }: Draft): boolean {
  const parties = labelsAt(open, level);
  const hasBallots = (party: string): boolean =>
    guesses.some(({ labels }) => labels[level] === party && labels.some((it) => wordOf(it) === 'ballots'));
  const [first, last] = [open[0], open[open.length - 1]].map(({ columns }) => columns[0]);
  const isBroken = guesses
    .filter(({ index }) => index > first.index && index < last.index)
    .some(({ labels }) => parties.includes(labels[level]) && labels[0] !== first.labels[0]);
  const isOneOffice = open.every(({ columns }) => columns[0].labels[0] === first.labels[0]);
  return isOneOffice && level > 0 && (isBroken || parties.every(hasBallots));
}

/**
 * "DEM Ann", "DEM Bo", "REP Cy", …: a header of one row may only start with a party. A contest would have figures
 * of its own, such as a total or write-ins, or about as many votes in each box as the next.
 */
function areParties(items: readonly Item[], open: readonly Item[], level: number): boolean {
  const groups = grouped(open, ({ labels }) => labels[level]);
  const hasOwnFigures = items.some(
    (it) =>
      it.labels[level] !== '' && groups.has(it.labels[level]) && (!isOpen(it) || isPool(it.labels.at(-1)!)),
  );
  return (
    !hasOwnFigures &&
    ([...groups.keys()].every((it) => /^\p{Lu}{0,5}$/u.test(it)) || areOutOfStep([...groups.values()]))
  );
}

/** Asks which contest is meant, if the levels that are left show several. Below a `chosen` one, groups are parties. */
export function askForContest(items: readonly Item[], chosen: string | undefined, draft: Draft): void {
  const flagged = items.filter((it) => it.flagged && isOpen(it));
  const open = flagged.length > 0 ? flagged : items.filter((it) => isOpen(it) && !isPool(shown(it)));
  // A label with nothing below it heads one figure, and no contest.
  const stacked = open.filter(({ labels }) => labels.filter(Boolean).length > 1);
  const levels = levelsOf(items).filter((level) => labelsAt(stacked, level).length > 1);
  const crossed = levels.filter((level) => crossing(open, level).length > 1);
  const nested = levels
    .slice(0, Math.min(1, levels.length - 1))
    .filter((level) => labelsAt(open, level).length < open.filter(({ labels }) => labels[level]).length);
  const whole = new Sums(open);
  const extras = items.filter(({ word }) => word === 'blank' || word === 'invalid');
  const isOne = (): boolean =>
    items.some(
      (it) =>
        /^(?:valid|total|ballots)$/.test(it.word ?? '') &&
        whole.partsOf(it, extras)?.parts.length === open.length,
    );
  const primary = levels
    .slice(0, -1)
    .filter((it) => flagged.length === 0 && partiesOfPrimary(open, it, draft));
  const isPlain = nested.length === 0 || chosen !== undefined || flagged.length > 0 || isOne();
  if (crossed.length + primary.length === 0 && isPlain) return;
  const outer = primary.length > 0 ? primary : nested;
  // Contests are fewer than candidates as a rule, but "Yes" and "No" are few too.
  const sides = (outer.length > 0 && crossed.length < 2 ? outer : crossed).map((level) =>
    level === levels[0] ? labelsAt(open, level) : crossing(open, level),
  );
  const isAnswers = (labels: readonly string[]): boolean =>
    labels.some((it) => /^(?:yes|for|ja|oui|si)$/i.test(it));
  const [contests, others] = sides.sort((a, b) => +isAnswers(a) - +isAnswers(b) || a.length - b.length);
  const named = (labels: readonly string[]): string =>
    listed(labels, (it) => quoted(chosen ? `${chosen} / ${it}` : it), CHOICES_LISTED);
  draft.contests = contests.map((it) => (chosen ? `${chosen} / ${it}` : it));
  const second =
    others && others.length <= contests.length + 2 && !isAnswers(others)
      ? `, or of ${named(others)} if those are the contests`
      : '';
  const isCut = draft.table.frame.header.length === 1 && crossed.length + primary.length === 0;
  if (isCut && levels.length === 2 && areParties(items, open, nested[0]))
    draft.warnings.push(
      `is read as one contest; if ${named(contests)} are contests of their own, add --contest with one of them`,
    );
  else
    draft.ask(
      `holds ${contests.length} contests; add --contest with one of ${named(contests)}${second}. If it is one contest, add --candidate-columns with each candidate's column`,
    );
}
