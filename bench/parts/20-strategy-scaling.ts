import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { simulate } from '#dispatch';
import {
  parseElection,
  ruleMisfit,
  seededRandom,
  STRATEGY_NAMES,
  type Election,
  type StrategyName,
} from '#election';
import { MemoryContest } from '#strategy';
import { reportAll } from '../ballots/reported';
import { printTable } from '../table';

interface Size {
  readonly boxes: number;
  readonly ballotsPerBox: number;
  readonly jobSize?: number;
  /** A bound for each box, whose size is then an estimate. */
  readonly most?: number;
}

interface Generated {
  readonly election: Election;
  /** Each box's true shares, in one compact array so that the stand-in for the stations adds little time. */
  readonly shares: Float32Array;
}

/** A strategy is measured under the first of these that it fits. */
const MEASURED_RULES = ['majority', 'plurality'] as const;
const STRATEGIES = STRATEGY_NAMES.filter((name) => name !== 'optimal');
/** The best time is taken of at least three repeats, and of more while they take under this many milliseconds. */
const PATIENCE = 1_500;

/** A generated district in which A beats B by about 53 to 43, and C, where there is one, gets the rest. */
function generate(strategy: StrategyName, { boxes, ballotsPerBox, jobSize, most }: Size): Generated {
  const random = seededRandom(1);
  const third = strategy !== 'two-candidate';
  const documents = Array.from({ length: boxes }, (_, box) => {
    const lean = 0.6 * (random() - 0.5);
    const prior = { A: 0.53 + lean, B: 0.43 - lean, ...(third ? { C: 0.04 } : {}) };
    return { id: `b${box}`, ballots: ballotsPerBox, most, cost: 1 + random(), prior };
  });
  const election = parseElection({
    rule: MEASURED_RULES.find((rule) => !ruleMisfit(strategy, rule)),
    strategy,
    jobSize,
    districts: [{ id: 'only', candidates: third ? ['A', 'B', 'C'] : ['A', 'B'], boxes: documents }],
  });
  if (!election.ok) throw new Error(JSON.stringify(election.error));
  const shares = Float32Array.from(election.value.districts[0].boxes.flatMap((box) => box.prior));
  return { election: election.value, shares };
}

/** Counts until the proof, or until `ballots` are inspected. */
function count({ election, shares }: Generated, ballots = Infinity): MemoryContest {
  const random = seededRandom(2);
  const contest = new MemoryContest(election, election.districts[0]);
  const d = contest.candidates.length;
  for (let job; contest.inspected < ballots && (job = contest.next());) {
    // Each share is rounded at random: one draw a job, so that a large box takes no longer than a small one.
    const offset = random();
    const votes: number[] = [];
    for (let j = 0, share = 0, given = 0; j < d; given += votes[j++]) {
      share += shares[job.box * d + j];
      votes.push(Math.min(job.ballots, Math.floor(share * job.ballots + offset)) - given);
    }
    contest.record(job, votes);
  }
  return contest;
}

/** The same with all that the count's core does besides: events, jobs and the national step. */
function countInCore({ election }: Generated): void {
  const contents = election.districts[0].boxes.map(({ ballots, prior }) => {
    const votes = prior.map((share) => Math.floor(share * ballots));
    return { votes, blank: votes.reduce((rest, count) => rest - count, ballots), invalid: 0 };
  });
  simulate(election, [contents]);
}

/** The mean CPU time of a count. */
function milliseconds(
  elections: readonly Generated[],
  run: (election: Generated) => unknown = count,
): number {
  const start = process.cpuUsage();
  for (const election of elections) run(election);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / elections.length;
}

