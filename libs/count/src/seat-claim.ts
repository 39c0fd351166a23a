import { certify, seatRanges, type Race, type Range, type SeatClaim, type Standing } from '#election';
import type { DistrictCount } from './district-count';
import { isDecided } from './settle';

type Shares = NonNullable<SeatClaim['shares']>;

/** The parties that could still get the seats, under a rule that gives them to one; `null` is any party at all. */
export function partiesInReach(race: Race, standing: Standing): string[] | null {
  const verdict = certify(race, standing);
  const ranges = seatRanges(race, standing, verdict);
  const inReach = race.candidates.flatMap((it, j) => (ranges[j][1] > 0 ? { ...it, j } : []));
  const hidesAName = inReach.some(({ pool, j }) => pool && standing.tally[j] + standing.left > 0n);
  if (verdict.kind === 'split' || (verdict.kind === 'open' && standing.unlisted) || hidesAName) return null;
  return [...new Set(inReach.filter(({ pool }) => !pool).map(({ party }) => party))];
}

/** Candidates' seats as their parties'. What a pool or an unlisted name could take is open to any. */
export function sharesOf(
  { candidates, seats = 1 }: Race,
  ranges: readonly Range[],
  unlisted = false,
): Shares {
  const unsafe = ranges.reduce((rest, [atLeast]) => rest - atLeast, seats);
  const pooled = ranges.reduce((sum, [, atMost], j) => (candidates[j].pool ? sum + atMost : sum), 0);
  const openToAny = unlisted ? unsafe : Math.min(unsafe, pooled);
  const sums = new Map<string, Range>();
  for (const [j, { party, pool }] of candidates.entries()) {
    const [atLeast, atMost] = sums.get(party) ?? [0, 0];
    if (!pool) sums.set(party, [atLeast + ranges[j][0], atMost + ranges[j][1]]);
  }
  const parties = [...sums].map(([party, [atLeast, atMost]]) => ({
    party,
    atLeast,
    atMost: Math.min(atLeast + unsafe, atMost + openToAny),
  }));
  return { parties, openToAny };
}

/** By the rules of the log's format, under which the election's milestones were recorded. */
export function seatClaim({ id, contest, format1 }: DistrictCount, ranges?: readonly Range[]): SeatClaim {
  const claim = { id, seats: contest.seats, proved: isDecided(contest), holder: null };
  if (ranges) {
    const shares = sharesOf(contest, ranges, !claim.proved && contest.sums.unlisted > 0);
    const hopeful = shares.parties
      .filter(({ atLeast, atMost }) => atMost > atLeast)
      .map(({ party }) => party);
    return { ...claim, contenders: shares.openToAny > 0 ? null : hopeful, shares };
  }
  const filledBy = format1 ? format1.filledBy : contest.lot?.winners[0];
  const place = contest.places.get(filledBy ?? contest.proved?.outcome.winner ?? '');
  if (place !== undefined) return { ...claim, holder: contest.candidates[place].party, contenders: [] };
  return { ...claim, contenders: partiesInReach(contest, (format1 ?? contest).standing) };
}
