import {
  nextJobOf,
  settle,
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
import type { FurtherWork } from './further-work';
import { Planner } from './planner';

/** What the national step asks of one district in one round. */
export interface Order {
  readonly round: number;
  readonly district: number;
  /** By site: so many more jobs, or so many fewer if negative. */
  readonly jobs: readonly (readonly [site: string, change: number])[];
  readonly advice?: Json;
  /** The election's outcome is open, and rests on the districts' own contests. */
  readonly ownFirst?: true;
}

/** What a district tells the national step. It is derived from the log, and can always be made again. */
export interface Report extends DistrictSummary {
  readonly outlook: Json;
  readonly furtherWork?: FurtherWork;
}

export function reportOf(count: DistrictCount, head: Head): Report {
  const planner = Planner.of(count);
  return { ...summarise(count, head), outlook: planner.outlook(), furtherWork: planner.furtherWork() };
}

/** Carries out an order, once however often it is delivered. */
export function stepDistrict(draft: DistrictDraft, mandate: Mandate, order: Order): void {
  const { round, jobs, advice, ownFirst } = order;
  const { count } = draft;
  if (round <= count.round) return;
  settle(draft, mandate);
  if (advice !== undefined) draft.record({ type: 'ordered', round, advice });
  for (const [site, change] of wantsBallots(count, mandate) ? jobs : []) {
    if (change < 0) {
      const here = withdrawable(count, mandate).filter(
        ({ piece }) => count.custody.boxes[piece.box].site === site,
      );
      withdrawJobs(draft, mandate, here.filter(({ piece }) => piece.entries.length === 0).slice(change));
    }
    for (let job = 0; job < change; job++) {
      const box = Planner.of(count).next(site, count.countAll ? 'full' : mandate.stopAt, ownFirst);
      if (box === null) break;
      draft.record({ ...nextJobOf(count, box), round });
    }
  }
  if (count.round < round) draft.record({ type: 'ordered', round });
}
