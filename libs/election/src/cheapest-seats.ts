export interface SeatPrice {
  readonly seats: number;
  /** `null` if they cannot be had. */
  readonly price: bigint | null;
}

/** Beyond so many steps, a status would wait for the exact answer. */
const STEPS = 1_000_000;

/**
 * The least that `wanted` seats cost, where each district goes whole; `null` if there are not so many.
 * With very many districts of unequal seats it is a lower bound, so that anything less is still too little.
 */
export function cheapestSeats(districts: readonly SeatPrice[], wanted: number): bigint | null {
  const offers = districts.flatMap(({ seats, price }) => (price === null ? [] : [{ seats, price }]));
  if (offers.reduce((sum, it) => sum + it.seats, 0) < wanted) return null;
  const isEven = offers.every(({ seats }) => seats === offers[0].seats);
  if (isEven || offers.length * wanted > STEPS) {
    offers.sort((a, b) => Math.sign(Number(a.price * BigInt(b.seats) - b.price * BigInt(a.seats))));
    let [sum, lacking] = [0n, wanted];
    for (const { seats, price } of offers) {
      if (lacking <= 0) break;
      sum += isEven || seats <= lacking ? price : (price * BigInt(lacking)) / BigInt(seats);
      lacking -= seats;
    }
    return sum;
  }
  // By number of seats: the cheapest way so far to have at least that many.
  const best: (bigint | undefined)[] = [0n];
  for (const { seats, price } of offers) {
    for (let have = wanted; have > 0; have--) {
      const [rest, known] = [best[Math.max(0, have - seats)], best[have]];
      if (rest !== undefined && (known === undefined || rest + price < known)) best[have] = rest + price;
    }
  }
  return best[wanted] ?? null;
}
