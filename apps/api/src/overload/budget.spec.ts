import fc from 'fast-check';
import { LIMITS } from '#election';
import { Budget } from './budget';

it('admits just what keeps each token and the shared part within their limits', () => {
  const step = fc.record({
    token: fc.constantFrom(...'abcde'),
    amount: fc.integer({ min: 1, max: 6 }),
    ends: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step, { size: 'medium' }), (steps) => {
      const budget = new Budget({ guaranteed: 2, perToken: 8, shared: 10 });
      const open: typeof steps = [];
      for (const next of steps) {
        const totals = [...'abcde'].map((token) =>
          [...open, next].reduce((sum, it) => sum + (it.token === token ? it.amount : 0), 0),
        );
        const fits =
          Math.max(...totals) <= 8 && totals.reduce((sum, it) => sum + Math.max(0, it - 2), 0) <= 10;
        if (budget.take(next.token, next.amount) !== fits) return false;
        if (fits) open.push(next);
        if (next.ends) for (const { token, amount } of open.splice(0, 1)) budget.release(token, amount);
      }
    }),
    { seed: 13 },
  );
});

it('admits a first request of as many tokens as there can be connections, and of no more', () => {
  const budget = new Budget({ guaranteed: 1, perToken: 2, shared: 0 });
  const admitted = Array.from({ length: LIMITS.connections + 1 }, (_, token) => budget.take(`${token}`, 1));
  expect(admitted.indexOf(false)).toBe(LIMITS.connections);
  budget.release('0', 1);
  expect(budget.take('another', 1)).toBe(true);
});
