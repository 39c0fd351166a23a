import {
  nextJobOf,
  settle,
  siteLoads,
  summarise,
  wantsBallots,
  withdrawable,
  withdrawJobs,
  type DistrictCount,
  type DistrictDraft,
  type DistrictSummary,
  type Head,
  type Mandate,
} from '#count';
import type { Json } from '#election';
import { jobsCharged, jobsWanted, type Allowance, type Demand } from './allowance';
import { Planner } from './planner';

/** What a district tells the national step. It is derived from the log, and can always be made again. */
export interface DistrictUpdate extends DistrictSummary, Demand {
  readonly outlook: Json;
  /** Results and commands so far. */
  readonly changes: number;
  /** The round of the allowance that it has done all it can under. */
  readonly answered: number;
}

export function updateOf(count: DistrictCount, head: Head, answered: number): DistrictUpdate {
  const planner = Planner.of(count);
  return {
    ...summarise(count, head),
    ...planner.demand(),
    outlook: planner.outlook(),
    changes: count.changes,
    answered,
  };
}

function trim(draft: DistrictDraft, mandate: Mandate, site: string, jobs: number): void {
  const { count } = draft;
  const here = withdrawable(count, mandate).filter(
    ({ piece }) => count.custody.boxes[piece.box].site === site && piece.entries.length === 0,
  );
  withdrawJobs(draft, mandate, here.slice(-jobs));
}

function fill(draft: DistrictDraft, mandate: Mandate, allowance: Allowance): void {
  const { count } = draft;
  const { round, upTo, ownFirst } = allowance;
  const planner = Planner.of(count);
  const allowed = new Map(allowance.jobs);
  const wanted = jobsWanted(planner.demand(), upTo);
  for (const load of siteLoads(count)) {
    let room = (allowed.get(load.site) ?? 0) - jobsCharged(load);
    if (room < 0 && allowance.trim) trim(draft, mandate, load.site, -room);
    for (; room > 0 && count.custody.out.size < wanted; room--) {
      const box = planner.next(load.site, count.countAll ? 'full' : mandate.stopAt, ownFirst);
      if (box === null) break;
      draft.record({ ...nextJobOf(count, box), round });
    }
  }
}

/** Takes back the jobs that are not wanted, and sends out those that are allowed. Safe to repeat. */
export function stepDistrict(draft: DistrictDraft, mandate: Mandate, allowance?: Allowance): void {
  settle(draft, mandate);
  if (!allowance) return;
  const { round, once, advice } = allowance;
  const { count } = draft;
  const isNew = round > count.round;
  if (isNew && advice !== undefined) draft.record({ type: 'ordered', round, advice });
  if ((isNew || !once) && wantsBallots(count, mandate)) fill(draft, mandate, allowance);
  if (once && count.round < round) draft.record({ type: 'ordered', round });
}

/** Between two updates a district counts at most this share of what it had left. */
const UNPOSTED = 0.05;

/** What a district last told the national step, as far as it decides when to tell again. */
export interface Told {
  readonly facts: string;
  readonly dueAt: number;
}

/**
 * `null` if the national step can do without an update for now: the district has only replaced the jobs that came
 * back, and not many. That spares a busy district most of its updates.
 */
export function newsOf(count: DistrictCount, allowance: Allowance | undefined, told?: Told): Told | null {
  const { inspected, ballots } = count.custody.sums;
  const facts = JSON.stringify([
    allowance?.round,
    count.commands,
    count.contests.map((it) => it.proved?.head.length),
    siteLoads(count).map(({ out, secondEntries, spare }) => [out, secondEntries, spare > 0]),
  ]);
  const isRoutine =
    allowance?.jobs.length && !allowance.once && facts === told?.facts && inspected < told.dueAt;
  return isRoutine ? null : { facts, dueAt: inspected + UNPOSTED * (ballots - inspected) };
}
