import type { Race, Standing } from '../../standing';
import { atThreshold, reaches, staysBelow, type Expectation, type Proviso } from '../inequality';

/** Each front runner may pass, or all may fail: each at the higher of their two hurdles. */
export function inequalities(race: Race, standing: Standing, expected: Expectation): Proviso[] {
  const { minimum } = race;
  const hurdles = expected.front.map((j) => {
    const { passes, fails, bar } = atThreshold(race, standing, expected, j);
    if (minimum === undefined) return { wins: [passes], fails };
    return {
      wins: [passes, reaches(standing, j, minimum)],
      fails: minimum > bar ? staysBelow(standing, j, minimum) : fails,
    };
  });
  return [...hurdles.map(({ wins }) => wins), hurdles.map(({ fails }) => fails)];
}
