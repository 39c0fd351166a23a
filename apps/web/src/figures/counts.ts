import type { Figures } from '#protocol';
import { votesOf } from '../format';

/**
 * Figures are entered as one count for each line: the candidates, then these. Lines go by position, since a
 * candidate may be called "Blank".
 */
export const OTHER_LINES = ['Blank', 'Invalid', 'Disputed'] as const;

export function linesOf(candidates: readonly string[]): string[] {
  return [...candidates, ...OTHER_LINES];
}

/** An empty field is 0, and "1,204", "1.204" and "1 204" are 1204. `null` for anything else, such as "1,2". */
export function parseCount(typed: string): number | null {
  const text = typed.normalize('NFKC').trim();
  const whole = /^\d{0,10}$/.test(text) || /^[1-9]\d{0,2}([,. '’])\d{3}(\1\d{3}){0,2}$/.test(text);
  return whole ? Number(text.replace(/\D/g, '')) : null;
}

/** `null` if any is not a number of ballots. */
export function parseCounts(typed: readonly string[]): number[] | null {
  const counts = typed.map(parseCount);
  return counts.every((count) => count !== null) ? counts : null;
}

export function sumOf(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

export function figuresOf(candidates: readonly string[], counts: readonly number[]): Figures {
  const [blank, invalid, disputed] = counts.slice(candidates.length);
  return {
    votes: Object.fromEntries(candidates.map((name, j) => [name, counts[j]])),
    blank,
    invalid,
    disputed,
  };
}

export function countsOf(candidates: readonly string[], figures: Figures): number[] {
  const { votes = {}, blank = 0, invalid = 0, disputed = 0 } = figures;
  return [...candidates.map((name) => votesOf(votes, name)), blank, invalid, disputed];
}
