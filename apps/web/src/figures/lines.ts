import type { Contest } from './contest';

/**
 * Figures are entered as one count for each line. A candidate's line, or a ranking's, goes by places in the list,
 * since a candidate may be called "Blank".
 */
export type Line = keyof typeof OTHER_LINES | `for ${string}`;

/** One contest's figures as they were typed. A line that is left out is 0. */
export type Typed = Readonly<Partial<Record<Line, string>>>;

const OTHER_LINES = {
  valid: 'Valid ballots',
  blank: 'Blank',
  invalid: 'Invalid',
  disputed: 'Disputed',
  absent: 'Not on the ballot',
};

export function lineFor(...places: readonly number[]): Line {
  return `for ${places.join(' ')}`;
}

export function isVoteLine(line: string): line is `for ${string}` {
  return line.startsWith('for ');
}

export function namesOn({ candidates }: Contest, line: Line): string[] {
  return line
    .split(' ')
    .slice(1)
    .map((place) => candidates[Number(place)]);
}

export function labelOf(contest: Contest, line: Line): string {
  return isVoteLine(line) ? namesOn(contest, line).join(' › ') : OTHER_LINES[line];
}

/** The lines of ballots with no vote. */
export function spoiledLines({ further }: Contest): Line[] {
  return ['blank', 'invalid', 'disputed', ...(further ? (['absent'] as const) : [])];
}

/** A ranked contest has a line for each ranking in any of `entries`. */
export function linesOf(contest: Contest, ...entries: readonly Typed[]): Line[] {
  const { form, candidates } = contest;
  const votes =
    form === 'ranking'
      ? new Set(entries.flatMap((typed) => Object.keys(typed).filter(isVoteLine)))
      : candidates.map((_, j) => lineFor(j));
  return [...votes, ...(form === 'marks' ? (['valid'] as const) : []), ...spoiledLines(contest)];
}
