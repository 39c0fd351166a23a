import { readContest, readContests, type Finding } from './contest';
import type { Mark } from './mark';

const MARKS: Record<string, Mark> = {
  x: { state: 'marked', darkness: 0.9 },
  l: { state: 'marked', darkness: 0.4 },
  '?': { state: 'doubtful', why: 'a dot' },
  '.': { state: 'empty' },
};

/** A row for each of A, B, C, …; with several columns, one for each rank. */
const grid = (...rows: string[]): Finding[] =>
  rows.flatMap((row, at) =>
    [...row].map((sign, column) => ({
      mark: MARKS[sign],
      target: { contest: '__proto__', candidate: 'ABCD'[at], rank: row.length > 1 ? column + 1 : undefined },
    })),
  );

it.each([
  ['x.x', 2, 'vote', 'AC'],
  ['.x.', 2, 'vote', 'B'],
  ['...', 2, 'blank', ''],
  ['xxx', 2, 'overvote', 'ABC'],
  ['x?.', 2, 'unclear', 'A'],
  ['xl.', 2, 'vote', 'AB'],
  ['xl.', 1, 'unclear', 'AB'],
])('reads %s with %d marks as %s', (signs, marks, result, names) => {
  expect(readContest(grid(...signs), marks)).toMatchObject({ result, candidates: [...names] });
});

it.each([
  ['in order of rank', ['..x', 'x..', '.x.'], 'vote', 'BCA'],
  ['closing up a skipped rank', ['..x', '...', 'x..'], 'vote', 'CA'],
  ['dropping a repeat', ['xx.', '..x', '...'], 'vote', 'AB'],
  ['ending at an overvote', ['x..', '.x.', '.x.', '..x'], 'vote', 'A'],
  ['as an overvote, with nothing before one', ['.x.', '.x.', '..x'], 'overvote', ''],
  ['as unclear, for a doubt before its end', ['x..', '.?.'], 'unclear', 'A'],
  ['past a doubt after its end', ['x..', '.x?', '.x.'], 'vote', 'A'],
  ['as blank', ['...', '...'], 'blank', ''],
])('reads a ranking %s', (_, rows, result, names) => {
  expect(readContest(grid(...rows), 1)).toMatchObject({ result, candidates: [...names] });
});

it('counts two lines of one candidate once, and two write-ins twice', () => {
  const twice = (writeIn: boolean) =>
    grid('x', 'x').map((it) => ({ ...it, target: { ...it.target, candidate: 'A', writeIn } }));
  expect([false, true].map((writeIn) => readContest(twice(writeIn), 1).result)).toEqual(['vote', 'overvote']);
});

it('keeps any id as text, and leaves out a contest of another page', () => {
  const contests = ['__proto__', 'Back'].map((id) => ({ id, marks: 1 }));
  expect(Object.entries(readContests(contests, grid('x')))).toEqual([
    ['__proto__', { result: 'vote', candidates: ['A'] }],
  ]);
});
