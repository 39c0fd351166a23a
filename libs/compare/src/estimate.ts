export interface Estimate {
  readonly expectedCost: number;
  readonly exact: boolean;
  /** Where it is simulated: the 95 % confidence interval of `expectedCost`. */
  readonly interval?: readonly [number, number];
}

const STUDENT = [12.706, 4.303, 3.182, 2.776, 2.571];

/** The 97.5th percentile of Student's t. Beyond the table, the series is within 0.01 of it. */
function student(degrees: number): number {
  return STUDENT[degrees - 1] ?? 1.96 + 2.4 / degrees + 3 / degrees ** 2;
}

/** From two or more sampled costs. */
export function estimateOf(costs: readonly number[]): Estimate {
  const mean = costs.reduce((sum, cost) => sum + cost) / costs.length;
  const variance = costs.reduce((sum, cost) => sum + (cost - mean) ** 2, 0) / (costs.length - 1);
  const margin = student(costs.length - 1) * Math.sqrt(variance / costs.length);
  return { expectedCost: mean, exact: false, interval: [mean - margin, mean + margin] };
}
