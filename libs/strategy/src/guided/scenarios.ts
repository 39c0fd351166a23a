import { normal, seededRandom } from '#election';
import { FRONT_RUNNERS } from './survey';

export const SCENARIOS = 32;
/** Forecasts are surer of themselves than they should be, so some draws are stretched. */
const STRETCHES = [1, 1, 1, 2];

/** The same draws for every plan, in opposite pairs: one for each front runner, and one for all the others. */
const DRAWS = ((): number[][] => {
  const random = seededRandom(1);
  const half = Array.from({ length: SCENARIOS / 2 }, (_, pair) =>
    Array.from({ length: FRONT_RUNNERS + 1 }, () => normal(random) * STRETCHES[pair % STRETCHES.length]),
  );
  return half.flatMap((draw) => [draw, draw.map((z) => -z)]);
})();

/** Equally likely errors in the front runners' `shares`, as large as one ballot's. What one gains, others lose. */
export function drawErrors(shares: readonly number[]): number[][] {
  const roots = shares.map(Math.sqrt);
  const rest = Math.sqrt(Math.max(0, 1 - shares.reduce((sum, share) => sum + share, 0)));
  return DRAWS.map((draw) => {
    const common = roots.reduce((sum, root, place) => sum + root * draw[place], rest * draw[FRONT_RUNNERS]);
    return roots.map((root, place) => root * draw[place] - shares[place] * common);
  });
}
