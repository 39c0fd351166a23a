import { dataset, describeWithDatasets } from '../../../test/support/datasets';
import { schemaFaults } from '../../../test/support/nist-schema';
import { nistResults } from './nist-results';
import { districtOf, HASH, PAPER, POOLED, statusOf } from './testing/generated-status';

const WEIGHT = 499849945888368959969022n;
const won = districtOf({
  votes: [
    ['Ann', 150, { party: 'Red' }],
    ['__proto__', 45],
    ['Others', 1, { pool: true }],
  ],
  left: 100,
});
const tied = districtOf({
  id: 'south',
  votes: [
    ['Red', 7],
    ['Blue', 7],
  ],
});
const open = districtOf({
  id: 'east',
  votes: [
    ['Red', 0],
    ['Blue', 0],
  ],
  left: 300,
  boxes: [0, 3],
});
const weighted = districtOf({
  votes: [
    ['For', WEIGHT],
    ['Against', 1n],
  ],
  left: 1n,
  rule: 'majority',
});

const report = (...districts: Parameters<typeof statusOf>[0]): any =>
  JSON.parse(JSON.stringify(nistResults(statusOf(districts), '2026-05-07T22:41:09.120Z')));
const AT = '2026-05-08T09:00:00.000Z';
const official: any = nistResults(
  statusOf(
    [
      {
        ...won,
        candidates: won.candidates.map((it, j) => (j === 1 ? { ...it, withdrawn: true as const } : it)),
      },
    ],
    {
      official: { at: AT, hash: HASH },
      unlocked: [{ at: AT, reason: 'A court order' }],
    },
  ),
  AT,
);
const factsOf = (item: any) =>
  Object.fromEntries(item.ExternalIdentifier.map((it: any) => [it.OtherType, it.Value]));

describe('results as NIST SP 1500-100', () => {
  it('is partial while anything is uncounted', () => {
    const partial = report(won, tied, open);
    expect([partial.Status, report(tied).Status]).toEqual(['unofficial-partial', 'unofficial-complete']);
    expect(partial.Election[0].Contest.map((it: any) => it.CountStatus[0].Status)).toEqual([
      'in-process',
      'completed',
      'not-processed',
      'in-process',
    ]);
  });

  it('is certified once it is official, and still says what is partial, withdrawn or was unlocked', () => {
    const [election] = official.Election;
    expect([official.Status, election.CountStatus[0].Status]).toEqual(['certified', 'in-process']);
    expect(official.Notes).toMatch(/^PARTIAL.*official since.*A court order/);
    expect(factsOf(election)['official-hash']).toBe(HASH);
    expect(election.Candidate[1].PostElectionStatus).toBe('withdrawn');
  });

  it('names a winner only by proof or by a recorded lot', () => {
    const { Candidate } = report(won, tied, open, { ...tied, filledBy: 'Blue', party: 'Blue' }).Election[0];
    expect(Candidate.map((it: any) => it.PostElectionStatus ?? '-').join(' ')).toBe(
      'winner defeated - - - - - defeated winner',
    );
  });

  it('carries votes, pools, blank, invalid and seats', () => {
    const [contest, seats] = report(won).Election[0].Contest;
    expect(contest.ContestSelection.map((it: any) => [it.VoteCounts[0].Count, it.IsWriteIn])).toEqual([
      [150, undefined],
      [45, undefined],
      [1, true],
    ]);
    expect(contest.OtherCounts[0]).toMatchObject({ Undervotes: 3, Overvotes: 2 });
    expect(seats.ContestSelection[0].VoteCounts[0]).toMatchObject({ Type: 'seats', Count: 1 });
    expect(factsOf(seats)).toMatchObject({ outcome: 'won', winner: 'Red' });
  });

  it('says what may still be in a pool, what a proof trusts, and how a seat was filled', () => {
    const { Notes, Election } = report(POOLED, {
      ...tied,
      filledBy: 'Blue',
      filledHow: 'lot',
      party: 'Blue',
    });
    const [{ Candidate, Contest }] = Election;
    expect(factsOf(Candidate[1])).toEqual({ 'at-least': '60', 'at-most': '89', pooled: '25' });
    expect(Notes).toContain('still in a pool');
    expect(factsOf(Contest[0]).trusts).toBe('It trusts that box b9 is lost.');
    expect(factsOf(Contest[1])).toMatchObject({ 'filled-by': 'Blue', 'filled-how': 'lot' });
  });

  it('has a safe seat before the last, and a further contest with its rounds', () => {
    const [{ Candidate, Contest }] = report(PAPER).Election;
    const counts = (contest: any, j: number) =>
      contest.ContestSelection[j].VoteCounts.map((it: any) => `${it.Round ?? it.Type}: ${it.Count}`);
    expect(Contest).toMatchObject([
      { VoteVariation: 'n-of-m', VotesAllowed: 2, NumberElected: 2 },
      { Name: 'Mayor', VoteVariation: 'rcv', NumberElected: 1 },
      { Name: 'Seats' },
    ]);
    expect([counts(Contest[0], 0), counts(Contest[1], 1), counts(Contest[1], 2)]).toEqual([
      ['total: 29', 'seats: 1'],
      ['1: 35', '2: 55'],
      ['1: 23'],
    ]);
    expect(Candidate.map((it: any) => it.PostElectionStatus ?? '-').join(' ')).toBe(
      'winner - - - defeated winner defeated',
    );
    expect(factsOf(Contest[1])).toMatchObject({ exhausted: '0 3', 'further-contest-of': 'north' });
  });

  it('keeps the digits of a weight above 2^53', () => {
    expect(factsOf(report(weighted).Election[0].Candidate[0])).toEqual({
      'at-least': `${WEIGHT}`,
      'at-most': `${WEIGHT + 1n}`,
    });
  });

  it('refers only to ids that it defines, each once', () => {
    const [defined, used]: string[][] = [[], []];
    JSON.stringify(report(won, PAPER, tied, open, PAPER), (key, value) => {
      if (key === '@id') defined.push(value);
      else if (/Ids?$/.test(key) && key !== 'VendorApplicationId') used.push(...[value].flat());
      return value;
    });
    expect(new Set(defined).size).toBe(defined.length);
    expect(defined).toEqual(expect.arrayContaining(used));
  });
});

describeWithDatasets("NIST's schema for results", () => {
  const faults = (document: unknown) =>
    schemaFaults(dataset('nist', 'election-results-v2.schema.json'), document);

  it('accepts open, won, tied, weighted, shared, ranked and official counts', () => {
    for (const it of [
      report(won, tied, open),
      report(won),
      report(tied),
      report(weighted),
      report(POOLED),
      report(PAPER),
      JSON.parse(JSON.stringify(official)),
    ])
      expect(faults(it)).toEqual([]);
  });

  it('refuses a report with a wrong status', () => {
    expect(faults({ ...report(won), Status: 'partial' })).not.toEqual([]);
  });
});
