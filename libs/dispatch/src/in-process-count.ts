import {
  applyToDistrict,
  applyToNation,
  DistrictCount,
  FORMAT,
  MilestoneWatch,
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
import type { Allowance } from './allowance';
import { updateOf, stepDistrict, type DistrictUpdate } from './district-step';
import { allowancesWith, boxesAllowed } from './lookahead';
import { NationalStep } from './national-step';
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
  private readonly updates: DistrictUpdate[] = [];
  private readonly allowances: (Allowance | undefined)[] = [];
  /** The districts that have changed since their last update, and since their last step. */
  private readonly stale = new Set<number>();
  private readonly dirty = new Set<number>();
  private readonly milestones = new MilestoneWatch();
  private nationalStep: NationalStep | undefined;
  private phase = '';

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
    this.dirty.add(place);
    for (const inspection of changed) this.listener.job?.(place, inspection);
    return result;
  }

  /** Records the milestones that are reached or lost. */
  settle(seconds: number): void {
    this.refresh();
    for (const event of this.milestones.events(this.nation.count, seconds)) this.nation.record(event);
  }

  /** Sends out, and names in order, the boxes that the strategy wants when stations are no limit. */
  sendAllWanted(): { district: string; box: string }[] {
    const { count } = this.nation;
    const free = new Map<string, number>();
    for (const { site, spare } of this.updates.flatMap(({ sites }) => sites))
      free.set(site, (free.get(site) ?? 0) + spare);
    return allowancesWith(count, this.updates, free).flatMap(([place, allowance]) =>
      boxesAllowed(this.district(place), count.stopAt, allowance).map((box) => ({
        district: count.districts[place],
        box,
      })),
    );
  }

  /** Takes steps until none has anything to do. */
  step(stations: ReadonlyMap<string, number>, seconds: number): void {
    const { count } = this.nation;
    for (;;) {
      if (count.phase !== this.phase) for (const place of this.districts.keys()) this.dirty.add(place);
      this.phase = count.phase;
      for (const place of this.dirty)
        this.change(place, (draft) => stepDistrict(draft, count, this.allowances[place]));
      this.dirty.clear();
      this.settle(seconds);
      if (count.phase !== this.phase) continue;
      this.nationalStep ??= new NationalStep(this.updates);
      for (const [place, allowance] of this.nationalStep.revise(count, { stations })) {
        this.allowances[place] = allowance;
        if (allowance.round !== this.updates[place].answered) this.dirty.add(place);
      }
      if (this.dirty.size === 0) return;
    }
  }

  get summaries(): readonly DistrictUpdate[] {
    this.refresh();
    return this.updates;
  }

  status(seconds: number, liveStations: number): Status {
    this.refresh();
    return statusOf(this.nation.count, this.updates, { seconds, liveStations });
  }

  private refresh(): void {
    for (const place of this.stale) {
      const head = { length: this.lengths[place], hash: '' };
      this.updates[place] = updateOf(this.district(place), head, this.allowances[place]?.round ?? 0);
      this.milestones.hear(place, this.updates[place]);
      this.nationalStep?.hear(place, this.updates[place]);
    }
    this.stale.clear();
  }
}
