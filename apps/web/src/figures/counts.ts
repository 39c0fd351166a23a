import { grouped, sumOf } from '#election';
import type { ContestFigures, Figures } from '#protocol';
import { byName } from '#reports';
import { plural } from '../format';
import type { Contest } from './contest';
import { isVoteLine, lineFor, linesOf, namesOn, type Line, type Typed } from './lines';

/** An empty field is 0, and "1,204", "1.204" and "1 204" are 1204. `null` for anything else, such as "1,2". */
export function parseCount(typed = ''): number | null {
  const text = typed.normalize('NFKC').trim();
  const whole = /^\d{0,10}$/.test(text) || /^[1-9]\d{0,2}([,. '’])\d{3}(\1\d{3}){0,2}$/.test(text);
  return whole ? Number(text.replace(/\D/g, '')) : null;
}

export function countOn(typed: Typed, line: Line): number {
  return parseCount(typed[line]) ?? 0;
}

/** A line that comes back to 0 goes, so that a ranking that is undone leaves no row. */
export function plus(typed: Typed, lines: readonly Line[], change: number): Typed {
  const sum = { ...typed };
  for (const line of lines) {
    const count = countOn(sum, line) + change;
    if (count > 0) sum[line] = String(count);
    else delete sum[line];
  }
  return sum;
}

/** How many ballots the figures account for. `null` if any is not a whole number. */
export function ballotsIn(contest: Contest, typed: Typed): number | null {
  if (Object.values(typed).some((text) => parseCount(text) === null)) return null;
  const lines = linesOf(contest, typed).filter((line) => contest.form !== 'marks' || !isVoteLine(line));
  return sumOf(lines, (line) => countOn(typed, line));
}

export function votesIn(contest: Contest, typed: Typed): number {
  return sumOf([...contest.candidates.keys()], (j) => countOn(typed, lineFor(j)));
}

/** Why no ballots with several marks each could give these figures. */
export function impossibility(contest: Contest, typed: Typed): string | null {
  const { form, marks, candidates, pools } = contest;
  if (form !== 'marks') return null;
  const [valid, votes] = [countOn(typed, 'valid'), votesIn(contest, typed)];
  const over = candidates.find((name, j) => countOn(typed, lineFor(j)) > valid && !pools?.includes(name));
  if (over !== undefined) return `${over} has more votes than there are valid ballots`;
  return votes > marks * valid
    ? `${grouped(votes)} votes are too many for ${plural(valid, 'valid ballot')}`
    : null;
}

/** `ballots` is stated only where the server could not tell it. */
export function figuresOf(contest: Contest, typed: Typed): ContestFigures {
  const { form, candidates } = contest;
  const count = (line: Line): number => countOn(typed, line);
  const rankings = linesOf(contest, typed)
    .filter((line) => isVoteLine(line) && count(line) > 0)
    .map((line) => ({ ranking: namesOn(contest, line), count: count(line) }));
  const votes = Object.fromEntries(candidates.map((name, j) => [name, count(lineFor(j))]));
  return {
    ...(form === 'ranking' ? { rankings } : { votes }),
    blank: count('blank'),
    invalid: count('invalid'),
    disputed: count('disputed'),
    ...((form === 'marks' || count('absent') > 0) && {
      ballots: (ballotsIn(contest, typed) ?? 0) - count('absent'),
    }),
  };
}

/** The figures of a box, but for the contests that have no entry. The size of the box is the server's to know. */
export function boxFiguresOf(contests: readonly Contest[], entries: readonly (Typed | null)[]): Figures {
  const given = contests.flatMap((contest, place) => {
    const typed = entries[place];
    return typed ? { ...contest, figures: figuresOf(contest, typed) } : [];
  });
  const further = given.filter((it) => it.further).map((it) => [it.id, it.figures] as const);
  return {
    ...given.find((it) => !it.further)?.figures,
    ballots: undefined,
    ...(further.length > 0 && { contests: Object.fromEntries(further) }),
  };
}

/** Figures as if they had been typed. `ballots` is the size of what was inspected, where that tells the rest. */
export function typedOf(contest: Contest, figures: ContestFigures, ballots?: number): Typed {
  const { form, candidates, further } = contest;
  const { votes, rankings = [], blank = 0, invalid = 0, disputed = 0 } = figures;
  const counts: [Line, number][] =
    form === 'ranking'
      ? rankings.map(({ ranking, count }) => [lineFor(...ranking.map((it) => candidates.indexOf(it))), count])
      : candidates.map((name, j) => [lineFor(j), byName(votes, name) ?? 0]);
  if (ballots !== undefined) {
    const spoiled = blank + invalid + disputed;
    const valid = form === 'marks' ? (figures.ballots ?? ballots) - spoiled : sumOf(counts, ([, it]) => it);
    if (form === 'marks') counts.push(['valid', valid]);
    if (further) counts.push(['absent', ballots - valid - spoiled]);
  }
  counts.push(['blank', blank], ['invalid', invalid], ['disputed', disputed]);
  return Object.fromEntries(
    counts.filter(([, count]) => count > 0).map(([line, count]) => [line, String(count)]),
  );
}
