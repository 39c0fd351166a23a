import type { Contest } from '../strategy';
import { jobsFor, type Forecast } from './forecast';
import { largest } from './ranking';

/** Plans look at this many candidates; the others come in if the forecast lifts them. */
export const FRONT_RUNNERS = 4;

/** Ballots that are forecast together: a box's open ones, or all that are in flight. */
export interface Lot {
  readonly weight: number;
  /** Of the valid ballots, for each front runner. */
  readonly shares: readonly number[];
  /** The variance of its own swing and luck, in weight squared times one ballot's variance. */
  readonly noise: number;
}

export interface OpenLot extends Lot {
  readonly box: number;
  readonly cost: number;
  readonly jobs: number;
}

/** Everything that a plan is made from. */
export interface Survey {
  /** Candidates, the likeliest winner first. */
  readonly front: readonly number[];
  readonly lots: readonly OpenLot[];
  readonly flying: Lot;
  readonly flyingJobs: number;
  /** The open lots and those in flight, as one. */
  readonly all: Lot;
  readonly validity: number;
  /** The variance of the swing that all lots share, in units of one ballot's. */
  readonly sharedDoubt: number;
}

function merge(lots: readonly Lot[], candidates: number): Lot {
  const votes = new Array<number>(candidates).fill(0);
  let [weight, noise] = [0, 0];
  for (const lot of lots) {
    weight += lot.weight;
    noise += lot.noise;
    for (let place = 0; place < candidates; place++) votes[place] += lot.weight * lot.shares[place];
  }
  return { weight, noise, shares: votes.map((sum) => (weight > 0 ? sum / weight : 0)) };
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

/** The chance that two ballots of a lot differ. */
function diversity({ shares }: Lot): number {
  let [same, rest] = [0, 1];
  for (const share of shares) {
    same += share * share;
    rest -= share;
  }
  return Math.max(1e-3, 1 - same - rest * rest);
}

/** `swing` is the nation's, by candidate. */
export function survey(contest: Contest, forecast: Forecast, swing: ReadonlyMap<number, number>): Survey {
  const { traits, validity } = forecast;
  const { shares, reliance, weight, sharedDoubt } = forecast.remainder();
  const votes = shares.map((share, j) => weight * validity * (share + reliance * (swing.get(j) ?? 0)));
  const front = frontRunners(contest, votes, FRONT_RUNNERS);
  const predict = forecast.predictor(front, swing);
  const surprise = forecast.surprise();
  const lotOf = (box: number, ballots: number): OpenLot => {
    const shares = predict(box);
    const weight = ballots * traits.weights[box];
    const noise = weight ** 2 * (surprise * traits.doubt(box) + 1 / ballots);
    return {
      box,
      weight,
      shares,
      noise,
      cost: ballots * contest.boxes[box].cost,
      jobs: jobsFor(contest, ballots),
    };
  };
  const lots: OpenLot[] = [];
  const sent: OpenLot[] = [];
  for (let box = 0; box < contest.boxes.length; box++) {
    if (contest.open(box) > 0) lots.push(lotOf(box, contest.open(box)));
    if (contest.flying(box) > 0) sent.push(lotOf(box, contest.flying(box)));
  }
  const flying = merge(sent, front.length);
  const all = merge([flying, ...lots], front.length);
  // Boxes that are each sure, though of different candidates, leave less to chance than their mix suggests.
  const within = lots.reduce(
    (sum, lot) => sum + lot.weight * diversity(lot),
    flying.weight * diversity(flying),
  );
  const chance = all.weight > 0 ? within / (all.weight * diversity(all)) : 1;
  return {
    front,
    lots,
    flying,
    flyingJobs: sent.reduce((sum, lot) => sum + lot.jobs, 0),
    all: { ...all, noise: all.noise * chance },
    validity,
    sharedDoubt: sharedDoubt * surprise * chance,
  };
}
