import { isProved, seededRandom, STRATEGY_NAMES, type Election, type StrategyName } from '#election';
import type { Job, MemoryContest } from './memory-contest';
import {
  contestOf,
  countOut,
  drawVote,
  electionOf,
  NAMES,
  pick,
  priorOf,
  recordAtRandom,
  strategiesFor,
  unrulyElection,
  voteFor,
  voters,
  PAPERS_RULES,
} from './testing/contests';

/**
 * Counts with many jobs in flight that come back in any order, with blanks, or not at all.
 * `look` sees the contest before each step. The steps depend on the seed alone, never on the strategy's wishes.
 */
function stumbleThrough(contest: MemoryContest, seed: number, look: (step: number) => void): void {
  const random = seededRandom(seed);
  const out: Job[] = [];
  for (let step = 0; !isProved(contest.verdict); step++) {
    look(step);
    const available = [...contest.boxes.keys()].filter((box) => contest.available(box));
    if (available.length > 0 && (out.length === 0 || random() < 0.55)) {
      out.push(contest.send(pick(random, available)));
      continue;
    }
    const [job] = out.splice(Math.floor(random() * out.length), 1);
    if (!job) return;
    const fate = random();
    if (fate < 0.05) contest.withdraw(job);
    else if (fate < 0.1) contest.setAside(job);
    else recordAtRandom(contest, job, random);
  }
}

const SITES = ['default', '__proto__', 'a:b{c}'];

function unrulyElections(name: StrategyName, count: number): Election[] {
  const random = seededRandom(STRATEGY_NAMES.indexOf(name));
  const elections: Election[] = [];
  while (elections.length < count) {
    const election = unrulyElection(random);
    const slowToSolve = name === 'optimal' && election.districts[0].boxes.length > 4;
    if (!slowToSolve && strategiesFor(election).includes(name)) elections.push(election);
  }
  return elections;
}

describe.each(STRATEGY_NAMES)('%s, outside the model of the paper', (name) => {
  it('offers an available box exactly when the site has one', () => {
    const wrong: unknown[] = [];
    const verdicts = new Set<string>();
    unrulyElections(name, 150).forEach((election, seed) => {
      const contest = contestOf(election, name);
      stumbleThrough(contest, seed, (step) => {
        verdicts.add(contest.verdict.kind);
        for (const site of SITES) {
          const fit = [...contest.boxes.keys()].filter(
            (box) => contest.boxes[box].site === site && contest.available(box),
          );
          const box = contest.strategy.next(site);
          if (box === null ? fit.length > 0 : !fit.includes(box)) wrong.push({ seed, step, site, box, fit });
        }
      });
    });
    expect(wrong).toEqual([]);
    expect(verdicts).toEqual(new Set(['open', 'split']));
  });

  it('gives the same answers after a restart, when only its hooks are played again', () => {
    const answers = ({ strategy }: MemoryContest) =>
      JSON.stringify([SITES.map((site) => strategy.next(site)), strategy.plan?.(), strategy.outlook?.()]);
    unrulyElections(name, 60).forEach((election, seed) => {
      const live = contestOf(election, name);
      const asked: string[] = [];
      stumbleThrough(live, seed, () => asked.push(answers(live)));
      const restartAt = Math.floor(seededRandom(seed)() * asked.length);
      const restarted = contestOf(election, name);
      const askedAgain: string[] = [];
      stumbleThrough(restarted, seed, (step) => step >= restartAt && askedAgain.push(answers(restarted)));
      expect(askedAgain).toEqual(asked.slice(restartAt));
    });
  });
});

describe('wrong priors', () => {
  const PRIORS: [string, (truth: number[]) => number[]][] = [
    ['reversed', (truth) => [...truth].reverse()],
    ['uniform', (truth) => truth.map(() => 1)],
    ['absurd', (truth) => truth.map((_, j) => Number(truth[j] === Math.min(...truth)))],
  ];

  it.each(PRIORS)('never change an outcome when they are %s', (_, distort) => {
    const random = seededRandom(7);
    const tried = new Set<StrategyName>();
    const winners = new Set<string | null>();
    for (let round = 0; round < 40; round++) {
      const [rule, d, n] = [pick(random, PAPERS_RULES), pick(random, [2, 3]), pick(random, [6, 7, 60])];
      const truths = Array.from({ length: n }, () => {
        const chances = NAMES.slice(0, d).map((_, j) => random() / (j + 1));
        return chances.map((chance) => chance / chances.reduce((a, b) => a + b));
      });
      const votes = truths.map((truth) => drawVote(random, truth));
      const tally = NAMES.slice(0, d).map((_, j) => votes.filter((vote) => vote === j).length);
      const wins = (count: number, j: number) =>
        rule === 'majority' ? 2 * count > n : tally.every((other, k) => k === j || other < count);
      const winner = NAMES[tally.findIndex(wins)] ?? null;
      const boxes = truths.map((truth) => ({ cost: 1 + random(), prior: priorOf(distort(truth)) }));
      const election = electionOf(rule, d, boxes);
      winners.add(winner);
      for (const name of strategiesFor(election)) {
        const contest = contestOf(election, name);
        countOut(contest, (job) => voteFor(votes[job.box], d));
        expect({ round, name, outcome: contest.outcome }).toEqual({ round, name, outcome: { winner } });
        tried.add(name);
      }
    }
    expect(tried).toEqual(new Set(STRATEGY_NAMES));
    expect([...winners]).toEqual(expect.arrayContaining(['A', 'B', null]));
  });
});

