import { jobsFor } from '../job-results';
import type { Contest, Revision, WholeJob } from '../strategy';
import { rescale } from './doubts';
import { clamp } from './normal-curve';
import { dot, Regression } from './regression';
import { Traits } from './traits';

/** Running sums are made afresh when they have shrunk by this factor, before rounding swamps them. */
const PRECISION_KEPT = 1e-5;

const NOTHING = { ballots: 0, jobs: 0, weight: 0, room: 0, cost: 0, squares: 0, noise: 0 };

/** What the ballots that are open or in flight are expected to show. */
export interface Remainder {
  readonly weight: number;
  /** The weight that bounds allow beyond that. */
  readonly room: number;
  readonly cost: number;
  /** The share of the cost in the job that a random ballot is in. */
  readonly grain: number;
  /** Of their votes, by candidate, on the district's own evidence. */
  readonly shares: readonly number[];
  /** How much of a swing from outside those shares would follow: 1 at first, then less. */
  readonly reliance: number;
  /** The variance of the shares that comes from the fit, and from single boxes, in units of one ballot's. */
  readonly sharedDoubt: number;
  readonly ownDoubt: number;
}

/** A share after a swing. Near zero it falls ever more slowly, so that boxes keep their order. */
function shifted(share: number, swing: number): number {
  const knee = share / 2;
  if (share + swing >= knee) return Math.min(1, share + swing);
  return (knee * knee) / (2 * knee - share - swing);
}

type Votes = readonly number[] | null;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Learns how the boxes counted so far differ from their priors, and expects the same of the others. */
export class Forecast {
  readonly traits: Traits;
  private readonly regression: Regression;
  private readonly features: number[];
  private readonly surprises: number[];
  /** Each box's ballots, open or in flight, as the sums have them. */
  private readonly uncounted: Float64Array;
  /** The same for the boxes that go out whole. */
  private readonly wholeJobs = new Map<number, WholeJob>();
  private sums = { ...NOTHING, features: [0], shares: [0] };
  private weightAtSumming = 0;
  private readonly seen = { boxes: 0, unit: 0, ballots: 0, valid: 0 };

  constructor(private readonly contest: Contest) {
    const { boxes, candidates } = contest;
    this.traits = new Traits(boxes, candidates.length);
    this.regression = new Regression(this.traits.variances, candidates.length);
    this.features = this.traits.variances.map(() => 0);
    this.surprises = candidates.map(() => 0);
    this.uncounted = new Float64Array(boxes.length);
    for (let box = 0; box < boxes.length; box++) {
      this.learn(box, contest.votes(box), 1);
      this.seen.ballots += contest.counted(box);
    }
    this.sumAfresh();
  }

  counted(box: number, ballots: number, votes: readonly number[]): void {
    const now = this.contest.votes(box);
    const before = now && this.contest.counted(box) > ballots ? now.map((all, j) => all - votes[j]) : null;
    this.replace(box, before, now, ballots);
    this.keepPrecision();
  }

  /** Gives those that are news to it. */
  revised(revisions: readonly Revision[]): Revision[] {
    const { contest } = this;
    const news = revisions.filter(
      ({ box, counted, votes }) =>
        counted !== contest.counted(box) ||
        this.uncounted[box] !== contest.open(box) + contest.flying(box) ||
        this.wholeJobs.get(box)?.room !== contest.wholeJob?.(box)?.room ||
        contest.votes(box)?.some((now, j) => now !== votes?.[j]),
    );
    for (const { box, counted, votes } of news)
      this.replace(box, votes, contest.votes(box), contest.counted(box) - counted);
    this.keepPrecision();
    return news;
  }

  get hasWholeJobs(): boolean {
    return this.wholeJobs.size > 0;
  }

  /** Open or in flight. */
  get ballotsLeft(): number {
    return this.sums.ballots;
  }

  boxesLeft(): number[] {
    const boxes: number[] = [];
    for (let box = 0; box < this.uncounted.length; box++) if (this.uncounted[box] > 0) boxes.push(box);
    return boxes;
  }

  get weightLeft(): number {
    return this.sums.weight;
  }

  get jobsLeft(): number {
    return this.sums.jobs;
  }

  /** The share of ballots that are neither blank nor invalid. */
  get validity(): number {
    return Math.min(1, (this.seen.valid / this.marks + 20) / (this.seen.ballots + 20));
  }

  /** The votes on a valid ballot. Shares are of the votes, so they sum to 1 under every rule. */
  get marks(): number {
    const { marks = 1 } = this.contest;
    if (marks === 1) return 1;
    const { tally, valid } = this.contest.standing;
    return valid ? Math.max(1, total(tally.map(Number)) / Number(valid)) : marks;
  }

  /** By what factor results have been more surprising than expected. */
  surprise(): number {
    const { boxes, unit } = this.seen;
    return boxes === 0 ? 1 : rescale(this.regression.misfit(), boxes, unit / boxes);
  }

