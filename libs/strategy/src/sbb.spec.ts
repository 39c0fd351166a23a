import { seededRandom } from '#election';
import { contestOf, drawVote, electionOf, voteFor, voters } from './testing/contests';

describe('SBB', () => {
  it.each([40, 41])('gives every station a ballot in both prefixes while there is one, of %i', (n) => {
    const random = seededRandom(n);
    const contest = contestOf(electionOf('majority', 2, voters(random, n, 2)), 'two-candidate');
    let widest = 0;
    while (!contest.outcome) {
      const [forA, forB] = [0, 1].map((j) => {
        const ratio = (box: number) => contest.boxes[box].cost / contest.boxes[box].prior[j];
        const open = [...contest.boxes.keys()].filter((box) => contest.open(box) > 0);
        const needed = Math.floor(n / 2) + 1 - Number(contest.standing.tally[j]);
        return open.sort((a, b) => ratio(a) - ratio(b)).slice(0, needed);
      });
      const both = forA.filter((box) => forB.includes(box));
      const jobs = both.map(() => contest.next()!);
      expect(jobs.map((job) => job.box)).toEqual(both);
      for (const job of jobs) contest.record(job, voteFor(drawVote(random, contest.boxes[job.box].prior), 2));
      widest = Math.max(widest, both.length);
    }
    expect(widest).toBeGreaterThan(5);
  });
});
