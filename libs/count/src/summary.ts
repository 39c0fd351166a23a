import { certify, contenders, type Candidate, type SeatClaim } from '#election';
import type { Progress, Spending } from '#protocol';
import { attentionOf } from './attention';
import type { DistrictCount } from './district-count';
import type { Head } from './events';

export interface SiteLoad {
  readonly site: string;
  /** Jobs that could go out now. */
  spare: number;
  /** Jobs waiting or held. */
  out: number;
  held: number;
  /** Waiting jobs that ask for a second entry, which not every station may take. */
  seconds: number;
  /** Waiting jobs that only a cancel withdraws. */
  recounts: number;
}

/** All that the nation needs to know of a district, as plain JSON. Weights are digits. */
export interface DistrictSummary extends SeatClaim {
  readonly head: Head;
  readonly round: number;
  readonly winner: string | null;
  /** The line of its log that holds the proof; 0 while there is none. */
  readonly provedAt: number;
  readonly filledBy: string | null;
  readonly reopened: number;
  /** Every ballot is counted or written off. */
  readonly complete: boolean;
  readonly weighted: boolean;
  readonly candidates: readonly Candidate[];
  readonly tally: readonly string[];
  readonly blank: string;
  readonly invalid: string;
  readonly left: string;
  readonly reserve: string;
  readonly ballots: Progress;
  readonly boxes: Progress;
  readonly cost: Spending;
  readonly sites: readonly Readonly<SiteLoad>[];
  readonly attention: number;
}

function siteLoads(count: DistrictCount): SiteLoad[] {
  const loads = new Map<string, SiteLoad>();
  for (const [site, spare] of count.spare)
    loads.set(site, { site, spare, out: 0, held: 0, seconds: 0, recounts: 0 });
  for (const { piece, state } of count.out) {
    const load = loads.get(count.boxes[piece.box].site);
    if (!load) continue;
    load.out++;
    if (state === 'held') load.held++;
    else if (piece.recount) load.recounts++;
    else if (piece.entries.length > 0) load.seconds++;
  }
  return [...loads.values()];
}

function seatClaim(count: DistrictCount): SeatClaim {
  const { id, seats, outcome, candidates, standing } = count;
  const place = count.places.get(count.filledBy ?? outcome?.winner ?? '');
  const proved = outcome !== null;
  if (place !== undefined) return { id, seats, proved, holder: candidates[place].party, contenders: [] };
  const inReach = contenders(count, standing);
  const hidesAName = (j: number): boolean => candidates[j].pool && standing.tally[j] + standing.left > 0n;
  const anyParty = certify(count, standing).kind === 'split' || inReach.some(hidesAName);
  const parties = new Set(inReach.filter((j) => !candidates[j].pool).map((j) => candidates[j].party));
  return { id, seats, proved, holder: null, contenders: anyParty ? null : [...parties] };
}

export function summarise(count: DistrictCount, head: Head): DistrictSummary {
  const { sums } = count;
  return {
    ...seatClaim(count),
    head,
    round: count.round,
    winner: count.outcome?.winner ?? null,
    provedAt: count.outcome?.head.length ?? 0,
    filledBy: count.filledBy,
    reopened: count.reopened,
    complete: sums.boxesPending === 0 && count.reserve === 0n,
    weighted: count.weighted,
    candidates: [...count.candidates],
    tally: count.tally.map(String),
    blank: String(count.blank),
    invalid: String(count.invalid),
    left: String(count.standing.left),
    reserve: String(count.reserve),
    ballots: { total: sums.ballots, inspected: sums.inspected },
    boxes: { total: count.boxes.length, inspected: sums.boxesDone },
    cost: { total: sums.cost, spent: sums.spent },
    sites: siteLoads(count),
    attention: attentionOf(count).length,
  };
}
