import {
  certify,
  districtMisfit,
  isProved,
  ownRace,
  ruleMisfit,
  seededRandom,
  SOLVER_STEPS,
  type Election,
  type Standing,
} from '#election';
import { expectedCost } from './expected-cost';
import { Solver, stepsToSolve } from './solver';
import {
  contestOf,
  countOut,
  electionOf,
  priorOf,
  unrulyElection,
  voteFor,
  voters,
} from './testing/contests';

/** Tries every job at every step, one ballot of it at a time, and remembers nothing. */
function bruteForce(election: Election, standing: Standing, open: number[]): number {
  const { boxes } = election.districts[0];
  if (isProved(certify(ownRace(election, election.districts[0]), standing)) || open.every((n) => n === 0))
    return 0;
  const costs = boxes.map(({ cost, weight, prior }, box) => {
    const size = Math.min(election.jobSize ?? Infinity, open[box]);
    const draw = ({ tally, spoiled, left }: Standing, ballots: number): number => {
      if (ballots === 0)
        return bruteForce(election, { tally, spoiled, left }, open.with(box, open[box] - size));
      const after = (j: number) => ({
        tally: tally.with(j, tally[j] + weight),
        spoiled,
        left: left - weight,
      });
      return prior.reduce((sum, chance, j) => sum + chance * draw(after(j), ballots - 1), cost);
    };
    return size === 0 ? Infinity : draw(standing, size);
  });
  return Math.min(...costs);
}

describe('the solver', () => {
  it('agrees with brute force on boxes, weights, terms and pools, from the start and after a blank', () => {
    const random = seededRandom(11);
    for (let solved = 0; solved < 100;) {
      const election = unrulyElection(random);
      const contest = contestOf(election, 'as-listed');
      const open = () => contest.boxes.map((_, box) => contest.open(box));
      const ballots = open().reduce((a, b) => a + b);
      if (ballots < 3 || ballots > 5 || ruleMisfit('optimal', election.rule)) continue;
      const solver = new Solver(contest);
      const check = () => {
        const wanted = bruteForce(election, contest.standing, open());
        expect(Math.abs(solver.expectedCost() - wanted)).toBeLessThanOrEqual(1e-9 * wanted + 1e-200);
      };
      check();
      contest.record(contest.send(open().findIndex((n) => n > 0)), {});
      check();
      solved++;
    }
  });

  it('gives the cost that following it really has, with jobs of several ballots', () => {
    const boxes = voters(seededRandom(2), 3, 3).map((box) => ({ ...box, ballots: 3 }));
    const election = electionOf('plurality', 3, boxes, { jobSize: 2 });
    const optimum = new Solver(contestOf(election, 'as-listed')).expectedCost();
    expect(expectedCost(election, election.districts[0], 'optimal')).toBeCloseTo(optimum, 9);
  });

  it('reckons with what the ballots in flight will show', () => {
    const sure = (j: number, cost: number) => ({ cost, prior: priorOf(voteFor(j, 2)) });
    const contest = contestOf(electionOf('majority', 2, [sure(1, 100), sure(0, 1), sure(1, 2)]), 'optimal');
    contest.send(0);
    expect(new Solver(contest).expectedCost()).toBe(2);
    expect(contest.next()?.box).toBe(2);
  });

  it('takes other priors than those of the boxes', () => {
    const contest = contestOf(electionOf('majority', 2, [{}, {}, {}]), 'as-listed');
    expect(new Solver(contest).expectedCost()).toBe(2.5);
    expect(new Solver(contest, () => [1, 0]).expectedCost()).toBe(2);
  });

  it('follows a job of an unforeseen size', () => {
    const election = electionOf('majority', 2, [{ ballots: 5 }, { ballots: 2, cost: 3 }], { jobSize: 2 });
    const contest = contestOf(election, 'as-listed');
    const solver = new Solver(contest);
    solver.expectedCost();
    Object.assign(contest, { jobSize: 3 }).record(contest.send(0), [2, 1]);
    Object.assign(contest, { jobSize: 2 });
    expect(solver.expectedCost()).toBeCloseTo(bruteForce(election, contest.standing, [2, 2]), 12);
  });
});

describe("the solver's size bound", () => {
  const fits = (election: Election) => !districtMisfit('optimal', election.districts[0], election.jobSize);
  const ballots = (n: number) => new Array(n).fill({});

  it('admits a dozen ballots, or a few whole boxes of hundreds', () => {
    expect(fits(electionOf('plurality', 4, ballots(12)))).toBe(true);
    expect(fits(electionOf('plurality', 2, new Array(4).fill({ ballots: 200 })))).toBe(true);
  });

  it('refuses what would exhaust time, memory or the stack', () => {
    const weighted = ballots(14).map((_, box) => ({ weight: 2 ** box }));
    expect(fits(electionOf('plurality', 3, ballots(20)))).toBe(false);
    expect(fits(electionOf('plurality', 3, weighted))).toBe(false);
    expect(fits(electionOf('plurality', 5, [{ ballots: 1e9 }]))).toBe(false);
    expect(fits(electionOf('majority', 1, [{ ballots: 1e5 }], { jobSize: 1 }))).toBe(false);
  });

  it.each([
    ['majority', 'majority-adaptive'],
    ['plurality', 'plurality-adaptive'],
  ] as const)('makes optimal hand a %s contest that has outgrown it to %s', (rule, heir) => {
    const election = electionOf(rule, 3, voters(seededRandom(5), 50, 3));
    const run = (name: 'optimal' | typeof heir) =>
      countOut(contestOf(election, name), (job) => voteFor(job.box % 2, 3));
    expect(stepsToSolve(contestOf(election, heir))).toBeGreaterThan(SOLVER_STEPS);
    expect(run('optimal')).toEqual(run(heir));
  });
});
