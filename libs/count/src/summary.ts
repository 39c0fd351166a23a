import type { Milestone, SeatClaim } from '#election';
import type { Progress, Spending } from '#protocol';
import { obstaclesIn } from './attention';
import { summariseContest, type ContestSummary } from './contest/contest-summary';
import { firstEntrant } from './custody/box-ledger';
import type { DistrictCount } from './district-count';
import { FORMAT, type Head } from './events';
import { seatClaim } from './seat-claim';
import { isDecided, type Mandate } from './settle';

export interface SiteLoad {
  readonly site: string;
  /** Jobs that could go out now. */
  spare: number;
  /** Jobs waiting or held. */
  out: number;
  held: number;
  /** Waiting jobs that ask for a second entry, which not every station may take. */
  secondEntries: number;
  /** Waiting jobs that only a cancel withdraws. */
  recounts: number;
  longestHeld?: {
    readonly box: string;
    readonly ballots: number;
    readonly since: string;
    readonly by: string;
  };
  /** The stations whose first entries wait for a second here, one for each inspection. */
  readonly entrants: {
    readonly inspection: number;
    readonly id: string;
    readonly name: string;
    readonly waitingSince?: string;
  }[];
}

/** All that the nation needs to know of a district, with its own contest, as plain JSON. */
export interface DistrictSummary extends SeatClaim, ContestSummary {
  /** Of its log. */
  readonly format: number;
  readonly head: Head;
  readonly changedAt: number;
  readonly round: number;
  readonly further: readonly ContestSummary[];
  /** The further contests too. */
  readonly allProved: boolean;
  /** Every ballot is counted or written off. */
  readonly complete: boolean;
  readonly countAll?: true;
  readonly weighted: boolean;
  readonly reserve: string;
  readonly ballots: Progress;
  readonly boxes: Progress;
  readonly cost: Spending;
  readonly sites: readonly Readonly<SiteLoad>[];
  readonly attention: number;
}

export function siteLoads({ custody }: DistrictCount): SiteLoad[] {
  const loads = new Map<string, SiteLoad>();
  for (const [site, spare] of custody.spare)
    loads.set(site, { site, spare, out: 0, held: 0, secondEntries: 0, recounts: 0, entrants: [] });
  for (const inspection of custody.out) {
    const { number, piece, state, since } = inspection;
    const waitingSince = state === 'waiting' ? since : undefined;
    const load = loads.get(custody.boxes[piece.box].site);
    if (!load) continue;
    const first = firstEntrant(inspection);
    if (first) load.entrants.push({ inspection: number, id: first.station, name: first.name, waitingSince });
    if (state === 'held' && since && (!load.longestHeld || since < load.longestHeld.since)) {
      const { id: box, ballots } = custody.boxes[piece.box];
      load.longestHeld = { box, ballots, since, by: inspection.holder?.name ?? '' };
    }
    load.out++;
    if (state === 'held') load.held++;
    else if (custody.recounts.has(piece)) load.recounts++;
    else if (first) load.secondEntries++;
  }
  return [...loads.values()];
}

export function summarise(count: DistrictCount, head: Head): DistrictSummary {
  const { custody, contests, format1 } = count;
  const { sums, reserve } = custody;
  const [own, ...further] = contests.map(summariseContest);
  return {
    ...own,
    ...seatClaim(count, own.ranges),
    format: format1 ? 1 : FORMAT,
    head,
    changedAt: count.changedAt,
    round: count.round,
    further,
    allProved: contests.every(isDecided),
    complete: format1?.complete ?? (reserve === 0n && contests.every((it) => it.sums.boxesPending === 0)),
    ...(count.countAll && { countAll: true }),
    weighted: count.weighted,
    reserve: String(reserve),
    ballots: { total: sums.ballots, inspected: sums.inspected },
    boxes: {
      total: custody.boxes.length - count.contest.sums.annulled,
      inspected: count.contest.sums.boxesDone,
    },
    cost: { total: sums.cost, spent: sums.spent },
    sites: siteLoads(count),
    attention: obstaclesIn(count).length,
  };
}

/** Whether a district has done its part towards a milestone. */
export function hasReached({ proved, allProved, complete }: DistrictSummary, milestone: Milestone): boolean {
  return milestone === 'national' ? proved : allProved && (milestone === 'districts' || complete);
}

/** `wantsBallots`, from a summary, and as long as there is anything to count. */
export function hasWork(district: DistrictSummary, { state, stopAt, hasStopped }: Mandate): boolean {
  if (state !== 'counting') return false;
  return district.countAll ? !district.complete : !hasStopped && !hasReached(district, stopAt);
}
