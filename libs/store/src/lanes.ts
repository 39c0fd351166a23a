/** An election's districts are stepped in this many groups: one job takes all that is waiting in its group. */
export const LANES = 8;

export function laneOf(district: number): number {
  return district % LANES;
}
