import { countSeats, sumOf, type Milestone, type SeatCount } from '#election';
import type { DistrictStatus, ElectionSummary, MilestoneReached, Status } from '#protocol';
import { districtStatus } from './district-status';
import { outcomeText } from './effects-on-outcomes';
import { tidy } from './milestones';
import { nationalProof } from './national-proof';
import type { NationCount } from './nation-count';
import { hasReached, type DistrictSummary } from './summary';

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function electionSummary(count: NationCount, districts: readonly DistrictSummary[]): ElectionSummary {
  return {
    id: count.id,
    name: count.settings.name,
    rule: count.settings.rule,
    state: count.state,
    ...(count.startedAt === null && count.state === 'paused' && { prepared: true }),
    ...(count.official && { official: { at: count.official.at, hash: count.official.hash } }),
    outcome: count.outcome,
    ...(districts.length === 1 &&
      districts[0].ranges && { result: capitalised(outcomeText(districts[0]) ?? 'not decided yet') }),
    createdAt: count.createdAt,
    ballots: {
      total: sumOf(districts, (it) => it.ballots.total),
      inspected: sumOf(districts, (it) => it.ballots.inspected),
    },
  };
}

/** How far the count is towards `stopAt`, from 0 to 1. It goes by proofs, since ballots will be left over. */
function progress({ stopAt }: NationCount, seats: SeatCount, districts: readonly DistrictSummary[]): number {
  const total = sumOf(districts, (it) => it.ballots.total);
  const inspected = sumOf(districts, (it) => it.ballots.inspected);
  const proved = districts.filter((it) => hasReached(it, stopAt));
  const provedTotal = sumOf(proved, (it) => it.ballots.total);
  const rate =
    stopAt === 'full' || provedTotal === 0 ? 1 : sumOf(proved, (it) => it.ballots.inspected) / provedTotal;
  const open = stopAt === 'full' ? districts : districts.filter((it) => !hasReached(it, stopAt));
  const toGo = sumOf(open, ({ ballots }) => Math.max(0, rate * ballots.total - ballots.inspected));
  const held = seats.parties.reduce((most, range) => Math.max(most, range.atLeast), 0);
  const openSeats = sumOf(open, (it) => it.seats);
  const share = stopAt === 'national' && openSeats > 0 ? Math.min(1, (seats.majority - held) / openSeats) : 1;
  return total === 0 || inspected === 0 ? 0 : inspected / (inspected + share * toGo);
}

const known = new WeakMap<DistrictSummary, { readonly weighted: boolean; readonly status: DistrictStatus }>();

/** The same object while the district is unchanged: that saves wording its proof again, and shows what changed. */
function statusOfDistrict(summary: DistrictSummary, weighted: boolean): DistrictStatus {
  const before = known.get(summary);
  if (before?.weighted === weighted) return before.status;
  const status = districtStatus(summary, weighted);
  known.set(summary, { weighted, status });
  return status;
}

export interface Surroundings {
  /** Since the count began. */
  readonly seconds: number;
  readonly liveStations: number;
}

export function statusOf(
  count: NationCount,
  summaries: readonly DistrictSummary[],
  around: Surroundings,
): Status {
  const { base, strategy, entries } = count.settings;
  const weighted = summaries.some((it) => it.weighted);
  const districts = summaries.map((it) => statusOfDistrict(it, weighted));
  const seats = countSeats(summaries);
  const listed = new Map(seats.parties.map((range) => [range.party, range]));
  for (const { party, pool } of summaries.flatMap((it) => it.candidates)) {
    if (!pool && !listed.has(party)) listed.set(party, { party, atLeast: 0, atMost: seats.openToAny });
  }
  const reached = (milestone: Milestone): MilestoneReached | null => {
    const it = count.milestones[milestone];
    return it && { ballots: it.ballots, cost: it.cost, at: it.at, seconds: it.seconds, hash: it.hash };
  };
  const done = count.state === 'counting' && !count.hasStopped ? progress(count, seats, summaries) : 0;
  return {
    ...electionSummary(count, summaries),
    cost: {
      total: tidy(sumOf(summaries, (it) => it.cost.total)),
      spent: tidy(sumOf(summaries, (it) => it.cost.spent)),
    },
    base,
    strategy,
    stopAt: count.stopAt,
    entries,
    weighted,
    ...(count.unlocked.length > 0 && { unlocked: count.unlocked }),
    proof: nationalProof(count, seats, summaries, districts),
    reopened: count.reopened,
    seats: { total: seats.total, majority: seats.majority, parties: [...listed.values()] },
    milestones: { national: reached('national'), districts: reached('districts'), full: reached('full') },
    stations: {
      live: around.liveStations,
      working: sumOf(summaries, (it) => sumOf(it.sites, (load) => load.held)),
    },
    secondsLeft: done > 0 ? Math.round((around.seconds * (1 - done)) / done) : null,
    districts,
  };
}
