import type { DistrictDocument, Rule } from '#election';
import type { MemoryContest } from '../memory-contest';
import { contestOf, NAMES, parsed, priorOf } from '../testing/contests';

const BOXES = 60;
const SIZE = 1000;

/** From -1 to 1, in no order. The two leans have nothing to do with each other. */
const lean = (box: number, step: number) => (2 * ((box * step) % BOXES) + 1) / BOXES - 1;
/** The ballots of a box, by the names on them in order. */
type Box = Record<string, number>;
const boxesOf = (shares: (x: number, y: number) => Box): Box[] =>
  Array.from({ length: BOXES }, (_, box) => {
    const kinds = Object.entries(shares(lean(box, 37), lean(box, 11)));
    return Object.fromEntries(kinds.map(([names, share]) => [names, Math.floor(share * SIZE)]));
  });

function votesIn(rule: Rule, box: Box): number[] {
  const counts = (names: string, name: string) => (rule === 'at-large' ? names : names[0]).includes(name);
  return NAMES.map((name) => Object.keys(box).reduce((sum, it) => sum + (counts(it, name) ? box[it] : 0), 0));
}

function count(rule: Rule, terms: Partial<DistrictDocument>, truths: Box[], order?: number[]): MemoryContest {
  const boxes = truths.map((it, box) => ({
    id: `b${box}`,
    ballots: SIZE,
    prior: priorOf(votesIn(rule, it)),
  }));
  const election = parsed({ rule, districts: [{ id: 'only', candidates: NAMES, boxes, ...terms }] });
  const contest = contestOf(election, order ? 'as-listed' : 'guided');
  while (!contest.outcome) {
    const job = order ? contest.send(order.shift()!) : contest.next()!;
    const rankings = Object.entries(truths[job.box]).map(([names, count]) => ({
      ranking: [...names],
      count,
    }));
    if (rule === 'instant-runoff') contest.recordRankings(job, rankings);
    else contest.record(job, votesIn(rule, truths[job.box]));
  }
  return contest;
}

// In each, the proof hangs on the lean `y` alone, while `x` moves more votes.
it.each<[string, Rule, Partial<DistrictDocument>, (x: number, y: number) => Box, object]>([
  [
    'the last seat at large',
    'at-large',
    { seats: 2 },
    (x, y) => ({ AB: 0.3 + 0.2 * y, AC: 0.2 - 0.2 * y, B: 0.1, A: 0.2 + 0.2 * x, D: 0.2 - 0.2 * x }),
    { seats: { A: 1, B: 1 } },
  ],
  [
    'a run-off that transfers decide',
    'instant-runoff',
    {},
    (x, y) => ({ A: 0.4 - 0.15 * y, B: 0.36 + 0.08 * x, CB: 0.24 + 0.15 * y - 0.08 * x }),
    { winner: 'B' },
  ],
  [
    'a run-off whose winner must outlast the one who would beat it',
    'instant-runoff',
    {},
    (_, y) => ({ AC: 0.33 + 0.2 * y, BC: 0.42, CB: 0.25 - 0.2 * y }),
    { winner: 'B' },
  ],
  [
    'the last seat of a list',
    'dhondt',
    { seats: 3 },
    (_, y) => ({ A: 0.55, B: 0.3 + 0.14 * y, C: 0.15 - 0.14 * y }),
    { seats: { A: 2, B: 1 } },
  ],
  [
    'a minimum that is met',
    'plurality',
    { minimum: 28_000 },
    (x, y) => ({ A: 0.55 + 0.15 * y, B: 0.15 + 0.15 * x, C: 0.3 - 0.15 * (x + y) }),
    { winner: 'A' },
  ],
  [
    'a minimum that is missed',
    'majority',
    { minimum: 45_000 },
    (_, y) => ({ A: 0.6 - 0.35 * y, B: 0.4 + 0.35 * y }),
    { winner: null },
  ],
])('comes near the best order for %s', (_, rule, terms, shares, outcome) => {
  const truths = boxesOf(shares);
  const listed = [...truths.keys()];
  const best = listed.toSorted((a, b) => lean(b, 11) - lean(a, 11));
  const [guided, least, plain] = [undefined, best, listed].map((order) => count(rule, terms, truths, order));
  expect(guided.outcome).toEqual(outcome);
  expect(guided.inspected).toBeLessThanOrEqual(least.inspected + SIZE);
  expect(guided.inspected).toBeLessThan(plain.inspected);
});

it('asks for the ballots that a quorum takes, though the winner is clear', () => {
  const boxes = Array.from({ length: 40 }, (_, box) => ({ id: `b${box}`, ballots: 10, prior: { A: 1 } }));
  const districts = [{ id: 'only', candidates: ['A', 'B'], boxes, quorum: 300 }];
  const { strategy } = contestOf(parsed({ rule: 'plurality', districts }), 'guided');
  expect(strategy.outlook?.()).toMatchObject({ wanted: 30 });
});
