import {
  cheapestSeats,
  nationalWording,
  sumOf,
  TRUST_IN_THE_LIST,
  type NationalOutcome,
  type Proof,
  type SeatCount,
  type Trust,
} from '#election';
import type { DistrictStatus } from '#protocol';
import { trustInAnnulments, trustInBounds, trustInWriteOffs } from './contest/contest-status';
import type { NationCount } from './nation-count';
import { pricesToGain, pricesToLose } from './seat-prices';
import type { DistrictSummary } from './summary';

function least(prices: readonly (bigint | null)[]): bigint | null {
  return prices.reduce((best, it) => (best === null || (it !== null && it < best) ? it : best), null);
}

/** The parties that stand for enough seats to get a majority; `null` is one that is on no list. */
function hopefuls(majority: number, districts: readonly DistrictSummary[]): (string | null)[] {
  const pooled = sumOf(districts, (it) => (it.candidates.some(({ pool }) => pool) ? it.seats : 0));
  const contested = new Map<string | null, number>([[null, 0]]);
  for (const { candidates, seats } of districts) {
    for (const party of new Set(candidates.map((it) => it.party)))
      contested.set(party, (contested.get(party) ?? 0) + seats);
  }
  return [...contested].filter(([, seats]) => seats + pooled >= majority).map(([party]) => party);
}

/** The least unlisted weight, over all districts, that could void the outcome. `voids` has each district's own. */
function voidedBy(
  { winner, pending }: NationalOutcome,
  { majority }: SeatCount,
  districts: readonly DistrictSummary[],
  voids: readonly (bigint | null)[],
): bigint | null {
  // A pending outcome needs every district's proof, and a winner can lose the seats that it has to spare.
  if (pending) return least(voids);
  if (winner !== null) {
    const prices = districts.flatMap((it, place) => pricesToLose(it, winner, voids[place]));
    return cheapestSeats(prices, sumOf(prices, (it) => it.seats) - majority + 1);
  }
  const priceOfAChance = (party: string | null): bigint | null =>
    cheapestSeats(
      districts.flatMap((it, place) => pricesToGain(it, party, voids[place])),
      majority,
    );
  return least(hopefuls(majority, districts).map(priceOfAChance));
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
  // Seats that are safe in an open district are so among its listed candidates.
  const restsOnList = districts.some(({ proof, seatRanges }) =>
    proof ? proof.trusts?.some(({ kind }) => kind === 'candidates') : seatRanges,
  );
  return [
    ...(restsOnList ? [TRUST_IN_THE_LIST] : []),
    ...(pooled.length > 0 ? [{ kind: 'pool', sentence } as const] : []),
    ...trustInBounds(sumOf(summaries, (it) => it.bounded ?? 0)),
    ...trustInWriteOffs(sumOf(summaries, (it) => it.writtenOff)),
    ...trustInAnnulments(sumOf(summaries, (it) => it.annulled ?? 0)),
  ];
}

export function nationalProof(
  { outcome }: NationCount,
  seats: SeatCount,
  summaries: readonly DistrictSummary[],
  districts: readonly DistrictStatus[],
): Proof | null {
  if (!outcome) return null;
  // Where seats are shared, it can be known that no party has most of them before the district is proved.
  if (districts.length === 1 && districts[0].proof) return districts[0].proof;
  const voids = districts.map(({ proof }) => (proof?.voidedBy ? BigInt(proof.voidedBy) : null));
  const matters = (_: unknown, place: number): boolean =>
    outcome.winner === null ||
    summaries[place].shares !== undefined ||
    summaries[place].holder === outcome.winner;
  const trusts = trustsOf(summaries.filter(matters), districts.filter(matters));
  return {
    ...nationalWording(outcome, seats),
    voidedBy: voidedBy(outcome, seats, summaries, voids)?.toString() ?? null,
    ...(trusts.length > 0 && { trusts }),
  };
}
