import {
  certify,
  DEFAULT_SITE,
  isProved,
  outcomeOf,
  ProfileSum,
  ruleOf,
  type Base,
  type Box,
  type Candidate,
  type District,
  type Outcome,
  type Rule,
  type Settings,
  type Standing,
  type StrategyName,
  type Terms,
  type Verdict,
} from '#election';
import { createStrategy } from './catalogue';
import { readRankings, readVotes, type JobFigures, type RankedVotes, type Votes } from './job-figures';
import { jobOf, standingAfter } from './job-results';
import type { Contest, Plan, Strategy, StrategyFactory } from './strategy';

export type ContestSettings = Pick<Settings, 'rule' | 'base' | 'jobSize' | 'strategy'>;

/** Ballots of one box that are out to be inspected. */
export interface Job {
  /** The box's place in the district's list. */
  readonly box: number;
  readonly boxId: string;
  readonly ballots: number;
}

const [OPEN, FLYING, COUNTED, VOTES] = [0, 1, 2, 3];

/**
 * One district's count in memory, with no server and no log.
 *
 *     const contest = new MemoryContest(election, election.districts[0]);
 *     for (let job; (job = contest.next()); ) contest.record(job, inspect(job.boxId, job.ballots));
 *     console.log(contest.outcome);
 */
export class MemoryContest implements Contest {
  readonly rule: Rule;
  readonly base: Base;
  readonly seats?: number;
  readonly marks?: number;
  readonly quorum?: bigint;
  readonly minimum?: bigint;
  readonly jobSize: number | null;
  readonly candidates: readonly Candidate[];
  readonly boxes: readonly Box[];
  standing: Standing;
  verdict: Verdict;
  /** Ballots recorded so far, and what they cost. */
  inspected = 0;
  spent = 0;
  strategy: Strategy;

  private readonly create: StrategyFactory;
  /** For each box in turn: its ballots that are open, in flight and counted, then its votes. */
  private readonly rows: Uint32Array;
  private readonly width: number;
  private readonly costs: Float64Array;
  /** Few are out at once, and a long-lived `Set` would churn the old heap at every job. */
  private readonly out: Job[] = [];
  private ranked?: ProfileSum;

  constructor(
    settings: ContestSettings,
    district: Pick<District, 'candidates' | 'boxes' | 'reserve'> & Terms,
    strategy: StrategyName | StrategyFactory = settings.strategy,
  ) {
    ({ rule: this.rule, base: this.base, jobSize: this.jobSize } = settings);
    ({ candidates: this.candidates, boxes: this.boxes } = district);
    ({ seats: this.seats, marks: this.marks, quorum: this.quorum, minimum: this.minimum } = district);
    this.width = VOTES + this.candidates.length;
    this.rows = new Uint32Array(this.width * this.boxes.length);
    this.costs = new Float64Array(this.boxes.length);
    let left = district.reserve;
    this.boxes.forEach(({ ballots, weight, cost }, box) => {
      this.add(box, OPEN, ballots);
      this.costs[box] = cost;
      left += BigInt(ballots) * weight;
    });
    this.standing = { tally: this.candidates.map(() => 0n), spoiled: 0n, left };
    this.verdict = certify(this, this.standing);
    this.create = typeof strategy === 'string' ? (contest) => createStrategy(strategy, contest) : strategy;
    this.strategy = this.create(this);
  }

  /** `null` until it is proved; then the `winner`, who is `null` if nobody wins, or the `seats` if they are shared. */
  get outcome(): Outcome | null {
    return outcomeOf(this, this.verdict);
  }

  /** Sends out the job that the strategy wants next. `null` once the outcome is proved, or if the site has none. */
  next(site: string = DEFAULT_SITE): Job | null {
    const box = isProved(this.verdict) ? null : this.strategy.next(site);
    return box === null ? null : this.send(box);
  }

  /** Sends out a job from a box of the caller's choice. */
  send(box: number): Job {
    if (!this.available(box)) throw new RangeError(`Box ${box} has no ballots to send now`);
    const job = { box, boxId: this.boxes[box].id, ballots: jobOf(this, this.open(box)) };
    this.add(box, OPEN, -job.ballots);
    this.add(box, FLYING, job.ballots);
    this.out.push(job);
    this.strategy.sent?.(box, job.ballots);
    return job;
  }

  /**
   * Tallies a job. Those of its ballots that are not in `votes` are blank or invalid. Where a ballot can have
   * several votes that doesn't show, and `spoiled` says how many are.
   */
  record(job: Job, votes: Votes, spoiled = 0): Verdict {
    return this.tallyUp(job, readVotes(this, job.ballots, votes, spoiled));
  }

  /** The same for a ranked contest. */
  recordRankings(job: Job, rankings: RankedVotes): Verdict {
    return this.tallyUp(job, readRankings(this, job.ballots, rankings));
  }

  /** Puts a job's ballots back in their box, uninspected. */
  withdraw(job: Job): void {
    this.takeBack(job);
    this.add(job.box, OPEN, job.ballots);
    this.strategy = this.create(this);
  }

  /** Gives up on a job's ballots, as missing or disputed: they stay in `left`, so no proof relies on them. */
  setAside(job: Job): void {
    this.takeBack(job);
    this.strategy = this.create(this);
  }

  /** The current round of a low-round strategy. */
  plan(): Plan | null {
    return isProved(this.verdict) ? null : (this.strategy.plan?.() ?? null);
  }

  open(box: number): number {
    return this.rows[box * this.width + OPEN];
  }

  flying(box: number): number {
    return this.rows[box * this.width + FLYING];
  }

  counted(box: number): number {
    return this.rows[box * this.width + COUNTED];
  }

  votes(box: number): readonly number[] | null {
    if (this.counted(box) === 0) return null;
    return [...this.rows.subarray(box * this.width + VOTES, (box + 1) * this.width)];
  }

  available(box: number): boolean {
    return this.open(box) > 0 && (this.flying(box) === 0 || this.boxes[box].numbered);
  }

  private tallyUp(job: Job, { votes, valid, rankings }: JobFigures): Verdict {
    this.takeBack(job);
    const { weight } = this.boxes[job.box];
    this.add(job.box, COUNTED, job.ballots);
    votes.forEach((count, j) => this.add(job.box, VOTES + j, count));
    let after = standingAfter(this.standing, weight, job.ballots, votes, valid);
    if (ruleOf(this).form === 'marks')
      after = { ...after, valid: (this.standing.valid ?? 0n) + BigInt(valid) * weight };
    if (rankings) {
      (this.ranked ??= new ProfileSum()).add(rankings, weight);
      after = { ...after, rankings: this.ranked.profile };
    }
    this.standing = after;
    this.verdict = certify(this, after);
    this.inspected += job.ballots;
    this.spent += job.ballots * this.costs[job.box];
    this.strategy.counted?.(job.box, job.ballots, votes);
    return this.verdict;
  }

  private add(box: number, column: number, ballots: number): void {
    this.rows[box * this.width + column] += ballots;
  }

  private takeBack(job: Job): void {
    const place = this.out.indexOf(job);
    if (place < 0) throw new RangeError(`This job from box "${job.boxId}" is not out`);
    this.out[place] = this.out[this.out.length - 1];
    this.out.pop();
    this.add(job.box, FLYING, -job.ballots);
  }
}
