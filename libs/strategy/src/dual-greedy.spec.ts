import { seededRandom, type StrategyName } from '#election';
import type { Contest, StrategyFactory } from './strategy';
import { contestOf, countOut, drawVote, electionOf, voteFor, voters } from './testing/contests';

type Distance = (tally: number[], n: number) => number;

/** The algorithm as the paper gives it: every residual is kept, and lowered at each step. */
function literally(distance: Distance): StrategyFactory {
  return (contest: Contest) => {
    const residuals = contest.boxes.map((box) => box.cost);
    const n = residuals.length;
    return {
      next() {
        const tally = contest.standing.tally.map(Number);
        const gains = tally.map((_, j) => distance(tally, n) - distance(tally.with(j, tally[j] + 1), n));
        const deltas = contest.boxes.map(({ prior }) => prior.reduce((sum, p, j) => sum + p * gains[j], 0));
        const ys = residuals.map((residual, box) => (contest.open(box) ? residual / deltas[box] : Infinity));
        const y = Math.min(...ys);
        deltas.forEach((delta, box) => (residuals[box] -= y * delta));
        return ys.indexOf(y);
      },
    };
  };
}

const toMajority: Distance = (tally, n) => {
  const counted = tally.reduce((a, b) => a + b);
  const toWin = tally.map((votes) => Math.max(0, Math.floor(n / 2) + 1 - votes));
  const toRuleOut = tally.map((votes) => Math.max(0, Math.ceil(n / 2) - (counted - votes)));
  return toWin.reduce((a, b) => a * b) * toRuleOut.reduce((a, b) => a + b);
};

const toPlurality: Distance = ([a, b], n) => Math.max(0, n + 1 - 2 * a) * Math.max(0, n - 2 * b);

describe('dual greedy with residuals worked out on demand', () => {
  it.each([
    ['majority-dual-greedy', 'majority', 4, toMajority],
    ['majority-dual-greedy', 'majority', 2, toMajority],
    ['plurality-adaptive', 'plurality', 2, toPlurality],
  ] as const)(
    'makes the choices of the literal algorithm: %s, %s, %i candidates',
    (name, rule, d, distance) => {
      for (let seed = 0; seed < 4; seed++) {
        const boxes = voters(seededRandom(seed), 201, d).map((box) =>
          seed % 2 ? { ...box, cost: 1 + box.cost / 100 } : box,
        );
        const run = (strategy: StrategyName | StrategyFactory) => {
          const [contest, random] = [
            contestOf(electionOf(rule, d, boxes), strategy),
            seededRandom(seed + 100),
          ];
          return countOut(contest, (job) => voteFor(drawVote(random, contest.boxes[job.box].prior), d));
        };
        expect(run(name)).toEqual(run(literally(distance)));
      }
    },
  );

  it('takes boxes that are all alike in listed order', () => {
    const contest = contestOf(
      electionOf('majority', 3, new Array(30).fill({ cost: 0.1 })),
      'majority-dual-greedy',
    );
    const asked = countOut(contest, (job) => voteFor(job.box % 2, 3));
    expect(asked).toEqual([...new Array(30).keys()]);
  });

  it('keeps the order at one site when another takes a dear box', () => {
    const boxes = [{ cost: 100, site: 'far' }, { cost: 3 }, { cost: 1 }, { cost: 2 }];
    const contest = contestOf(electionOf('majority', 2, boxes), 'majority-dual-greedy');
    expect(['far', 'default', 'default'].map((site) => contest.next(site)?.box)).toEqual([0, 2, 3]);
  });
});
