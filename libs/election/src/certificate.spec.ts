import fc from 'fast-check';
import { certify, contenders } from './certificate';
import type { Race, Standing } from './standing';
import { districtProof } from './proof';
import { parseThreshold } from './threshold';

const THRESHOLDS = ['>1/2', '>=2/3', '>2/3', '>=3/5', '>=1/1'];

function raceOf(rule: Race['rule'], thresholds: string[], base: Race['base'] = 'valid', pool = -1): Race {
  const candidates = thresholds.map((text, j) => ({
    name: `c${j}`,
    party: `c${j}`,
    pool: j === pool,
    threshold: parseThreshold(text)!,
  }));
  return { rule, base, candidates };
}

/** The rule on a finished count, written from its definition and sharing no code with the certificate. */
function fullCount({ rule, base, candidates }: Race, tally: number[], spoiled: number) {
  if (rule === 'plurality')
    return tally.findIndex((votes, j) => tally.every((other, k) => k === j || votes > other));
  const whole = tally.reduce((a, b) => a + b, base === 'cast' ? spoiled : 0);
  return tally.findIndex((votes, j) => {
    const { strict, numerator, denominator } = candidates[j].threshold;
    return (
      votes > 0 &&
      (strict ? votes * denominator > whole * numerator : votes * denominator >= whole * numerator)
    );
  });
}

function* completions(tally: number[], spoiled: number, open: number[]): Generator<[number[], number]> {
  if (open.length === 0) return yield [tally, spoiled];
  const [weight, ...rest] = open;
  yield* completions(tally, spoiled + weight, rest);
  for (const j of tally.keys()) yield* completions(tally.with(j, tally[j] + weight), spoiled, rest);
}

const contest = fc.integer({ min: 1, max: 4 }).chain((size) =>
  fc.record({
    rule: fc.constantFrom('plurality' as const, 'majority' as const),
    base: fc.constantFrom('valid' as const, 'cast' as const),
    thresholds: fc.array(fc.constantFrom(...THRESHOLDS), { minLength: size, maxLength: size }),
    tally: fc.array(fc.nat(7), { minLength: size, maxLength: size }),
    spoiled: fc.nat(3),
    open: fc.array(fc.nat(3), { maxLength: 4 }),
  }),
);

const standingOf = (tally: number[], spoiled: number, left: number, scale = 1n): Standing => ({
  tally: tally.map((votes) => BigInt(votes) * scale),
  spoiled: BigInt(spoiled) * scale,
  left: BigInt(left) * scale,
});
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

