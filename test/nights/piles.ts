import { isName, LEVY, POOL, type Ballot, type Box, type District } from './paper';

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

function tally(piles: readonly (readonly string[])[], isRanked = false) {
  const figures = { blank: 0, invalid: 0, disputed: 0, ballots: piles.length };
  const counts: Record<string, number> = {};
  for (const names of piles) {
    const [pile] = names;
    if (pile === 'blank' || pile === 'invalid' || pile === 'disputed') figures[pile]++;
    else for (const key of isRanked ? [names.join('>')] : names) counts[key] = (counts[key] ?? 0) + 1;
  }
  const found = Object.entries(counts).sort();
  const rankings = found.map(([key, count]) => ({ ranking: key.split('>'), count }));
  return { ...figures, ...(isRanked ? { rankings } : { votes: Object.fromEntries(found) }) };
}

/** In the district's own contest. */
export function ownFigures({ question }: District, sorted: readonly Sorted[]) {
  return tally(
    sorted.map(({ pile, ballot }) => [pile, ...(ballot.also ?? [])]),
    question.rule === 'instant-runoff',
  );
}

export function figuresOf(district: District, { hasLevy }: Box, sorted: readonly Sorted[]) {
  const levy = tally(sorted.flatMap(({ ballot }) => (ballot.levy ? [[ballot.levy]] : [])));
  return { ...ownFigures(district, sorted), ...(hasLevy && { contests: { [LEVY.id]: levy } }) };
}

export function haveSameFigures(district: District, box: Box, ...two: (readonly Sorted[])[]) {
  const [a, b] = two.map((sorted) => JSON.stringify(figuresOf(district, box, sorted)));
  return a === b;
}
