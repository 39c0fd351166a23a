import { isName, POOL, type Ballot } from './paper';

/** A ballot as somebody took it, and where they put it. */
export interface Sorted {
  readonly ballot: Ballot;
  /** A name, the pool, `blank`, `invalid` or `disputed`. */
  readonly pile: string;
  /** Whether its name had a line on their list. */
  readonly hadLine: boolean;
}

/** `lines` are the candidates that the person was given, the pool among them. */
export function sort(ballot: Ballot, lines: readonly string[]): Sorted {
  const hadLine = lines.includes(ballot.for);
  const into = (pile: string) => ({ ballot, pile, hadLine });
  if (ballot.unclear) return into('disputed');
  if (!isName(ballot.for) || (hadLine && !ballot.writtenIn)) return into(ballot.for);
  return into(lines.includes(POOL) ? POOL : 'invalid');
}

/** A vote that was put with the invalid ones, for want of a line. */
export const isOverlooked = ({ ballot, pile }: Sorted) => pile === 'invalid' && isName(ballot.for);

export function figuresOf(sorted: readonly Sorted[]) {
  const figures = { votes: {} as Record<string, number>, blank: 0, invalid: 0, disputed: 0 };
  for (const { pile } of sorted) {
    if (pile === 'blank' || pile === 'invalid' || pile === 'disputed') figures[pile]++;
    else figures.votes[pile] = (figures.votes[pile] ?? 0) + 1;
  }
  return figures;
}

export function haveSameFigures(a: readonly Sorted[], b: readonly Sorted[]) {
  const piles = (sorted: readonly Sorted[]) => String(sorted.map(({ pile }) => pile).sort());
  return piles(a) === piles(b);
}
