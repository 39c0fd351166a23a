import type { Box } from '#election';
import { DOUBT } from './doubts';
import { largest } from './ranking';

const PRIORS_USED = 5;

/** About the standard deviation of one ballot, and never quite nothing. */
function playOf(prior: readonly number[]): number {
  return Math.sqrt(prior.reduce((rest, share) => rest - share * share, 1.02));
}

/** What is known of a district's boxes before any is opened, as features for a regression. */
export class Traits {
  /** The weight of one ballot of each box. */
  readonly weights: Float64Array;
  /** The district's shares by its priors. They stand in where a box has none. */
  readonly meanPrior: readonly number[];
  /** How far each feature's coefficient may be from zero. The first is the district's swing. */
  readonly variances: readonly number[];
  private readonly meanSize: number;
  private readonly sizes: Float32Array;
  /** How far each box can swing, against the mean: one that is all for one candidate hardly does. */
  private readonly play: Float32Array;
  private readonly main: readonly number[];

  constructor(
    private readonly boxes: readonly Box[],
    candidates: number,
  ) {
    this.weights = new Float64Array(boxes.length);
    this.sizes = new Float32Array(boxes.length);
    const priors = new Array<number>(candidates).fill(0);
    let [withPrior, ballots, size] = [0, 0, 0];
    boxes.forEach((box, index) => {
      this.weights[index] = Number(box.weight);
      this.sizes[index] = Math.log1p(box.ballots);
      ballots += box.ballots;
      size += box.ballots * this.sizes[index];
      if (!box.hasPrior) return;
      const weight = box.ballots * this.weights[index];
      withPrior += weight;
      for (let j = 0; j < candidates; j++) priors[j] += weight * box.prior[j];
    });
    this.meanSize = size / Math.max(1, ballots);
    this.meanPrior = priors.map((sum) => (withPrior > 0 ? sum / withPrior : 1 / candidates));
    this.play = Float32Array.from(boxes, (_, box) => playOf(this.prior(box)));
    const weightOf = (box: number): number => boxes[box].ballots * this.weights[box];
    const weight = this.play.reduce((sum, _, box) => sum + weightOf(box), 0);
    const meanPlay =
      weight > 0 ? this.play.reduce((sum, play, box) => sum + play * weightOf(box), 0) / weight : 1;
    for (let box = 0; box < boxes.length; box++) this.play[box] /= meanPlay;
    this.main = withPrior > 0 ? largest(priors, PRIORS_USED) : [];
    this.variances = [
      withPrior > 0 ? DOUBT.nation + DOUBT.district : DOUBT.districtWithoutPriors,
      withPrior > 0 ? DOUBT.size : DOUBT.sizeWithoutPriors,
      ...this.main.map(() => DOUBT.transfer),
    ];
  }

  prior(box: number): readonly number[] {
    return this.boxes[box].hasPrior ? this.boxes[box].prior : this.meanPrior;
  }

  /** The variance of the box's own swing. */
  doubt(box: number): number {
    return this.boxes[box].hasPrior ? DOUBT.box : DOUBT.boxWithoutPrior;
  }

  /** Writes the box's features into `features`. */
  describe(box: number, features: number[]): void {
    const { main, meanPrior } = this;
    const prior = this.prior(box);
    features[0] = this.play[box];
    features[1] = this.play[box] * (this.sizes[box] - this.meanSize);
    for (let f = 0; f < main.length; f++) features[2 + f] = prior[main[f]] - meanPrior[main[f]];
  }
}