describe('a certificate', () => {
  it('holds exactly when every completion gives the same outcome: never early, never late', () => {
    const seen = new Set<string>();
    fc.assert(
      fc.property(
        contest,
        fc.constantFrom(1n, 10n ** 24n + 1n),
        ({ rule, base, thresholds, tally, spoiled, open }, scale) => {
          // A lone candidate is held to the threshold all the same, as if the rest could go to a rival.
          fc.pre(rule === 'plurality' || tally.length > 1);
          const race = raceOf(rule, thresholds, base);
          const outcomes = new Set(
            [...completions(tally, spoiled, open)].map(([all, blank]) => fullCount(race, all, blank)),
          );
          const [only] = outcomes;
          const expected =
            outcomes.size > 1
              ? { kind: 'open' }
              : only < 0
                ? { kind: 'nobody' }
                : { kind: 'won', winner: only };
          expect(certify(race, standingOf(tally, spoiled, sum(open), scale))).toEqual(expected);
          seen.add(`${rule} ${expected.kind}`);
        },
      ),
      { seed: 1, numRuns: 3000 },
    );
    expect(seen.size).toBe(6);
  });

  it('counts as contenders under plurality exactly those who can still come first, alone or tied', () => {
    fc.assert(
      fc.property(contest, ({ thresholds, tally, spoiled, open }) => {
        const tops = [...completions(tally, spoiled, open)].flatMap(([all]) =>
          [...all.keys()].filter((j) => all[j] === Math.max(...all)),
        );
        expect(contenders(raceOf('plurality', thresholds), standingOf(tally, spoiled, sum(open)))).toEqual(
          [...new Set(tops)].sort(),
        );
      }),
      { seed: 2, numRuns: 500 },
    );
  });

  it('says how many unlisted ballots would void it, and one fewer would not', () => {
    fc.assert(
      fc.property(contest, ({ rule, base, thresholds, tally, spoiled, open }) => {
        const race = raceOf(rule, thresholds, base);
        const voidedBy = districtProof(race, standingOf(tally, spoiled, sum(open)))?.voidedBy;
        fc.pre(typeof voidedBy === 'string');
        const withExtra = (extra: number) =>
          certify(race, standingOf(tally, spoiled, sum(open) + extra)).kind;
        expect(withExtra(Number(voidedBy))).toBe('open');
        expect(withExtra(Number(voidedBy) - 1)).not.toBe('open');
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  it('stays open at 3, 2, 1 with two left, and reports the tie when both go to the third', () => {
    const race = raceOf('plurality', ['>1/2', '>1/2', '>1/2']);
    expect(certify(race, standingOf([3, 2, 1], 0, 2))).toEqual({ kind: 'open' });
    expect(certify(race, standingOf([3, 2, 2], 0, 1))).toEqual({ kind: 'open' });
    expect(certify(race, standingOf([3, 2, 3], 0, 0))).toEqual({ kind: 'nobody' });
  });

  it('tells weights apart that a double cannot', () => {
    const race = raceOf('majority', ['>1/2', '>1/2']);
    const half = 10n ** 24n;
    expect(certify(race, { tally: [half + 1n, 0n], spoiled: 0n, left: half })).toEqual({
      kind: 'won',
      winner: 0,
    });
    expect(certify(race, { tally: [half, 0n], spoiled: 0n, left: half })).toEqual({ kind: 'open' });
  });

  it.each(['plurality', 'majority'] as const)(
    'never declares a pool under %s, but has to beat it',
    (rule) => {
      const race = raceOf(rule, ['>1/2', '>1/2'], 'valid', 1);
      expect(certify(race, standingOf([1, 5], 0, 1))).toEqual({ kind: 'split', pool: 1 });
      expect(certify(race, standingOf([5, 4], 0, 1))).toEqual({ kind: 'open' });
      expect(certify(race, standingOf([5, 3], 0, 1))).toEqual({ kind: 'won', winner: 0 });
    },
  );
});

it('holds with pooled votes only if the outcome is the same wherever they go', () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(
      contest,
      fc.nat(3),
      fc.nat(4),
      ({ rule, base, thresholds, tally, spoiled, open }, heir, pooled) => {
        fc.pre(heir < tally.length);
        const race = raceOf(rule, [...thresholds, '>1/2'], base, tally.length);
        const verdict = certify(race, {
          ...standingOf([...tally, pooled], spoiled, sum(open)),
          pooled: [...tally, 0].map((_, j) => BigInt(j === heir ? pooled : 0)),
        });
        const outcomes = new Set<number>();
        for (let moved = 0; moved <= pooled; moved++) {
          const shared = [...tally.with(heir, tally[heir] + moved), pooled - moved];
          for (const [all, blank] of completions(shared, spoiled, open))
            outcomes.add(fullCount(race, all, blank));
        }
        const [only] = outcomes;
        if (verdict.kind === 'won') expect([...outcomes]).toEqual([verdict.winner]);
        else if (verdict.kind === 'nobody') expect([...outcomes]).toEqual([-1]);
        else expect(outcomes.size > 1 || only < 0 || only === tally.length).toBe(true);
        seen.add(verdict.kind);
      },
    ),
    { seed: 4, numRuns: 600 },
  );
  expect(seen.size).toBe(4);
});

it('takes no unknown rule for another', () => {
  expect(() => certify(raceOf('borda' as any, ['>1/2']), standingOf([1], 0, 0))).toThrow(/no rule "borda"/);
});
