import {
  districtMisfit,
  parseElection,
  ruleMisfit,
  ruleOf,
  RULES,
  STRATEGY_NAMES,
  type BoxDocument,
  type Election,
  type ElectionDocument,
  type Random,
  type Rule,
  type StrategyName,
} from '#election';
import { MemoryContest, type Job } from '../memory-contest';
import type { StrategyFactory } from '../strategy';

export const NAMES = ['A', 'B', 'C', 'D', 'E'];

export function parsed(document: ElectionDocument): Election {
  const result = parseElection(document);
  if (!result.ok) throw new Error(JSON.stringify(result.error));
  return result.value;
}

export function pick<T>(random: Random, items: readonly T[]): T {
  return items[Math.floor(random() * items.length)];
}

export function priorOf(chances: readonly number[]): Record<string, number> {
  return Object.fromEntries(chances.map((chance, j) => [NAMES[j], chance]));
}

/** An election of one district, whose candidates are A, B, … */
export function electionOf(
  rule: Rule,
  candidates: number,
  boxes: readonly Omit<BoxDocument, 'id'>[],
  settings: Partial<ElectionDocument> = {},
): Election {
  const district = {
    id: 'only',
    candidates: NAMES.slice(0, candidates),
    boxes: boxes.map((box, index) => ({ id: `b${index}`, ...box })),
  };
  return parsed({ rule, districts: [district], ...settings });
}

export function contestOf(election: Election, strategy: StrategyName | StrategyFactory): MemoryContest {
  return new MemoryContest(election, election.districts[0], strategy);
}

/** Ballots of the paper's model, with no two costs or priors alike. */
export function voters(random: Random, count: number, candidates: number) {
  return Array.from({ length: count }, () => ({
    cost: 0.1 + 10 * random() ** 3,
    prior: priorOf(NAMES.slice(0, candidates).map(() => 0.01 + random() ** 2)),
  }));
}

/** An election with a random choice of everything that the paper's model leaves out. */
export function unrulyElection(random: Random): Election {
  const rule = pick(random, [...PAPERS_RULES, ...RULES]);
  const { takes } = ruleOf({ rule });
  const names = NAMES.slice(0, pick(random, [1, 2, 2, 3, 3, 4]));
  const weights = pick(random, [[1], [1], [0, 1, 3], [0, 1, '1000000000000000000000000', '3'.repeat(70)]]);
  const sites = pick(random, [['default'], ['default', '__proto__', 'a:b{c}']]);
  const thresholds = [undefined, undefined, '>=1/5', '>=2/3', '>=1/1'].filter(
    (it) => !it || takes.threshold?.parse(it),
  );
  const boxes = Array.from({ length: pick(random, [1, 3, 4, 12]) }, (_, index) => ({
    id: `b${index}`,
    ballots: pick(random, [0, 1, 1, 2, 5]),
    cost: pick(random, [0, 1, 1, 1e12, random()]),
    weight: pick(random, weights),
    numbered: random() < 0.5,
    site: pick(random, sites),
    prior: priorOf(names.map(() => pick(random, [0, 1, 1e-300, random()]))),
  }));
  const candidates = names.map((name) => ({
    name,
    pool: random() < 0.15 && takes.pools,
    threshold: pick(random, thresholds),
  }));
  const terms = {
    seats: pick(random, [1, 2, 3]),
    quorum: pick(random, [undefined, undefined, 2, 9]),
    minimum: takes.minimum && pick(random, [undefined, undefined, 1, 6]),
  };
  return parsed({
    rule,
    threshold: pick(random, thresholds),
    base: pick(random, ['valid', 'cast'] as const),
    jobSize: pick(random, [undefined, 1, 2]),
    districts: [{ id: 'only', candidates, boxes, reserve: pick(random, [0, 0, 0, 2]), ...terms }],
  });
}

export function strategiesFor({ rule, jobSize, districts }: Election): StrategyName[] {
  return STRATEGY_NAMES.filter(
    (name) => !ruleMisfit(name, rule) && !districtMisfit(name, districts[0], jobSize),
  );
}

export function voteFor(j: number, candidates: number): number[] {
  return Array.from({ length: candidates }, (_, k) => Number(k === j));
}

export function drawVote(random: Random, prior: readonly number[]): number {
  let rest = random();
  const j = prior.findIndex((chance) => (rest -= chance) < 0);
  return j < 0 ? prior.length - 1 : j;
}

/** Records ballots of the contest's form, one in ten of them blank. */
export function recordAtRandom(contest: MemoryContest, job: Job, random: Random): void {
  const names = contest.candidates.map(({ name }) => name);
  const isRanked = ruleOf(contest).form === 'ranking';
  const ballots = Array.from({ length: job.ballots }, () => {
    const length = random() < 0.1 ? 0 : Math.ceil(random() * (isRanked ? 3 : (contest.marks ?? 1)));
    return [...new Set(Array.from({ length }, () => pick(random, names)))];
  }).filter((ballot) => ballot.length > 0);
  if (isRanked)
    contest.recordRankings(
      job,
      ballots.map((ranking) => ({ ranking, count: 1 })),
    );
  else {
    const votes = names.map((name) => ballots.filter((ballot) => ballot.includes(name)).length);
    contest.record(job, votes, job.ballots - ballots.length);
  }
}

/** Counts to the end with one station, and gives the boxes in the order in which they were asked for. */
export function countOut(contest: MemoryContest, votesOf: (job: Job) => readonly number[]): number[] {
  const asked: number[] = [];
  for (let job; (job = contest.next());) {
    asked.push(job.box);
    contest.record(job, votesOf(job));
  }
  return asked;
}

/** The rules that the paper's strategies are for. */
export const PAPERS_RULES = ['plurality', 'majority'] as const;
