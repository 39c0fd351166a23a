import { seededRandom, type BoxDocument, type ElectionDocument, type Rule } from '#election';
import { expectedCost } from '../expected-cost';
import type { Job, MemoryContest } from '../memory-contest';
import { Solver } from '../solver';
import {
  contestOf,
  countOut,
  drawVote,
  electionOf,
  PAPERS_RULES,
  parsed,
  pick,
  priorOf,
  voteFor,
  voters,
} from '../testing/contests';
import type { Outlook } from './outlook';

type Shares = readonly number[];

/** Boxes of 1,000 ballots, in no order, in which A leans up to 30 points either way against B. */
function leaning(count: number, [a, b, ...rest]: Shares): Shares[] {
  return Array.from({ length: count }, (_, box) => {
    const lean = 0.6 * ((((box * 37) % count) + 0.5) / count - 0.5);
    return [a + lean, b - lean, ...rest];
  });
}

const votesIn = (shares: Shares, { ballots }: Job) =>
  shares.map((share) => Math.floor(share * ballots + 1e-9));

function contestWith(
  rule: Rule,
  priors: readonly (Shares | null)[],
  settings: Partial<ElectionDocument> = {},
) {
  const boxes = priors.map((prior) => ({ ballots: 1000, prior: prior ? priorOf(prior) : undefined }));
  return contestOf(electionOf(rule, priors[0]?.length ?? 2, boxes, settings), 'guided');
}

function boxesOpened(contest: MemoryContest, truths: readonly Shares[]): number {
  countOut(contest, (job) => votesIn(truths[job.box], job));
  return contest.inspected / 1000;
}

/** The fewest boxes whose gains add up to more than `need`. */
function fewest(truths: readonly Shares[], gain: (shares: Shares) => number, need: number): number {
  return (
    1 +
    truths
      .map(gain)
      .sort((a, b) => b - a)
      .findIndex((it) => (need -= it) < 0)
  );
}

describe('on contests of up to 9 votes', () => {
  it('costs at most 1.01 × the optimum on average, and 1.1 × at worst', () => {
    const random = seededRandom(1);
    const ratios = PAPERS_RULES.flatMap((rule) =>
      [
        [9, 2],
        [8, 2],
        [7, 3],
        [6, 3],
        [5, 4],
        [5, 5],
        [3, 5],
      ].map(([votes, candidates]) => {
        const election = electionOf(rule, candidates, voters(random, votes, candidates));
        const optimum = new Solver(contestOf(election, 'as-listed')).expectedCost();
        return expectedCost(election, election.districts[0], 'guided') / optimum;
      }),
    );
    expect(ratios.reduce((a, b) => a + b) / ratios.length).toBeLessThanOrEqual(1.01);
    expect(Math.max(...ratios)).toBeLessThanOrEqual(1.1);
  });

  it.each(PAPERS_RULES)(
    'still chooses as the optimum does with 9 votes for 5 candidates, under %s',
    (rule) => {
      const election = electionOf(rule, 5, voters(seededRandom(2), 9, 5));
      const [guided, optimal] = (['guided', 'optimal'] as const).map((name) => {
        const [contest, random] = [contestOf(election, name), seededRandom(3)];
        return countOut(contest, (job) => voteFor(drawVote(random, contest.boxes[job.box].prior), 5));
      });
      expect(guided).toEqual(optimal);
    },
  );
});

describe('a district that A wins by 60 to 40', () => {
  const truths = leaning(200, [0.6, 0.4]);
  const least = fewest(truths, ([a, b]) => 1 + a - b, 200);

  it.each([
    ['true', truths, 1],
    ['upset by a swing', truths.map(([a, b]) => [a - 0.2, b + 0.2]), 1],
    ['reversed', truths.map(([a, b]) => [b, a]), 3],
  ])('is proved with about the fewest boxes when priors are %s', (_, priors, extra) => {
    const contest = contestWith('plurality', priors);
    expect(boxesOpened(contest, truths)).toBeLessThanOrEqual(least + extra);
    expect(contest.outcome).toEqual({ winner: 'A' });
  });

  it('finds the boxes that can stay shut by looking into each, with small jobs and no priors', () => {
    const unknown = truths.map(() => null);
    const blind = boxesOpened(contestWith('plurality', unknown), truths);
    const looking = boxesOpened(contestWith('plurality', unknown, { jobSize: 25 }), truths);
    expect(looking).toBeLessThan((least + blind) / 2);
  });

  it('picks up from the middle of a count, with what the counted boxes show', () => {
    const contest = contestWith(
      'plurality',
      truths.map(([a, b]) => [b, a]),
    );
    for (let box = 0; box < 20; box++) {
      const job = contest.send(box);
      contest.record(job, votesIn(truths[box], job));
    }
    contest.withdraw(contest.send(20));
    const { front, tally, left, shares } = contest.strategy.outlook?.() as Outlook;
    expect(front[0]).toBe(0);
    expect(Math.abs(tally[0] + left * shares[0] - 0.6)).toBeLessThan(0.01);
  });

  it('asks for little more than the proof needs, counting jobs in flight as forecast', () => {
    const contest = contestWith('plurality', truths);
    const out: Job[] = [];
    while (!contest.outcome) {
      while (out.length < Math.min(40, (contest.strategy.outlook?.() as Outlook).wanted))
        out.push(contest.next()!);
      const job = out.shift()!;
      contest.record(job, votesIn(truths[job.box], job));
    }
    expect(contest.inspected / 1000 + out.length).toBeLessThanOrEqual(least + 3);
  });

  it('rules A out from the other end when it takes two thirds', () => {
    const contest = contestWith('majority', truths, { threshold: '>=2/3' });
    expect(boxesOpened(contest, truths)).toBeLessThanOrEqual(fewest(truths, ([a]) => 1 - a, 200 / 3) + 1);
    expect(contest.outcome).toEqual({ winner: null });
  });

  it('expects blanks to sink A when they stay in the base', () => {
    const spoiled = truths.map((shares) => shares.map((share) => 0.75 * share));
    const contest = contestWith('majority', truths, { base: 'cast' });
    expect(boxesOpened(contest, spoiled)).toBeLessThanOrEqual(fewest(spoiled, ([a]) => 1 - a, 100) + 2);
    expect(contest.outcome).toEqual({ winner: null });
  });
});

