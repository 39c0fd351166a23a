import type { Contest } from '../strategy';
import { column } from './column';
import { DOUBT } from './doubts';
import { jobsFor, type Forecast } from './forecast';
import { largest } from './ranking';

/** Plans look at this many candidates; the others come in if the forecast lifts them. */
export const FRONT_RUNNERS = 4;

/** Ballots that are forecast together. */
export interface Pile {
  readonly weight: number;
  /** Of the valid ballots, for each front runner. */
  readonly shares: readonly number[];
  /** The variance from single boxes' swing and luck, in weight squared times one ballot's variance. */
  readonly noise: number;
}

/** A lot is the open ballots of one box. They are kept as columns, since a plan reads them many times. */
export interface Lots {
  readonly boxes: readonly number[];
  readonly weights: readonly number[];
  readonly costs: readonly number[];
  readonly jobs: readonly number[];
  readonly noises: readonly number[];
  /** By front runner and lot. */
  readonly shares: readonly (readonly number[])[];
}

/** Everything that a plan is made from. */
export interface Survey {
  /** Candidates, the likeliest winner first. */
  readonly front: readonly number[];
  readonly lots: Lots;
  readonly openJobs: number;
  readonly flying: Pile;
  /** The lots and the ballots in flight. */
  readonly all: Pile;
  readonly validity: number;
  /** How much the forecast still rests on priors alone: 1 at first, then less. */
  readonly reliance: number;
  /** The variance of the swing that they all share, in units of one ballot's. */
  readonly sharedDoubt: number;
}

/** The `count` candidates who are expected to come nearest to winning, given the `votes` still to come. */
export function frontRunners(contest: Contest, votes: readonly number[], count: number): number[] {
  const { rule, candidates, standing } = contest;
  const finals = candidates.map(({ threshold }, j) => {
    const final = Number(standing.tally[j]) + votes[j];
    return rule === 'majority' ? (final * threshold.denominator) / threshold.numerator : final;
  });
  return largest(finals, count);
}

/** The chance that two ballots with these shares differ. */
function diversity(shares: readonly number[]): number {
  let same = 0;
  let rest = 1;
  for (let place = 0; place < shares.length; place++) {
    same += shares[place] ** 2;
    rest -= shares[place];
  }
  return Math.max(1e-3, 1 - same - rest ** 2);
}

class PileSum {
  private weight = 0;
  private noise = 0;
  private diversity = 0;
  private readonly votes: number[];

  constructor(candidates: number) {
    this.votes = new Array<number>(candidates).fill(0);
  }

  add(weight: number, shares: readonly number[], noise: number): void {
    this.weight += weight;
    this.noise += noise;
    this.diversity += weight * diversity(shares);
    for (let place = 0; place < shares.length; place++) this.votes[place] += weight * shares[place];
  }

  /** Boxes that are each sure, though of different candidates, leave less to chance than their mix: by `luck`. */
  total(): Pile & { readonly luck: number } {
    const { weight } = this;
    const shares = this.votes.map((votes) => (weight > 0 ? votes / weight : 0));
    const luck = weight > 0 ? this.diversity / (weight * diversity(shares)) : 1;
    return { weight, shares, noise: this.noise * luck, luck };
  }
}

/** `swing` is the nation's, by candidate. */
export function survey(contest: Contest, forecast: Forecast, swing: ReadonlyMap<number, number>): Survey {
  const { traits, validity } = forecast;
  const { shares: mean, reliance, weight, sharedDoubt } = forecast.remainder();
  const votes = mean.map((share, j) => weight * validity * (share + reliance * (swing.get(j) ?? 0)));
  const front = frontRunners(contest, votes, FRONT_RUNNERS);
  const predict = forecast.predictor(front, swing);
  const surprise = forecast.surprise();
  const noiseOf = (box: number, ballots: number): number =>
    (ballots * traits.weights[box]) ** 2 * (surprise * traits.doubt(box) + 1 / ballots);

  const [flying, all] = [new PileSum(front.length), new PileSum(front.length)];
  const boxes: number[] = [];
  for (const box of forecast.boxesLeft()) {
    if (contest.open(box) > 0) boxes.push(box);
    const ballots = contest.flying(box);
    if (ballots === 0) continue;
    for (const sum of [flying, all])
      sum.add(ballots * traits.weights[box], predict(box), noiseOf(box, ballots));
  }
  const blank = (): number[] => column(boxes.length);
  const [weights, costs, jobs, noises] = [blank(), blank(), blank(), blank()];
  const shares = front.map(blank);
  let openJobs = 0;
  for (let lot = 0; lot < boxes.length; lot++) {
    const box = boxes[lot];
    const ballots = contest.open(box);
    const expected = predict(box);
    weights[lot] = ballots * traits.weights[box];
    costs[lot] = ballots * contest.boxes[box].cost;
    noises[lot] = noiseOf(box, ballots);
    openJobs += jobs[lot] = jobsFor(contest, ballots);
    for (let place = 0; place < front.length; place++) shares[place][lot] = expected[place];
    all.add(weights[lot], expected, noises[lot]);
  }
  const total = all.total();
  return {
    front,
    lots: { boxes, weights, costs, jobs, noises, shares },
    openJobs,
    flying: flying.total(),
    all: total,
    validity,
    reliance,
    sharedDoubt: (sharedDoubt + DOUBT.misfit) * surprise * total.luck,
  };
}
