import { seededRandom } from '#election';
import type { Plan } from './strategy';
import { contestOf, drawVote, electionOf, priorOf, voteFor, voters } from './testing/contests';

describe('the low-round strategies', () => {
  it.each([
    ['majority-two-rounds', 2],
    ['majority-three-rounds', 3],
  ] as const)('%s keeps to the plan that it published when each of %i rounds began', (name, rounds) => {
    const seen = new Set<number>();
    for (let seed = 0; seed < 30; seed++) {
      const random = seededRandom(seed);
      const boxes = voters(random, 12, 3).map((box) => ({ ...box, ballots: 3 }));
      const contest = contestOf(electionOf('majority', 3, boxes, { jobSize: 1 }), name);
      let published: Plan = { round: 0, boxes: [] };
      let fetched: number[] = [];
      for (let plan; (plan = contest.plan());) {
        if (plan.round > published.round) [published, fetched] = [plan, []];
        const open = [...contest.boxes.keys()].filter((box) => contest.open(box) > 0);
        expect(new Set(plan.boxes)).toEqual(new Set(open));
        expect(plan).toEqual({ ...published, boxes: published.boxes.filter((box) => open.includes(box)) });
        const job = contest.next()!;
        if (!fetched.includes(job.box)) expect(job.box).toBe(published.boxes[fetched.push(job.box) - 1]);
        contest.record(job, voteFor(drawVote(random, contest.boxes[job.box].prior), 3));
        seen.add(plan.round);
      }
    }
    expect([...seen].sort()).toEqual([1, 2, 3].slice(0, rounds));
  });

  it('advances the order that has spent least, with a tie to the first', () => {
    // For A: 0, 1, 2, 3, spending 2, 4, 5, 6. Against A: 3, 2, 1, 0, spending 1, 2, 4, 6.
    const boxes = [
      { cost: 2, prior: priorOf([9, 1]) },
      { cost: 2, prior: priorOf([7, 3]) },
      { cost: 1, prior: priorOf([3, 7]) },
      { cost: 1, prior: priorOf([1, 9]) },
    ];
    expect(contestOf(electionOf('majority', 2, boxes), 'majority-three-rounds').plan()?.boxes).toEqual([
      3, 0, 2, 1,
    ]);
  });

  it('are the only ones of the paper with a plan', () => {
    expect(contestOf(electionOf('majority', 3, [{}, {}, {}]), 'majority-adaptive').plan()).toBeNull();
  });
});
