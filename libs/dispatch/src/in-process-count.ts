import {
  applyToDistrict,
  applyToNation,
  DistrictCount,
  FORMAT,
  milestoneEvents,
  NationCount,
  settle,
  statusOf,
  type DistrictDraft,
  type DistrictEvent,
  type Inspection,
  type NationDraft,
} from '#count';
import type { Election } from '#election';
import type { Status } from '#protocol';
import { reportOf, stepDistrict, type Report } from './district-step';
import { boxesOrdered } from './lookahead';
import { NO_ROUND, ordersOf, share, stepNation, type Round } from './national-step';
import { attachPlanner } from './planner';

const EPOCH = '1970-01-01T00:00:00.000Z';

export interface Listener {
  /** An inspection's state changed. */
  job?(district: number, inspection: Inspection): void;
  event?(district: number, event: DistrictEvent): void;
}

/** The steps that the coordinators take, on states in memory. Nothing is stored, so nothing has a hash. */
export class InProcessCount {
  readonly nation: NationDraft;
  private readonly districts: DistrictDraft[];
  private readonly lengths: number[];
  private readonly reports: Report[] = [];
  private readonly stale = new Set<number>();
  private round: Round = NO_ROUND;

  constructor(
    { districts, ...given }: Election,
    private readonly listener: Listener = {},
  ) {
    const settings = { ...given, start: undefined };
    const listed = districts.map(({ id }) => ({ id, hash: '' }));
    const created = {
      type: 'created',
      format: FORMAT,
      id: 'in-process',
      by: '',
      settings,
      districts: listed,
    } as const;
    const nation = new NationCount(created, EPOCH);
    this.nation = { count: nation, record: (event) => applyToNation(nation, event, { at: EPOCH, hash: '' }) };
    this.lengths = districts.map(() => 1);
    this.districts = districts.map((district, place) => {
      const count = new DistrictCount(settings, district);
      attachPlanner(count);
      const record = (event: DistrictEvent): void => {
        applyToDistrict(count, event, { length: ++this.lengths[place], hash: '' });
        listener.event?.(place, event);
      };
      return { count, record };
    });
    districts.forEach((_, place) => this.change(place, (draft) => settle(draft, nation)));
  }

  district(place: number): DistrictCount {
    return this.districts[place].count;
  }

  change<T>(place: number, edit: (draft: DistrictDraft) => T): T {
    const draft = this.districts[place];
    const changed = (draft.count.custody.changedJobs = new Set());
    const result = edit(draft);
    this.stale.add(place);
    for (const inspection of changed) this.listener.job?.(place, inspection);
    return result;
  }

  /** Records the milestones that are reached or lost. */
  settle(seconds: number): void {
    this.refresh();
    for (const event of milestoneEvents(this.nation.count, this.reports, seconds)) this.nation.record(event);
  }

  /** Sends out, and names in order, the boxes that the strategy wants when stations are no limit. */
  sendAllWanted(): { district: string; box: string }[] {
    const { count } = this.nation;
    const free = new Map<string, number>();
    for (const { site, spare } of this.reports.flatMap(({ sites }) => sites))
      free.set(site, (free.get(site) ?? 0) + spare);
    const orders = count.state === 'counting' ? ordersOf(0, share(count, this.reports, free, null)) : [];
    return orders.flatMap((order) =>
      boxesOrdered(this.district(order.district), count.stopAt, order).map((box) => ({
        district: count.districts[order.district],
        box,
      })),
    );
  }

  /** Takes steps until none has anything to do. */
  step(stations: ReadonlyMap<string, number>, seconds: number): void {
    const { count } = this.nation;
    for (;;) {
      this.settle(seconds);
      const round = stepNation(count, this.reports, this.round, { stations, trim: true });
      if (!round) return;
      this.round = round;
      for (const order of round.orders)
        this.change(order.district, (draft) => stepDistrict(draft, count, order));
    }
  }

  get summaries(): readonly Report[] {
    this.refresh();
    return this.reports;
  }

  status(seconds: number, liveStations: number): Status {
    this.refresh();
    return statusOf(this.nation.count, this.reports, { seconds, liveStations });
  }

  private refresh(): void {
    for (const place of this.stale) {
      this.reports[place] = reportOf(this.district(place), { length: this.lengths[place], hash: '' });
    }
    this.stale.clear();
  }
}
