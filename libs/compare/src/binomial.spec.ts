import { seededRandom } from '#election';
import { binomial } from './binomial';

describe('a binomial draw', () => {
  it.each([
    [5, 0.3],
    [17, 0.5],
    [400, 0.02],
    [1e9, 0.6],
  ])('has the right mean and variance for %i trials at %f', (trials, chance) => {
    const random = seededRandom(1);
    const spread = Math.sqrt(trials * chance * (1 - chance));
    const scores = Array.from(
      { length: 3000 },
      () => (binomial(random, trials, chance) - trials * chance) / spread,
    );
    expect(Math.abs(scores.reduce((sum, z) => sum + z) / scores.length)).toBeLessThan(0.06);
    expect(Math.abs(scores.reduce((sum, z) => sum + z * z, 0) / scores.length - 1)).toBeLessThan(0.09);
  });

  it('is none or all where the chance is', () => {
    expect([0, 1].map((chance) => binomial(seededRandom(1), 1e6, chance))).toEqual([0, 1e6]);
  });
});
