import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { resultsCsv } from './results-csv';
import { districtOf, PAPER, POOLED, SHARED, statusOf } from './testing/generated-status';

const rowsOf = (...args: Parameters<typeof statusOf>): string[][] =>
  parse(resultsCsv(statusOf(...args)), { bom: true });

describe('results as CSV', () => {
  it('has seats, terms and further contests, and gives a round as counted and not as a range', () => {
    expect(resultsCsv(statusOf([PAPER])).split('\r\n')).toEqual(
      expect.arrayContaining([
        '\ufeffDistrict,Kind,Name,Party,At least,At most,Count,Outcome,Contest,Needed,Round,Counted',
        'north,candidate,Ash,Ash,29,34,partial,won,,,,',
        'north,pool,Others,,1,11,partial,,,,,',
        'north,contest seats,Birch,Birch,0,1,partial,open,,,,',
        'north,quorum,,,30,35,partial,open,,33,,',
        'north,minimum,,,,,partial,,,4,,',
        'north,candidate,Birch,Birch,35,44,partial,won,Mayor,,,',
        'north,round,Cedar,Cedar,,,partial,goes out,Mayor,,1,23',
        'north,exhausted,,,,,partial,,Mayor,,2,3',
      ]),
    );
  });

  it('marks a withdrawal while the contest is still open', () => {
    const candidates = SHARED.candidates.map((it, j) => (j === 2 ? { ...it, withdrawn: true as const } : it));
    const rows = rowsOf([{ ...SHARED, candidates }]).filter((row) => row[2] === 'Cedar');
    expect(rows.map((row) => `${row[1]}: ${row[7]}`)).toEqual([
      'candidate: withdrawn',
      'contest seats: withdrawn',
    ]);
  });

  it('tells a tie for a shared seat from its lot', () => {
    const tied = { ...SHARED, outcome: { seats: { Ash: 1 }, tied: ['Birch', 'Cedar'] } };
    const seatRanges = { Ash: [1, 1], Birch: [0, 0], Cedar: [1, 1] } as const;
    const outcomes = (it: typeof SHARED) =>
      rowsOf([it]).flatMap((row) => (row[1] === 'candidate' ? row[7] : []));
    expect(outcomes(tied)).toEqual(['won', 'tied', 'tied']);
    expect(outcomes({ ...tied, seatRanges, drawn: ['Cedar'] })).toEqual([
      'won',
      'lost',
      'seated by lot or run-off',
    ]);
  });

  it('gives ranges, and marks only the districts that are partial', () => {
    const north = districtOf({
      votes: [
        ['Ré', 150, { party: 'Red' }],
        ['Blue', 45],
        ['Others', 0, { pool: true }],
      ],
      left: 100,
    });
    const south = districtOf({
      id: 'south',
      votes: [
        ['Red', 7],
        ['Blue', 7],
      ],
    });
    expect(resultsCsv(statusOf([north, south])).split('\r\n')).toEqual([
      '\ufeffDistrict,Kind,Name,Party,At least,At most,Count,Outcome',
      'north,candidate,Ré,Red,150,250,partial,won',
      'north,candidate,Blue,Blue,45,145,partial,lost',
      'north,pool,Others,,0,100,partial,',
      'north,blank,,,3,103,partial,',
      'north,invalid,,,2,102,partial,',
      'south,candidate,Red,Red,7,7,complete,nobody wins',
      'south,candidate,Blue,Blue,7,7,complete,nobody wins',
      'south,blank,,,3,3,complete,',
      'south,invalid,,,2,2,complete,',
      ',seats,,Red,1,2,partial,pending',
      ',seats,,Blue,0,1,partial,pending',
      '',
    ]);
  });

  it('adds to "at most" the pooled votes that may be that candidate\'s', () => {
    expect(
      rowsOf([POOLED])
        .slice(1, 4)
        .map((row) => row.slice(4, 6).join()),
    ).toEqual(['95,99', '60,89', '25,29']);
  });

  it('tells a lot from a win, and says that a count was cancelled', () => {
    const tied = {
      ...districtOf({
        votes: [
          ['Red', 7],
          ['Blue', 7],
        ],
      }),
      filledBy: 'Blue',
      party: 'Blue',
    };
    expect(rowsOf([tied], { state: 'cancelled' })[2].slice(6)).toEqual([
      'complete, cancelled',
      'seated by lot or run-off',
    ]);
  });

  it('writes as text a weight that a spreadsheet would round', () => {
    const rows = rowsOf([districtOf({ votes: [['Red', 999_999_999_999_999n]], left: 2n })]);
    expect(rows[1].slice(4, 6)).toEqual(['999999999999999', "'1000000000000001"]);
  });

  it('starts no cell with a formula, and loses no name', () => {
    const start = fc.constantFrom('', '=', '+', '-', '@', '\t', '\r', ' =', "'", '"', '__proto__');
    const names = fc.tuple(start, fc.string({ unit: 'grapheme' })).map((parts) => parts.join(''));
    const check = (name: string) => {
      const rows = rowsOf([districtOf({ id: name, votes: [[name, 9]] })]);
      expect(rows.flat().filter((cell) => /^[\t\r]|^\s*[=+\-@]/.test(cell))).toEqual([]);
      expect([0, 2, 4].map((c) => rows[1][c].replace(/^'/, ''))).toEqual([name, name, '9']);
    };
    fc.assert(fc.property(names, check), { seed: 6, numRuns: 300 });
  });
});
