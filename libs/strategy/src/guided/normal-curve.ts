/** The chance that a standard normal number is below `z`, by a logistic curve: its fatter tails suit forecasts. */
export function chanceBelow(z: number): number {
  return 1 / (1 + Math.exp(-1.7 * z));
}

/** The mean of `max(0, z + noise)`, on the same curve. */
export function meanExcess(z: number): number {
  return z > 20 ? z : Math.log1p(Math.exp(1.7 * z)) / 1.7;
}

/** The variance of one ballot's part in the lead of a candidate with share `a` over one with share `b`. */
export function leadVariance(a: number, b: number): number {
  return Math.max(0, a + b - (a - b) ** 2);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}
