import { duration, extent, percent } from './format';

describe('formatting', () => {
  it('draws weights that no double can hold', () => {
    expect(extent(`1${'0'.repeat(400)}`, `4${'0'.repeat(400)}`)).toBe('25%');
    expect(extent(0, 0)).toBe('0%');
  });

  it('says 100 % only when nothing is left, and 0 % only for nothing', () => {
    expect([percent(99_999, 100_000), percent(7, 7), percent(1, 9999)]).toEqual([
      '99.9\u00a0%',
      '100\u00a0%',
      '<0.1\u00a0%',
    ]);
  });

  it('rounds a duration to a unit that a person would use', () => {
    expect([0, 59.7, 3_599, 5_400, 260_000].map(duration)).toEqual([
      '1 s',
      '1 min',
      '1 h 0 min',
      '1 h 30 min',
      '3 days',
    ]);
  });
});
