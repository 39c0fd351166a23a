import fc from 'fast-check';
import { cheapestSeats } from './cheapest-seats';

it('finds the cheapest of all sets of districts with enough seats', () => {
  const district = fc.record({ seats: fc.integer({ min: 1, max: 3 }), price: fc.option(fc.bigInt(0n, 50n)) });
  fc.assert(
    fc.property(fc.array(district, { maxLength: 7 }), fc.integer({ min: 1, max: 9 }), (districts, wanted) => {
      let best: bigint | null = null;
      for (let set = 0; set < 2 ** districts.length; set++) {
        const chosen = districts.filter(({ price }, place) => price !== null && set & (1 << place));
        const price = chosen.reduce((sum, it) => sum + it.price!, 0n);
        if (chosen.reduce((sum, it) => sum + it.seats, 0) >= wanted && (best === null || price < best))
          best = price;
      }
      expect(cheapestSeats(districts, wanted)).toBe(best);
    }),
    { seed: 2, numRuns: 300 },
  );
});

it('errs on the low side where the seats are too many to try', () => {
  const districts = [
    { seats: 900_000, price: 900n },
    { seats: 700_000, price: 1_400n },
  ];
  expect(cheapestSeats(districts, 1_000_000)).toBe(1_100n);
});
