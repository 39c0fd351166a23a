import { baseOf, leastThat, seatRanges, type SeatPrice } from '#election';
import { raceOf, standingOf } from './contest/contest-summary';
import { partiesInReach, sharesOf } from './seat-claim';
import type { DistrictSummary } from './summary';

// What it takes, in unlisted weight, to change a party's seats in a district. `null` is a party on no list.

type Shares = NonNullable<DistrictSummary['shares']>;

const entryPrices = new WeakMap<DistrictSummary, Map<string | null, bigint | null>>();
const ladders = new WeakMap<DistrictSummary, { readonly past: bigint; readonly shares: Shares }[]>();

function rangeIn({ parties, openToAny }: Shares, party: string | null): { atLeast: number; atMost: number } {
  return parties.find((it) => it.party === party) ?? { atLeast: 0, atMost: openToAny };
}

/** The shares at ever twice the weight, each with the least weight that gets `past` the rung before. */
function ladderOf(district: DistrictSummary): { readonly past: bigint; readonly shares: Shares }[] {
  const known = ladders.get(district) ?? [];
  if (known.length > 0) return known;
  const [race, standing] = [raceOf(district), standingOf(district)];
  const top = (baseOf(race, standing) + 1n) * 4n;
  for (let extra = 1n; extra <= top; extra *= 2n) {
    const ranges = seatRanges(race, { ...standing, left: standing.left + extra });
    known.push({ past: extra / 2n + 1n, shares: sharesOf(race, ranges) });
  }
  known.push({ past: top / 2n + 1n, shares: { parties: [], openToAny: district.seats } });
  ladders.set(district, known);
  return known;
}

/** Seats change one by one, so each rung is priced at what it adds. Together they are a lower bound. */
function rungs(district: DistrictSummary, now: Shares, seatsOf: (shares: Shares) => number): SeatPrice[] {
  let [seats, paid] = [seatsOf(now), 0n];
  return ladderOf(district).flatMap(({ past, shares }) => {
    if (seatsOf(shares) <= seats) return [];
    const rung = { seats: seatsOf(shares) - seats, price: past - paid };
    [seats, paid] = [seatsOf(shares), past];
    return rung;
  });
}

/** To take from the party the seats that are proved for it. */
export function pricesToLose(district: DistrictSummary, party: string, voidedBy: bigint | null): SeatPrice[] {
  if (district.shares) return rungs(district, district.shares, (shares) => -rangeIn(shares, party).atLeast);
  return district.holder === party ? [{ seats: district.seats, price: voidedBy }] : [];
}

/** To bring seats within the party's reach; those that are cost nothing. */
export function pricesToGain(
  district: DistrictSummary,
  party: string | null,
  voidedBy: bigint | null,
): SeatPrice[] {
  const { shares, seats, holder, contenders } = district;
  if (shares) {
    const { atMost } = rangeIn(shares, party);
    return [
      ...(atMost > 0 ? [{ seats: atMost, price: 0n }] : []),
      ...rungs(district, shares, (it) => rangeIn(it, party).atMost),
    ];
  }
  const includes = (parties: readonly (string | null)[] | null): boolean => parties?.includes(party) ?? true;
  if (holder === null ? includes(contenders) : holder === party) return [{ seats, price: 0n }];
  // Without the rankings, all that is known is what it takes to bring in anybody.
  if (district.ranked)
    return district.candidates.some((it) => it.party === party) ? [{ seats, price: voidedBy ?? 1n }] : [];
  const known = entryPrices.get(district) ?? new Map<string | null, bigint | null>();
  entryPrices.set(district, known);
  if (!known.has(party)) {
    const [race, standing] = [raceOf(district), standingOf(district)];
    const reaches = (extra: bigint): boolean =>
      includes(partiesInReach(race, { ...standing, left: standing.left + extra }));
    known.set(party, leastThat(reaches, baseOf(race, standing)));
  }
  return [{ seats, price: known.get(party) ?? null }];
}
