import { ballotInWords, linesFor, parseRanking, withMark, type Mark } from './ballot';
import type { Contest } from './contest';

const ranked: Contest = { id: 'north', further: false, form: 'ranking', marks: 1, candidates: [...'ABC'] };
const many = { ...ranked, candidates: [...'ABCDEFGHIJKL'] };

describe('a ballot', () => {
  it.each([
    [ranked, '2 1 3', 'B › A › C'],
    [ranked, '21', 'B › A'],
    [ranked, '3, -, 1', 'C › A'],
    [ranked, '2 2 1 2', 'B › A'],
    [ranked, '2 1+3 1', 'B'],
    [ranked, '1=2 3', 'Invalid'],
    [many, '12 1 2', 'L › A › B'],
  ])('is cleaned as a ranking: case %#', (contest, typed, counted) => {
    expect(ballotInWords(contest, linesFor(contest, parseRanking(contest, typed)!))).toBe(counted);
  });

  it.each(['4', '0', '1 + 2', '1+', 'A', '1+4'])('is not guessed from %j', (typed) =>
    expect(parseRanking(ranked, typed)).toBeNull(),
  );

  it('has a name marked once, a pool as often as it has marks, and is invalid with more', () => {
    const contest: Contest = { ...ranked, form: 'marks', marks: 2, pools: ['C'] };
    const counted = (...pressed: number[]) =>
      ballotInWords(
        contest,
        linesFor(
          contest,
          pressed.reduce((marks: Mark[], j) => withMark(contest, marks, j), []),
        ),
      );
    expect([counted(0, 1, 0), counted(2, 2), counted(0, 1, 2), counted()]).toEqual([
      'B',
      'C, C',
      'Invalid',
      'Blank',
    ]);
    expect(linesFor(ranked, ['skip', 'skip'])).toEqual(['blank']);
  });
});
