/**
 * How far priors are expected to err before any result is in, as variances in units of one ballot's.
 * 0.01 is five points for a candidate on a half. Results soon outweigh these, and rescale them.
 */
export const DOUBT = {
  /** The swing that all districts share. */
  nation: 0.008,
  /** A district's own, beyond that. */
  district: 0.004,
  /** A box's own, beyond that. */
  box: 0.005,
  districtWithoutPriors: 0.15,
  boxWithoutPrior: 0.04,
  /** How the swing varies with a candidate's prior: votes that moved from one to another. */
  transfer: 0.15,
  /** How it varies with the logarithm of a box's size: town against country. */
  size: 0.001,
  sizeWithoutPriors: 0.02,
  /** What no fit removes: the boxes left for last are unlike those that it learnt from. */
  misfit: 0.0005,
  /** The same for the nation: districts not yet seen may share a swing of their own. */
  region: 0.001,
} as const;

/** The doubts above count as this many observations when they are rescaled. */
const FAITH = 3;

/** By what factor variances should grow, given `misfit` where `observations` should each have left `unit`. */
export function rescale(misfit: number, observations: number, unit: number): number {
  return (FAITH + misfit / Math.max(unit, 0.02)) / (FAITH + observations);
}
