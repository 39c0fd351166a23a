import type { DistrictBrief, Grant } from '../sharing';

/** Districts get these parts of what they ask for in turn, so that each learns before it spends all. */
const HELPINGS = [0.125, 0.25, 0.5, 1];

export interface Claimant {
  readonly index: number;
  readonly brief: DistrictBrief;
}

/** The free stations of one round, as they are handed out. */
export class Allotment {
  private readonly free: Map<string, number>;
  private readonly given = new Map<number, { jobs: number; bySite: Map<string, number> }>();

  constructor(free: ReadonlyMap<string, number>) {
    this.free = new Map([...free].filter(([, stations]) => stations > 0));
  }

  get done(): boolean {
    return this.free.size === 0;
  }

  get grants(): Grant[] {
    return [...this.given].flatMap(([district, { bySite }]) =>
      [...bySite].map(([site, jobs]) => ({ district, site, jobs })),
    );
  }

  /** Brings the jobs in flight of each district up to what it `asks`, at all sites but those `barred`. */
  serve<T extends Claimant>(
    districts: readonly T[],
    asks: (district: T) => number,
    barred?: Set<string>,
  ): void {
    for (const helping of HELPINGS) {
      for (const district of districts) {
        if (this.done) return;
        this.topUp(district, Math.ceil(helping * asks(district)), barred);
      }
    }
  }

  private topUp({ index, brief }: Claimant, flying: number, barred?: Set<string>): void {
    let given = this.given.get(index);
    for (const [site, spare] of brief.spare) {
      const stations = this.free.get(site);
      if (stations === undefined || barred?.has(site)) continue;
      const here = given?.bySite.get(site) ?? 0;
      const jobs = Math.min(stations, spare - here, flying - brief.flying - (given?.jobs ?? 0));
      if (jobs <= 0) continue;
      given ??= { jobs: 0, bySite: new Map() };
      given.jobs += jobs;
      given.bySite.set(site, here + jobs);
      this.given.set(index, given);
      if (jobs < stations) this.free.set(site, stations - jobs);
      else this.free.delete(site);
    }
  }
}
