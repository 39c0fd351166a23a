import { normal, seededRandom } from '#election';
import { FOLLOWED } from './conditions';
import { FRONT_RUNNERS } from './survey';

export const SCENARIOS = 32;
/** Forecasts are surer of themselves than they should be, so some draws are stretched. */
const STRETCHES = [1, 1, 1, 2];

/** The same draws for every plan, in opposite pairs: one for each candidate followed, and last one for all the others. */
const DRAWS = ((): number[][] => {
  const random = seededRandom(1);
  const draws = (length: number): number[][] =>
    Array.from({ length: SCENARIOS / 2 }, (_, pair) =>
      Array.from({ length }, () => normal(random) * STRETCHES[pair % STRETCHES.length]),
    );
  // The front runners' draws don't depend on how many more can be followed.
  const [main, more] = [draws(FRONT_RUNNERS + 1), draws(FOLLOWED - FRONT_RUNNERS)];
  const half = main.map((draw, pair) => draw.toSpliced(FRONT_RUNNERS, 0, ...more[pair]));
  return half.flatMap((draw) => [draw, draw.map((z) => -z)]);
})();

/** Equally likely errors in the `shares` of those followed, as large as one ballot's. What one gains, others lose. */
export function drawErrors(shares: readonly number[]): number[][] {
  const roots = shares.map(Math.sqrt);
  const rest = Math.sqrt(Math.max(0, 1 - shares.reduce((sum, share) => sum + share, 0)));
  return DRAWS.map((draw) => {
    const common = roots.reduce((sum, root, place) => sum + root * draw[place], rest * draw[FOLLOWED]);
    return roots.map((root, place) => root * draw[place] - shares[place] * common);
  });
}