describe('a tally of 3, 2, 1 with two ballots left', () => {
  const votes = [0, 0, 0, 1, 1, 2, 2, 2];
  // The dearer of the last two is the one that dual greedy on A against B would take first.
  const election = electionOf('plurality', 3, [
    ...votes.slice(0, 6).map((_, box) => ({ cost: 1 + box })),
    { cost: 10, prior: priorOf([1, 1, 98]) },
    { cost: 11, prior: priorOf([98, 1, 1]) },
  ]);

  it.each(strategiesFor(election))('ends in a tie under %s', (name) => {
    const contest = contestOf(election, name);
    for (let box = 0; box < 6; box++) contest.record(contest.send(box), voteFor(votes[box], 3));
    expect(countOut(contest, (job) => voteFor(votes[job.box], 3))).toHaveLength(2);
    expect(contest.outcome).toEqual({ winner: null });
  });

  it('keeps plurality-adaptive in phase 1 while the third candidate can still tie', () => {
    const asked = countOut(contestOf(election, 'plurality-adaptive'), (job) => voteFor(votes[job.box], 3));
    expect(asked).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });
});

describe('the counterexample of section 1.1', () => {
  const TINY = 1e-6;

  /** What the strategy pays when, as is all but certain, every voter does as expected. */
  function costOf(name: StrategyName, n: number): number {
    const many = (cost: number, forA: number) =>
      Array.from({ length: (n - 1) / 2 }, () => ({ cost, prior: priorOf([forA, 1 - forA]) }));
    const special = { cost: 1, prior: priorOf([1 - TINY, TINY]) };
    const election = electionOf('majority', 2, [...many(TINY, 1 - TINY), ...many(1 - TINY, TINY), special]);
    const contest = contestOf(election, name);
    countOut(contest, (job) => contest.boxes[job.box].prior.map(Math.round));
    expect(contest.outcome).toEqual({ winner: 'A' });
    return contest.spent;
  }

  it.each([5, 11, 101, 1001])('costs cheapest-first half of n = %i', (n) => {
    expect(costOf('cheapest-first', n)).toBeCloseTo((n + 1) / 2, 2);
  });

  it.each(['majority-adaptive', 'guided'] as const)('costs %s about 1, whatever n is', (name) => {
    for (const n of [5, 11, 101, 1001]) expect(costOf(name, n)).toBeCloseTo(1, 2);
  });
});

describe("the paper's strategies", () => {
  const ofThePaper = (election: Election) =>
    strategiesFor(election).filter((name) => name !== 'guided' && name !== 'optimal');

  it('treat a box at one vote a job as so many single voters', () => {
    const random = seededRandom(3);
    for (let round = 0; round < 30; round++) {
      const [rule, d] = [pick(random, PAPERS_RULES), pick(random, [2, 3, 4])];
      const boxes = voters(random, 8, d).map((box) => ({ ...box, ballots: pick(random, [1, 3, 9]) }));
      const boxOf = boxes.flatMap(({ ballots }, box) => new Array<number>(ballots).fill(box));
      const boxed = electionOf(rule, d, boxes, { jobSize: 1 });
      const loose = electionOf(
        rule,
        d,
        boxOf.map((box) => ({ ...boxes[box], ballots: 1 })),
      );
      const run = (election: Election, name: StrategyName) => {
        const [contest, votes] = [contestOf(election, name), seededRandom(round)];
        return countOut(contest, (job) => voteFor(drawVote(votes, contest.boxes[job.box].prior), d));
      };
      for (const name of ofThePaper(boxed)) {
        expect({ name, asked: run(boxed, name) }).toEqual({
          name,
          asked: run(loose, name).map((v) => boxOf[v]),
        });
      }
    }
  });

  it.each(PAPERS_RULES)('go for the weight under %s, however large it is', (rule) => {
    const weights = [0, 1, 1, '1000000000000000000000000', 1];
    const boxes = weights.map((weight) => ({ weight }));
    for (const election of [electionOf(rule, 2, boxes), electionOf(rule, 3, boxes)]) {
      for (const name of ofThePaper(election).filter((it) => it !== 'as-listed' && it !== 'cheapest-first')) {
        expect({ name, box: contestOf(election, name).next()?.box }).toEqual({ name, box: 3 });
      }
    }
  });
});
