export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let f = 0; f < a.length; f++) sum += a[f] * b[f];
  return sum;
}

/** Bayesian linear regression of several targets on the same few features. Coefficients start at zero. */
export class Regression {
  private readonly size: number;
  /** The lower triangle of the coefficients' precision, and its Cholesky factor. */
  private readonly precision: number[];
  private readonly factor: number[];
  private factored = false;
  private squares = 0;
  /** For each target, the weighted sum of features × value. */
  readonly moments: number[][];

  /** `variances` say how far each coefficient may be from zero, in the unit of an observation of weight 1. */
  constructor(variances: readonly number[], targets: number) {
    const size = (this.size = variances.length);
    this.precision = new Array<number>(size * size).fill(0);
    this.factor = [...this.precision];
    variances.forEach((variance, f) => (this.precision[f * size + f] = 1 / variance));
    this.moments = Array.from({ length: targets }, () => new Array<number>(size).fill(0));
  }

  /** A negative weight takes an observation back. */
  observe(features: readonly number[], values: readonly number[], weight: number): void {
    const { size, precision, moments } = this;
    for (let f = 0; f < size; f++) {
      for (let g = 0; g <= f; g++) precision[f * size + g] += weight * features[f] * features[g];
    }
    for (let target = 0; target < moments.length; target++) {
      const weighted = weight * values[target];
      this.squares += weighted * values[target];
      for (let f = 0; f < size; f++) moments[target][f] += weighted * features[f];
    }
    this.factored = false;
  }

  /** The coefficients' covariance times `vector`. Of a target's moments, that is its coefficients. */
  solve(vector: readonly number[]): number[] {
    if (!this.factored) this.factorise();
    const { size, factor } = this;
    const x = vector.slice();
    for (let f = 0; f < size; f++) {
      for (let g = 0; g < f; g++) x[f] -= factor[f * size + g] * x[g];
      x[f] /= factor[f * size + f];
    }
    for (let f = size - 1; f >= 0; f--) {
      for (let g = f + 1; g < size; g++) x[f] -= factor[g * size + f] * x[g];
      x[f] /= factor[f * size + f];
    }
    return x;
  }

  /** The weighted sum of squares that the fit leaves unexplained, over all targets. */
  misfit(): number {
    return Math.max(
      0,
      this.moments.reduce((left, moment) => left - dot(moment, this.solve(moment)), this.squares),
    );
  }

  private factorise(): void {
    const { size, precision, factor } = this;
    for (let f = 0; f < size; f++) {
      for (let g = 0; g <= f; g++) {
        let sum = precision[f * size + g];
        for (let h = 0; h < g; h++) sum -= factor[f * size + h] * factor[g * size + h];
        factor[f * size + g] = f === g ? Math.sqrt(sum) : sum / factor[g * size + g];
      }
    }
    this.factored = true;
  }
}