it('proves that nobody wins by leaving shut the boxes where both leaders are strong', () => {
  const kinds = [
    [0.7, 0.1, 0.2],
    [0.1, 0.7, 0.2],
    [0.45, 0.45, 0.1],
    [0.25, 0.25, 0.5],
  ];
  const truths = Array.from({ length: 400 }, (_, box) => kinds[box % 4]);
  const contest = contestWith('majority', truths);
  // Each leader has 50 boxes' worth to spare, and a box of the third kind takes 0.55 from both.
  expect(boxesOpened(contest, truths)).toBeLessThanOrEqual(400 - Math.floor(50 / 0.55) + 3);
  expect(contest.outcome).toEqual({ winner: null });
});

describe('boxes that differ', () => {
  const sure = (box: Omit<BoxDocument, 'id'>) => ({ prior: priorOf([1, 0]), ...box });
  const spent = (boxes: Omit<BoxDocument, 'id'>[]) => {
    const contest = contestOf(electionOf('plurality', 2, boxes), 'guided');
    countOut(contest, ({ ballots }) => [ballots, 0]);
    return contest.spent;
  };

  it('are opened where a ballot is cheap', () => {
    expect(spent(Array.from({ length: 41 }, (_, box) => sure({ ballots: 10, cost: box % 2 ? 9 : 1 })))).toBe(
      210,
    );
  });

  it('are fitted to what the proof still needs', () => {
    // Of 2,900 ballots 1,451 are needed, and only 1,000 + 460 comes near that.
    expect(spent([1000, 740, 700, 460].map((ballots) => sure({ ballots })))).toBe(1460);
  });

  it('are still told apart when huge weights have cancelled out', () => {
    const whale = { weight: `1${'0'.repeat(70)}` };
    const small = Array.from({ length: 40 }, (_, box) => ({ weight: box === 25 ? 100 : 1 }));
    const contest = contestOf(electionOf('plurality', 2, [...small, whale, whale]), 'guided');
    expect(countOut(contest, ({ box }) => voteFor(box === 41 ? 1 : 0, 2)).slice(2)).toEqual([25]);
  });
});

it('finds an unfancied winner among 2,000 candidates, and keeps its outlook short', () => {
  const candidates = Array.from({ length: 2000 }, (_, j) => `c${j}`);
  const boxes = Array.from({ length: 60 }, (_, box) => ({
    id: `b${box}`,
    ballots: 100,
    prior: { c0: 1, c1: 1 },
  }));
  const contest = contestOf(
    parsed({ rule: 'plurality', districts: [{ id: 'only', candidates, boxes }] }),
    'guided',
  );
  for (let job = 0; job < 10; job++) contest.record(contest.next()!, { c1999: 80, c7: 20 });
  const outlook = contest.strategy.outlook?.() as Outlook;
  expect(outlook.front.slice(0, 2)).toEqual([1999, 7]);
  expect(JSON.stringify(outlook).length).toBeLessThan(400);
});

it('answers the same whether or not it was asked before, through many plans', () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = seededRandom(seed);
    const truths = leaning(pick(random, [8, 40, 200]), [0.5, 0.4, 0.1]);
    const boxes = truths.map((shares) => ({
      ballots: 1 + Math.floor(random() * 200),
      numbered: random() < 0.5,
      site: pick(random, ['x', 'y']),
      prior: seed % 3 ? priorOf(shares) : undefined,
    }));
    const election = electionOf(pick(random, PAPERS_RULES), 3, boxes, {
      jobSize: truths.length < 10 ? 2 : undefined,
    });
    const [live, replayed] = [contestOf(election, 'guided'), contestOf(election, 'guided')];
    const answers = ({ strategy }: MemoryContest) => [
      strategy.next('x'),
      strategy.next('y'),
      strategy.outlook?.(),
    ];
    const out: Job[][] = [];
    while (!live.outcome) {
      const said = answers(live);
      if (random() < 0.05) expect(JSON.parse(JSON.stringify(answers(replayed)))).toEqual(said);
      const advice = [[0, Math.round(random() * 20) / 100]];
      if (random() < 0.02) for (const { strategy } of [live, replayed]) strategy.advise?.(advice);
      const job = out.length < 5 ? live.next(pick(random, ['x', 'y'])) : null;
      if (job) out.push([job, replayed.send(job.box)]);
      else if (out.length > 0) {
        const [jobs] = out.splice(Math.floor(random() * out.length), 1);
        const votes = [0, 0, 0];
        for (let ballot = 0; ballot < jobs[0].ballots; ballot++)
          votes[drawVote(random, truths[jobs[0].box])]++;
        [live, replayed].forEach((contest, which) => contest.record(jobs[which], votes));
      }
    }
  }
});
