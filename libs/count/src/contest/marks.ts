import { FieldReader, LIMITS, ok, pathTo, type Candidate, type Result } from '#election';
import { refuse, refuseInput, type Figures, type Refusal } from '#protocol';

/** `Figures` by candidate's place. Names that were added later have no place in earlier marks. */
export interface Marks {
  readonly votes: readonly number[];
  readonly blank: number;
  readonly invalid: number;
  readonly disputed: number;
}

export const NO_MARKS: Marks = { votes: [], blank: 0, invalid: 0, disputed: 0 };

export function ballotsIn({ votes, blank, invalid, disputed }: Marks): number {
  return votes.reduce((sum, count) => sum + count, blank + invalid + disputed);
}

export function addMarks(a: Marks, b: Marks, sign: 1 | -1 = 1): Marks {
  if (a === NO_MARKS && sign > 0) return b;
  const longer = a.votes.length > b.votes.length ? a : b;
  return {
    votes: longer.votes.map((_, j) => (a.votes[j] ?? 0) + sign * (b.votes[j] ?? 0)),
    blank: a.blank + sign * b.blank,
    invalid: a.invalid + sign * b.invalid,
    disputed: a.disputed + sign * b.disputed,
  };
}

export function sameMarks(a: Marks, b: Marks): boolean {
  const { votes, blank, invalid, disputed } = addMarks(a, b, -1);
  return blank === 0 && invalid === 0 && disputed === 0 && votes.every((count) => count === 0);
}

export function figuresOf(marks: Marks, candidates: readonly Candidate[]): Required<Figures> {
  return {
    ...marks,
    votes: Object.fromEntries(candidates.map(({ name }, j) => [name, marks.votes[j] ?? 0])),
  };
}

/** Reads figures as they were sent, or names every fault in them. */
export function readMarks(figures: Figures, places: ReadonlyMap<string, number>): Result<Marks, Refusal> {
  const read = new FieldReader();
  const count = (path: string, value: unknown = 0): number =>
    read.whole(path, value, 0, LIMITS.ballotsPerBox);
  const named = read.object('votes', figures.votes) ?? {};
  const votes = new Array<number>(places.size).fill(0);
  for (const name of Object.keys(named)) {
    const place = places.get(name);
    if (place === undefined) read.note(pathTo('votes', name), 'unknown candidate');
    else votes[place] = count(pathTo('votes', name), named[name]);
  }
  const marks = {
    votes,
    blank: count('blank', figures.blank),
    invalid: count('invalid', figures.invalid),
    disputed: count('disputed', figures.disputed),
  };
  return read.faults.length > 0 ? refuseInput(read.faults) : ok(marks);
}

export function refuseMismatch(entered: number, expected: number): Result<never, Refusal> {
  const message = `add up to ${entered} ballots, not ${expected}`;
  return refuse('count_mismatch', `The figures ${message}.`, [
    { path: 'votes', message: `the figures ${message}` },
  ]);
}
