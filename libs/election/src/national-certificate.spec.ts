import fc from 'fast-check';
import { certifyNation, type SeatClaim } from './national-certificate';

const PARTIES = ['A', 'B', 'C'];
const held = (id: string, seats: number, holder: string): SeatClaim => ({
  id,
  seats,
  proved: true,
  holder,
  contenders: [],
});

function* winners(
  districts: SeatClaim[],
  seats: Record<string, number>,
  total: number,
): Generator<string | null> {
  if (districts.length === 0) return yield PARTIES.find((party) => 2 * (seats[party] ?? 0) > total) ?? null;
  const [{ holder, contenders, seats: stake }, ...rest] = districts;
  // An unproved district's seats are never certain, even with one party in reach.
  for (const party of holder ? [holder] : [...contenders!, 'none'])
    yield* winners(rest, { ...seats, [party]: (seats[party] ?? 0) + stake }, total);
}

describe('the national certificate', () => {
  it('names a winner, or nobody, exactly when every way to fill the other seats agrees', () => {
    const district = fc.record({
      seats: fc.integer({ min: 1, max: 4 }),
      holder: fc.option(fc.constantFrom(...PARTIES), { freq: 3 }),
      contenders: fc.subarray(PARTIES, { minLength: 1 }),
    });
    fc.assert(
      fc.property(fc.array(district, { minLength: 1, maxLength: 6 }), (drawn) => {
        const districts = drawn.map((it, place) => ({
          ...it,
          id: String(place),
          proved: it.holder !== null,
        }));
        const all = [
          ...new Set(
            winners(
              districts,
              {},
              drawn.reduce((sum, it) => sum + it.seats, 0),
            ),
          ),
        ];
        expect(certifyNation(districts)).toEqual(all.length === 1 ? { winner: all[0] } : null);
      }),
      { seed: 4, numRuns: 1000 },
    );
  });

  it('waits on a lot only when the election hangs on it', () => {
    const tie = (contenders: string[]): SeatClaim => ({
      id: 'tie',
      seats: 1,
      proved: true,
      holder: null,
      contenders,
    });
    const others = [held('a', 2, 'A'), held('b', 2, 'B')];
    expect(certifyNation([...others, tie(['A', 'C'])])).toEqual({ winner: null, pending: ['tie'] });
    expect(certifyNation([...others, tie(['C', 'D'])])).toEqual({ winner: null });
    expect(certifyNation([held('a', 2, 'A'), tie(['B', 'C'])])).toEqual({ winner: 'A' });
  });

  it('lets any party hope for seats that a pool could take', () => {
    const open: SeatClaim = { id: 'open', seats: 1, proved: false, holder: null, contenders: null };
    expect(certifyNation([held('a', 2, 'A'), held('b', 2, 'B'), open])).toBeNull();
  });
});
