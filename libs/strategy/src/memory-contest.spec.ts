import { contestOf, electionOf, parsed } from './testing/contests';

const threeBoxes = (settings = {}) =>
  contestOf(
    electionOf('plurality', 2, [{ ballots: 10, cost: 2 }, { ballots: 5 }, { ballots: 4 }], settings),
    'as-listed',
  );

describe('a contest in memory', () => {
  it('hands out jobs until the outcome is proved, and then none', () => {
    const contest = threeBoxes();
    const first = contest.next()!;
    expect(first).toEqual({ box: 0, boxId: 'b0', ballots: 10 });
    expect(contest.record(first, { A: 7, B: 2 })).toEqual({ kind: 'open' });
    expect(contest.standing).toEqual({ tally: [7n, 2n], spoiled: 1n, left: 9n });
    expect(contest.outcome).toBeNull();
    contest.record(contest.next()!, [3, 2]);
    expect(contest).toMatchObject({ outcome: { winner: 'A' }, inspected: 15, spent: 25 });
    expect(contest.next()).toBeNull();
  });

  it('gives a box that is not numbered to one station at a time', () => {
    const contest = threeBoxes({ jobSize: 6 });
    const first = contest.next()!;
    expect(contest.next()?.box).toBe(1);
    expect(() => contest.send(0)).toThrow('no ballots to send');
    contest.record(first, [3, 3]);
    expect(contest.next()).toMatchObject({ box: 0, ballots: 4 });
  });

  it('asks again for a withdrawn job, and proves nothing on one that is set aside', () => {
    const contest = threeBoxes();
    contest.withdraw(contest.next()!);
    const again = contest.next()!;
    expect(again.box).toBe(0);
    contest.setAside(again);
    for (let job; (job = contest.next());) contest.record(job, { A: job.ballots });
    expect(contest).toMatchObject({ outcome: null, standing: { tally: [9n, 0n], left: 10n } });
  });

  it.each([
    [{ A: 11 }, '11 votes on 10 ballots'],
    [{ Z: 1 }, 'No candidate is named "Z"'],
    [[1], '1 counts for 2 candidates'],
    [[-1, 2], '-1 is not a number of votes'],
    [[0.5, 2], '0.5 is not a number of votes'],
  ])('refuses %j and keeps the job out', (votes, message) => {
    const contest = threeBoxes();
    const job = contest.next()!;
    expect(() => contest.record(job, votes)).toThrow(message);
    contest.record(job, [5, 5]);
    expect(contest.standing.tally).toEqual([5n, 5n]);
  });

  it('takes several marks on a ballot, and shares the seats', () => {
    const district = { id: 'only', seats: 2, quorum: 9, candidates: ['A', 'B', 'C'] };
    const boxes = [10, 2].map((ballots) => ({ id: `of ${ballots}`, ballots }));
    const contest = contestOf(parsed({ rule: 'at-large', districts: [{ ...district, boxes }] }), 'as-listed');
    const job = contest.next()!;
    expect(() => contest.record(job, [9, 1, 0], 2)).toThrow('9 votes for one candidate on 8 ballots');
    expect(contest.record(job, [8, 7, 1], 2)).toEqual({ kind: 'open' });
    contest.record(contest.next()!, { C: 1 }, 1);
    expect(contest.outcome).toEqual({ seats: { A: 1, B: 1 } });
  });

  it('takes rankings, and passes them on', () => {
    const contest = contestOf(electionOf('instant-runoff', 3, [{ ballots: 10 }]), 'as-listed');
    const job = contest.next()!;
    const ranked = (...all: [string, number][]) => all.map(([it, count]) => ({ ranking: [...it], count }));
    expect(() => contest.record(job, [4, 3, 2])).toThrow('use recordRankings');
    expect(() => contest.recordRankings(job, ranked(['ABA', 1]))).toThrow('nobody twice');
    contest.recordRankings(job, ranked(['A', 4], ['B', 3], ['CB', 2]));
    expect(contest).toMatchObject({
      outcome: { winner: 'B' },
      standing: { tally: [4n, 3n, 2n], spoiled: 1n },
    });
  });

  it('tallies a job once', () => {
    const contest = threeBoxes();
    const job = contest.next()!;
    contest.record(job, [5, 5]);
    expect(() => contest.record(job, [5, 5])).toThrow('is not out');
  });
});
