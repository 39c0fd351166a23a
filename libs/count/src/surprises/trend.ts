/** One box's figure beside what was expected of it beforehand. `value` is `null` if it is not counted. */
export interface Point {
  readonly prior: number;
  readonly value: number | null;
  /** The variance that comes from how few ballots it has. */
  readonly noise: number;
}

/** Standard deviations that are assumed until boxes are counted. */
export interface Spreads {
  /** Of all boxes together from their priors. */
  readonly swing: number;
  /** Of one box from the others. */
  readonly box: number;
}

export interface Expected {
  readonly mean: number;
  /** Without the box's own noise. */
  readonly variance: number;
}

/** Degrees of freedom of Student's t. Real boxes stray far more often than a normal curve allows. */
const TAILS = 5;
/** How far the swing may grow or shrink with the prior. */
const SLOPE = 0.3;
/** The assumed spread counts as so many boxes. */
const ASSUMED_BOXES = 3;
const REFITS = 3;

/** Minus the log of how likely a value is, against the likeliest. */
export function misfit(value: number, { mean, variance }: Expected, noise: number): number {
  return ((TAILS + 1) / 2) * Math.log1p((value - mean) ** 2 / (TAILS * (variance + noise)));
}

/**
 * For each point, what the others lead one to expect of it: its prior, plus a swing that is a straight line in the prior.
 * Points far off the line count for little, so one wrong box does not make its neighbours look wrong.
 */
export function trend(points: readonly Point[], assumed: Spreads): Expected[] {
  const centre = points.reduce((sum, { prior }) => sum + prior, 0) / points.length;
  const weights = new Float64Array(points.length);
  const squares = new Float64Array(points.length);
  let expected = points.map(({ prior }) => ({
    mean: prior,
    variance: assumed.swing ** 2 + assumed.box ** 2,
  }));
  let spread = assumed.box ** 2;
  for (let refit = 0; refit < REFITS; refit++) {
    let [w, wx, wxx, wy, wxy] = [assumed.swing ** -2, 0, SLOPE ** -2, 0, 0];
    let [counted, allSquares] = [ASSUMED_BOXES, ASSUMED_BOXES * assumed.box ** 2];
    points.forEach(({ prior, value, noise }, i) => {
      if (value === null) return;
      const off = (value - expected[i].mean) ** 2 / (expected[i].variance + noise);
      const trust = (TAILS + 1) / (TAILS + off);
      const [x, y, weight] = [prior - centre, value - prior, trust / (spread + noise)];
      weights[i] = weight;
      w += weight;
      wx += weight * x;
      wxx += weight * x * x;
      wy += weight * y;
      wxy += weight * x * y;
      // The part of its distance that is the box's own, and not chance. It is known once there is a line.
      const own = spread / (spread + noise);
      squares[i] = refit === 0 ? spread : spread * (own * trust * off + 1 - own);
      allSquares += squares[i];
      counted++;
    });
    expected = points.map(({ prior, value }, i) => {
      const [x, y, weight] = [prior - centre, (value ?? prior) - prior, weights[i]];
      const [a, b, c] = [w - weight, wx - weight * x, wxx - weight * x * x];
      const determinant = a * c - b * b;
      const [onLevel, onSlope] = [(c - b * x) / determinant, (a * x - b) / determinant];
      const ofOthers = (allSquares - squares[i]) / (counted - (value === null ? 0 : 1));
      return {
        mean: prior + onLevel * (wy - weight * y) + onSlope * (wxy - weight * x * y),
        variance: ofOthers + onLevel + onSlope * x,
      };
    });
    spread = allSquares / counted;
  }
  return expected;
}
