import { hasWork, type NationCount } from '#count';
import { MILESTONES, sumOf, type Milestone } from '#election';
import type { DistrictBrief } from '#strategy';
import { jobsCharged, type Allowance } from './allowance';
import type { DistrictUpdate } from './district-step';

export type Terms = Omit<Allowance, 'jobs'>;

export function wider(a: Milestone, b: Milestone): Milestone {
  return MILESTONES.indexOf(a) > MILESTONES.indexOf(b) ? a : b;
}

function briefOf(update: DistrictUpdate, count: NationCount, isAway: boolean): DistrictBrief {
  const { id, seats, proved, holder, contenders, shares, outlook, sites } = update;
  const work = count.stopAt === 'national' ? undefined : update.furtherWork;
  const goesOn = update.countAll || count.stopAt === 'full';
  const isWanted = !isAway && (hasWork(update, count) || (goesOn && count.state === 'counting'));
  // Short of a full count, a box that carries no open contest is no work for a station.
  const spare = (!goesOn && work?.spare) || sites.map((load) => [load.site, load.spare] as const);
  return {
    ...{ id, seats, proved, holder, contenders, shares, outlook },
    parties: update.candidates.map(({ party }) => party),
    spare: new Map(isWanted ? spare.filter(([, jobs]) => jobs > 0) : []),
    further: work?.jobs,
    flying: isAway ? 0 : sumOf(sites, (it) => it.out),
  };
}

/** A district in the national step's books: its last update, and what it is allowed. */
export class Account {
  /** These four follow from the update, by `read`. */
  brief!: DistrictBrief;
  /** Where it has jobs out, or could have. */
  sites = new Set<string>();
  /** By site, where it has any: the jobs that it posted, and its waiting second entries. */
  readonly charged = new Map<string, number>();
  readonly secondEntries = new Map<string, number>();
  readonly allowed: Map<string, number>;
  terms: Terms;
  /** Its coordinator is silent, so its stations are free for others. */
  isAway = false;

  constructor(
    readonly place: number,
    public update: DistrictUpdate,
    { jobs, ...terms }: Allowance = { round: update.answered, jobs: [], upTo: 'national' },
  ) {
    this.allowed = new Map(jobs);
    this.terms = terms;
  }

  get hasAnswered(): boolean {
    return this.update.answered === this.terms.round;
  }

  get allowance(): Allowance {
    return { ...this.terms, jobs: [...this.allowed] };
  }

  read(count: NationCount, update: DistrictUpdate, isAway = this.isAway): void {
    [this.update, this.isAway] = [update, isAway];
    this.brief = briefOf(this.update, count, this.isAway);
    this.charged.clear();
    this.secondEntries.clear();
    for (const load of this.isAway ? [] : this.update.sites) {
      if (load.out > 0) this.charged.set(load.site, jobsCharged(load));
      if (load.secondEntries > 0) this.secondEntries.set(load.site, load.secondEntries);
    }
    this.sites = new Set([...this.brief.spare.keys(), ...this.charged.keys()]);
    if (this.terms.once && this.hasAnswered) this.allowed.clear();
  }

  /** The jobs that it has been allowed at a site, and may be sending out now. */
  coming(site: string): number {
    if (this.hasAnswered || this.isAway) return 0;
    return Math.max(0, (this.allowed.get(site) ?? 0) - (this.charged.get(site) ?? 0));
  }

  /** The stations that it takes up at a site. */
  stations(site: string): number {
    return (this.charged.get(site) ?? 0) + this.coming(site);
  }
}