  remainder(): Remainder {
    const { weight, room, cost, squares, noise, features, shares } = this.sums;
    const per = weight > 0 ? 1 / weight : 0;
    const mean = features.map((sum) => sum * per);
    const pull = this.regression.solve(mean);
    return {
      weight,
      room: Math.max(0, room),
      cost: Math.max(0, cost),
      grain: cost ** 2 > 0 ? clamp(squares / cost ** 2, 0, 1) : 1,
      shares: shares.map((sum, j) => clamp(sum * per + dot(pull, this.regression.moments[j]), 0, 1)),
      reliance: pull[0] / this.traits.variances[0],
      sharedDoubt: Math.max(0, dot(pull, mean)),
      ownDoubt: Math.max(0, noise * per * per),
    };
  }

  /** Gives a box's expected shares for `candidates`, in an array that it reuses. `swing` is the nation's. */
  predictor(candidates: readonly number[], swing: ReadonlyMap<number, number>): (box: number) => number[] {
    const { contest, traits, features, regression } = this;
    const fits = candidates.map((j) => {
      const [level, ...slopes] = regression.moments[j];
      return regression.solve([level + (swing.get(j) ?? 0) / traits.variances[0], ...slopes]);
    });
    const into = candidates.map(() => 0);
    return (box) => {
      traits.describe(box, features);
      const prior = traits.prior(box);
      const votes = contest.votes(box);
      const valid = votes ? total(votes) : 0;
      const trust = this.trust(box, valid);
      for (let place = 0; place < fits.length; place++) {
        const j = candidates[place];
        const expected = shifted(prior[j], dot(fits[place], features));
        into[place] = votes && valid > 0 ? expected + trust * (votes[j] / valid - expected) : expected;
      }
      return into;
    };
  }

  /** How far a box's own votes so far, rather than the fit, say what the rest of it holds. */
  private trust(box: number, valid: number): number {
    return valid / (valid + 1 / this.traits.doubt(box));
  }

  private replace(box: number, before: Votes, now: Votes, moreBallots: number): void {
    this.learn(box, before, -1);
    this.learn(box, now, 1);
    this.seen.ballots += moreBallots;
    this.expect(box, before, -1);
    this.add(box, now);
  }

  private add(box: number, votes: Votes): void {
    const { contest } = this;
    this.uncounted[box] = contest.open(box) + contest.flying(box);
    const whole = contest.wholeJob?.(box);
    if (whole) this.wholeJobs.set(box, whole);
    else this.wholeJobs.delete(box);
    this.expect(box, votes, 1);
  }

  private learn(box: number, votes: Votes, sign: 1 | -1): void {
    const valid = votes ? total(votes) : 0;
    if (!votes || valid === 0) return;
    const { traits, features, surprises, seen } = this;
    const prior = traits.prior(box);
    let unit = 1;
    for (let j = 0; j < votes.length; j++) {
      surprises[j] = votes[j] / valid - prior[j];
      unit -= prior[j] ** 2;
    }
    traits.describe(box, features);
    this.regression.observe(features, surprises, sign / (traits.doubt(box) + 1 / valid));
    seen.boxes += sign;
    seen.unit += sign * unit;
    seen.valid += sign * valid;
  }

  private expect(box: number, votes: Votes, sign: 1 | -1): void {
    const ballots = this.uncounted[box];
    if (ballots === 0) return;
    const { traits, features, sums } = this;
    const weight = ballots * traits.weights[box];
    const valid = votes ? total(votes) : 0;
    const trust = this.trust(box, valid);
    const byFit = sign * weight * (1 - trust);
    const prior = traits.prior(box);
    traits.describe(box, features);
    sums.ballots += sign * ballots;
    const whole = this.wholeJobs.get(box);
    const jobs = whole ? 1 : jobsFor(this.contest, ballots);
    const cost = (whole?.ballots ?? ballots) * this.contest.boxes[box].cost;
    sums.room += sign * (whole?.room ?? 0) * traits.weights[box];
    sums.jobs += sign * jobs;
    sums.weight += sign * weight;
    sums.cost += sign * cost;
    sums.squares += (sign * cost ** 2) / jobs;
    sums.noise += sign * weight ** 2 * (traits.doubt(box) * (1 - trust) + 1 / ballots);
    for (let f = 0; f < features.length; f++) sums.features[f] += byFit * features[f];
    for (let j = 0; j < prior.length; j++) {
      sums.shares[j] +=
        byFit * prior[j] + (votes && valid > 0 ? (sign * weight * trust * votes[j]) / valid : 0);
    }
  }

  private keepPrecision(): void {
    if (this.sums.weight < this.weightAtSumming * PRECISION_KEPT) this.sumAfresh();
  }

  private sumAfresh(): void {
    const { contest } = this;
    const [features, shares] = [this.features.map(() => 0), this.surprises.map(() => 0)];
    this.sums = { ...NOTHING, features, shares };
    for (let box = 0; box < contest.boxes.length; box++) this.add(box, contest.votes(box));
    this.weightAtSumming = this.sums.weight;
  }
}
