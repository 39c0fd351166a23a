import type { Contest } from './contest';
import { isVoteLine, labelOf, lineFor, type Line } from './lines';

/** A candidate's place in the list; in a ranking also a rank with no mark, or with more than one. */
export type Mark = number | 'skip' | 'overvote';

/** A second press takes a mark off again. A pool stands for several names, and a ranking is entered as it is. */
export function withMark({ form, candidates, pools }: Contest, marks: readonly Mark[], mark: Mark): Mark[] {
  const isToggle = form === 'marks' && typeof mark === 'number' && !pools?.includes(candidates[mark]);
  return isToggle && marks.includes(mark) ? marks.filter((it) => it !== mark) : [...marks, mark];
}

/** A skipped rank is closed up, a repeat is dropped, and an overvote ends the ranking. */
export function placesIn({ form }: Contest, marks: readonly Mark[]): number[] {
  const end = marks.includes('overvote') ? marks.indexOf('overvote') : marks.length;
  const places = marks.slice(0, end).filter((it) => typeof it === 'number');
  return form === 'ranking' ? [...new Set(places)] : places;
}

/** The lines to which a ballot with these marks adds one. */
export function linesFor(contest: Contest, marks: readonly Mark[]): Line[] {
  const places = placesIn(contest, marks);
  if (places.length === 0) return [marks.includes('overvote') ? 'invalid' : 'blank'];
  if (contest.form !== 'marks') return [lineFor(...places)];
  return places.length > contest.marks ? ['invalid'] : [...places.map((j) => lineFor(j)), 'valid'];
}

export function ballotInWords(contest: Contest, lines: readonly Line[]): string {
  const shown = lines.some(isVoteLine) ? lines.filter(isVoteLine) : lines;
  return shown.map((line) => labelOf(contest, line)).join(', ');
}

/**
 * A ranking typed as the candidates' numbers, best first: "2 1 3", or "213" among at most nine. "1+3" is an
 * overvote. `null` for anything else.
 */
export function parseRanking({ candidates }: Contest, typed: string): Mark[] | null {
  const text = typed.normalize('NFKC');
  const rank = candidates.length < 10 ? /\d(?:[+=]\d)*/g : /\d+(?:[+=]\d+)*/g;
  if (/[^\s,.>-]/.test(text.replace(rank, ''))) return null;
  const ranks = (text.match(rank) ?? []).map((it) => [...new Set(it.split(/[+=]/).map(Number))]);
  if (ranks.flat().some((number) => number < 1 || number > candidates.length)) return null;
  return ranks.map((numbers) => (numbers.length > 1 ? 'overvote' : numbers[0] - 1));
}
