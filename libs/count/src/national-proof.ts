import {
  baseOf,
  cheapestSeats,
  leastThat,
  nationalWording,
  type Proof,
  type SeatCount,
  type SeatPrice,
  type Settings,
  type Trust,
} from '#election';
import type { DistrictStatus } from '#protocol';
import { trustInWriteOffs } from './district-status';
import { sumOf } from './milestones';
import type { NationCount } from './nation-count';
import { partiesInReach, standingOf, type DistrictSummary } from './summary';

/** By party; `null` stands for a party that is on no list. */
const entryPrices = new WeakMap<DistrictSummary, Map<string | null, bigint | null>>();

/** The least unlisted weight that would bring a district's seats within a party's reach; 0 if they are. */
function entryPrice(
  { rule, base }: Settings,
  district: DistrictSummary,
  party: string | null,
): bigint | null {
  const includes = (parties: readonly (string | null)[] | null): boolean => parties?.includes(party) ?? true;
  if (district.holder === null ? includes(district.contenders) : district.holder === party) return 0n;
  const known = entryPrices.get(district) ?? new Map<string | null, bigint | null>();
  entryPrices.set(district, known);
  if (!known.has(party)) {
    const [race, standing] = [{ rule, base, candidates: district.candidates }, standingOf(district)];
    const reaches = (extra: bigint): boolean =>
      includes(partiesInReach(race, { ...standing, left: standing.left + extra }));
    known.set(party, leastThat(reaches, baseOf(race, standing)));
  }
  return known.get(party) ?? null;
}

function least(prices: readonly (bigint | null)[]): bigint | null {
  return prices.reduce((best, it) => (best === null || (it !== null && it < best) ? it : best), null);
}

/** What it takes to give any party a chance of a majority again. */
function priceOfAChance(
  settings: Settings,
  majority: number,
  districts: readonly DistrictSummary[],
): bigint | null {
  const pooled = sumOf(districts, (it) => (it.candidates.some(({ pool }) => pool) ? it.seats : 0));
  const contested = new Map<string | null, number>([[null, 0]]);
  for (const { candidates, seats } of districts) {
    for (const party of new Set(candidates.map((it) => it.party)))
      contested.set(party, (contested.get(party) ?? 0) + seats);
  }
  const hopefuls = [...contested].filter(([, seats]) => seats + pooled >= majority);
  const prices = hopefuls.map(([party]) =>
    cheapestSeats(
      districts.map((it) => ({ seats: it.seats, price: entryPrice(settings, it, party) })),
      majority,
    ),
  );
  return least(prices);
}

function trustsOf(summaries: readonly DistrictSummary[], districts: readonly DistrictStatus[]): Trust[] {
  // An open district has no proof to say so, but who is still in the running there rests on its pools too.
  const holdsPooled = ({ candidates, tally }: DistrictStatus): boolean =>
    candidates.some(({ name, pool }) => pool && BigInt(tally[name]) > 0n);
  const pooled = districts.filter((it) =>
    it.proof && it.party !== null ? it.proof.trusts?.some(({ kind }) => kind === 'pool') : holdsPooled(it),
  );
  const where = pooled.length === 1 ? pooled[0].id : `${pooled.length} districts`;
  const sentence = `In ${where} it trusts a pool to hold no votes for named candidates.`;
  return [
    ...(pooled.length > 0 ? [{ kind: 'pool', sentence } as const] : []),
    ...trustInWriteOffs(sumOf(summaries, (it) => it.writtenOff)),
  ];
}

export function nationalProof(
  { outcome, settings }: NationCount,
  seats: SeatCount,
  summaries: readonly DistrictSummary[],
  districts: readonly DistrictStatus[],
): Proof | null {
  if (!outcome) return null;
  if (districts.length === 1) return districts[0].proof;
  const matters = (_: unknown, place: number): boolean =>
    outcome.winner === null || districts[place].party === outcome.winner;
  const restsOn = districts.filter(matters);
  const prices = restsOn.map((it): SeatPrice => ({
    seats: it.seats,
    price: it.proof?.voidedBy ? BigInt(it.proof.voidedBy) : null,
  }));
  // A winner can lose the seats that it has to spare. A pending outcome needs every district's proof.
  const toVoid = outcome.pending ? 1 : sumOf(restsOn, (it) => it.seats) - seats.majority + 1;
  const isHung = outcome.winner === null && !outcome.pending;
  const voidedBy = isHung
    ? priceOfAChance(settings, seats.majority, summaries)
    : cheapestSeats(prices, toVoid);
  const trusts = trustsOf(summaries.filter(matters), restsOn);
  return {
    ...nationalWording(outcome, seats),
    voidedBy: voidedBy === null ? null : String(voidedBy),
    ...(trusts.length > 0 && { trusts }),
  };
}