/** What is freed by dropping the strategy when 99 % of the ballots that its proof takes are inspected. */
function kibibytes(election: Generated, collect: () => void): number {
  const used = (): number => {
    // The second waits for the first to hand its array buffers back.
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const contest = count(election, 0.99 * count(election).inspected);
  // Each collection frees some leftovers of earlier counts, until none is left.
  let before = used();
  for (let earlier = Infinity; earlier - before > 1024; before = used()) earlier = before;
  contest.strategy = { next: () => null };
  const freed = before - used();
  // Reading the contest here keeps it alive through both measurements.
  if (contest.outcome) throw new Error('The count was proved before its memory was measured');
  return freed / 1024;
}

/** Ten copies of the small one, so that both sides take as much memory. */
function bothSizes(strategy: StrategyName, small: Size, large: Size): [Generated[], Generated] {
  return [Array.from({ length: 10 }, () => generate(strategy, small)), generate(strategy, large)];
}

function compareInCore(small: Size, large: Size): void {
  const rows = (['majority-adaptive', 'guided'] as const).map((strategy) => {
    const [copies, whole] = bothSizes(strategy, small, large);
    countInCore(copies[0]);
    const [short, long] = [milliseconds(copies, countInCore), milliseconds([whole], countInCore)];
    return [strategy, short.toFixed(0), long.toFixed(0), (long / short).toFixed(1)];
  });
  console.log('The same boxes, as a whole count in the core\n');
  printTable(['Strategy', 'Small, ms', 'Large, ms', 'Ratio'], rows);
}

function compareReports(): void {
  const nights: [string, number | undefined, (it: Generated) => void][] = [
    ['Final reports', undefined, ({ election }) => reportAll(election, {})],
    ['Bounds, half and then final reports', 500, ({ election }) => reportAll(election, { inHalves: true })],
    [
      'Final reports that overtake the jobs',
      undefined,
      ({ election }) => reportAll(election, { overtaking: true }),
    ],
    ['Bounds, counted by a station', 500, countInCore],
  ];
  const rows = nights.map(([name, most, run]) => {
    const [small, large] = [1_000, 10_000].map((boxes) => ({ boxes, ballotsPerBox: 400, most }));
    const [copies, whole] = bothSizes('guided', small, large);
    run(copies[0]);
    const [short, long] = [milliseconds(copies, run), milliseconds([whole], run)];
    return [name, short.toFixed(0), long.toFixed(0), (long / short).toFixed(1)];
  });
  console.log('guided with reports and bounds, in the core: 1,000 and 10,000 boxes\n');
  printTable(['Results come as', 'Small, ms', 'Large, ms', 'Ratio'], rows);
}

function compareSizes(title: string, small: Size, large: Size, collect: () => void): void {
  const rows = STRATEGIES.map((strategy) => {
    const [copies, whole] = bothSizes(strategy, small, large);
    const memory = [copies[0], whole].map((election) => kibibytes(election, collect).toFixed(0));
    let [short, long] = [Infinity, Infinity];
    for (let repeat = 0; repeat < 3 || repeat * (10 * short + long) < PATIENCE; repeat++) {
      short = Math.min(short, milliseconds(copies));
      long = Math.min(long, milliseconds([whole]));
    }
    return [strategy, short.toFixed(1), long.toFixed(1), (long / short).toFixed(1), ...memory];
  });
  console.log(`${title}\n`);
  printTable(['Strategy', 'Small, ms', 'Large, ms', 'Ratio', 'Small, KiB', 'Large, KiB'], rows);
}

export async function run(): Promise<void> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const [few, many] = [5_000, 50_000].map((boxes) => ({ boxes, ballotsPerBox: 400 }));
  compareSizes('10 × the boxes: 5,000 and 50,000 whole boxes of 400 ballots', few, many, collect);
  compareInCore(few, many);
  compareReports();
  compareSizes(
    '10 × the ballots: 100,000 and 1,000,000 in 100 boxes, one vote a job',
    { boxes: 100, ballotsPerBox: 1_000, jobSize: 1 },
    { boxes: 100, ballotsPerBox: 10_000, jobSize: 1 },
    collect,
  );
}
