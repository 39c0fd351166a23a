import { ballotInWords, linesFor, placesIn, type Mark } from '../figures/ballot';
import type { Contest } from '../figures/contest';
import type { Line } from '../figures/lines';
import type { PadKey } from './key-pad';

/** Digits, then the letters that blank, invalid, disputed and undo leave free. */
const CANDIDATE_KEYS = [...'1234567890ACEFGHJKLMNOPQRSTVWXYZ'];

export const LINE_KEYS: Readonly<Partial<Record<Line, string>>> = {
  blank: 'B',
  invalid: 'I',
  disputed: 'D',
  absent: '.',
};

const RANK_KEYS = { skip: { key: '-', label: 'Skipped rank' }, overvote: { key: '+', label: 'Overvote' } };

export function markInWords({ candidates }: Contest, mark: Mark): string {
  return typeof mark === 'number' ? candidates[mark] : RANK_KEYS[mark].label;
}

/** What a ballot with these marks counts as. */
export function marksInWords(contest: Contest, marks: readonly Mark[]): string {
  const lines = linesFor(contest, marks);
  return lines[0] === 'invalid' ? 'Invalid (overvote)' : ballotInWords(contest, lines);
}

/** A key for each candidate, which shows its marks or its rank on the paper, and those that a ranking needs. */
export function markKeys(contest: Contest, marks: readonly Mark[], onMark: (mark: Mark) => void): PadKey[] {
  const isRanked = contest.form === 'ranking';
  const counted = placesIn(contest, marks);
  const names = contest.candidates.map((label, j): PadKey => {
    const ranks = marks.flatMap((it, rank) => (it === j ? rank + 1 : []));
    const shown = isRanked ? ranks.join(', ') : '✓'.repeat(ranks.length);
    return { key: CANDIDATE_KEYS.at(j), label, shown, lit: counted.includes(j), press: () => onMark(j) };
  });
  const others = (isRanked ? (['skip', 'overvote'] as const) : []).map((mark): PadKey => ({
    ...RANK_KEYS[mark],
    size: 'low',
    lit: marks.includes(mark),
    press: () => onMark(mark),
  }));
  return [...names, ...others];
}

export function promptFor({ form, marks }: Contest): string {
  if (form === 'ranking') return 'Tap the names in the order of their ranks';
  return form === 'marks' ? `Tap each marked name, up to ${marks}` : 'Tap once for each ballot';
}
