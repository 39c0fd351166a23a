import fc from 'fast-check';
import { quantile } from './grey';

it('selects the value that sorting gives', () => {
  const values = fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 40 });
  const check = (all: number[], tenths: number) => {
    const place = Math.min(all.length - 1, Math.floor((tenths / 10) * all.length));
    expect(quantile(all, tenths / 10)).toBe(all.toSorted((a, b) => a - b)[place] ?? 0);
  };
  fc.assert(fc.property(values, fc.nat(12), check), { seed: 15, numRuns: 300 });
});
