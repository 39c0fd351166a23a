import { inequalities, ruleOf, type Expectation } from '#election';
import { jobsFor } from '../job-results';
import type { Contest } from '../strategy';
import { column } from './column';
import { followedIn, openConditions, type Condition } from './conditions';
import { DOUBT } from './doubts';
import type { Forecast } from './forecast';
import { largest } from './ranking';

/** Plans take this many candidates for possible winners; the others come in if the forecast lifts them. */
export const FRONT_RUNNERS = 4;

/** Ballots that are forecast together. */
export interface Pile {
  readonly weight: number;
  /** The weight that bounds allow beyond that. */
  readonly room: number;
  /** Of the votes, for each candidate who is followed. */
  readonly shares: readonly number[];
  /** The variance from single boxes' swing and luck, in weight squared times one ballot's variance. */
  readonly noise: number;
}

/** A lot is the open ballots of one box. They are kept as columns, since a plan reads them many times. */
export interface Lots {
  readonly boxes: readonly number[];
  readonly weights: readonly number[];
  readonly rooms: readonly number[];
  readonly costs: readonly number[];
  readonly jobs: readonly number[];
  readonly noises: readonly number[];
  /** By candidate followed, and lot. */
  readonly shares: readonly (readonly number[])[];
}

/** Everything that a plan is made from. */
export interface Survey {
  /** The candidates on whom the proof hangs. */
  readonly followed: readonly number[];
  /** For each plausible outcome, what its certificate still needs. */
  readonly outcomes: readonly (readonly Condition[])[];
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

/** How the count is expected to end, given the `votes` still to come, with `count` front runners. */
export function expectation(
  contest: Contest,
  votes: readonly number[],
  validity: number,
  count: number,
): Expectation {
  const finals = contest.standing.tally.map((counted, j) => Number(counted) + votes[j]);
  const bars = ruleOf(contest).bars?.(contest);
  const { withdrawn = [] } = contest;
  const nearest = largest(bars ? finals.map((it, j) => it / bars[j]) : finals, count + withdrawn.length);
  return { finals, validity, front: nearest.filter((j) => !withdrawn.includes(j)).slice(0, count) };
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
  private room = 0;
  private noise = 0;
  private diversity = 0;
  private readonly votes: number[];

  constructor(candidates: number) {
    this.votes = new Array<number>(candidates).fill(0);
  }

  add(weight: number, room: number, shares: readonly number[], noise: number): void {
    this.weight += weight;
    this.room += room;
    this.noise += noise;
    this.diversity += weight * diversity(shares);
    for (let place = 0; place < shares.length; place++) this.votes[place] += weight * shares[place];
  }

  /** Boxes that are each sure, though of different candidates, leave less to chance than their mix: by `luck`. */
  total(): Pile & { readonly luck: number } {
    const { weight, room } = this;
    const shares = this.votes.map((votes) => (weight > 0 ? votes / weight : 0));
    const luck = weight > 0 ? this.diversity / (weight * diversity(shares)) : 1;
    return { weight, room, shares, noise: this.noise * luck, luck };
  }
}

/** `swing` is the nation's, by candidate. */
export function survey(contest: Contest, forecast: Forecast, swing: ReadonlyMap<number, number>): Survey {
  const { traits, validity, marks } = forecast;
  const { shares: mean, reliance, weight, sharedDoubt } = forecast.remainder();
  const swung = mean.map((share, j) => share + reliance * (swing.get(j) ?? 0));
  const votesOn = (ballots: number): number[] => swung.map((share) => ballots * validity * marks * share);
  const expected = expectation(contest, votesOn(weight), validity, FRONT_RUNNERS);
  const outcomes = inequalities(contest, contest.standing, expected);
  const followed = followedIn(outcomes, expected.front);
  const predict = forecast.predictor(followed, swing);
  const surprise = forecast.surprise();
  const noiseOf = (box: number, ballots: number): number =>
    (ballots * traits.weights[box]) ** 2 * (surprise * traits.doubt(box) + 1 / ballots);

  const [flying, all] = [new PileSum(followed.length), new PileSum(followed.length)];
  const boxes: number[] = [];
  for (const box of forecast.boxesLeft()) {
    if (contest.open(box) > 0) boxes.push(box);
    const ballots = contest.flying(box);
    if (ballots === 0) continue;
    const room = (contest.wholeJob?.(box)?.room ?? 0) * traits.weights[box];
    for (const sum of [flying, all])
      sum.add(ballots * traits.weights[box], room, predict(box), noiseOf(box, ballots));
  }
  const blank = (): number[] => column(boxes.length);
  const [weights, rooms, costs, jobs, noises] = [blank(), blank(), blank(), blank(), blank()];
  const shares = followed.map(blank);
  let openJobs = 0;
  for (let lot = 0; lot < boxes.length; lot++) {
    const box = boxes[lot];
    const ballots = contest.open(box);
    const predicted = predict(box);
    weights[lot] = ballots * traits.weights[box];
    const whole = contest.wholeJob?.(box);
    rooms[lot] = whole && contest.flying(box) === 0 ? whole.room * traits.weights[box] : 0;
    costs[lot] = (whole?.ballots ?? ballots) * contest.boxes[box].cost;
    noises[lot] = noiseOf(box, ballots);
    openJobs += jobs[lot] = whole ? 1 : jobsFor(contest, ballots);
    for (let place = 0; place < followed.length; place++) shares[place][lot] = predicted[place];
    all.add(weights[lot], rooms[lot], predicted, noises[lot]);
  }
  const total = all.total();
  return {
    followed,
    outcomes: openConditions(outcomes, followed, { marks, votes: votesOn(1) }),
    lots: { boxes, weights, rooms, costs, jobs, noises, shares },
    openJobs,
    flying: flying.total(),
    all: total,
    validity,
    reliance,
    sharedDoubt: (sharedDoubt + DOUBT.misfit) * surprise * total.luck,
  };
}
