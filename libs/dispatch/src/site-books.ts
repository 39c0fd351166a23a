import type { Account } from './account';

interface Site {
  /** Those that districts take up. */
  stations: number;
  secondEntries: number;
}

/** How many stations each site has free. The sums stay true as long as accounts change only within `change`. */
export class SiteBooks {
  /** The sites whose figures have changed, with the districts that changed them. The reader clears it. */
  readonly touched = new Map<string, Set<Account>>();
  live: ReadonlyMap<string, number> = new Map();
  /** The stations taken up at all sites. */
  busy = 0;
  private readonly sites = new Map<string, Site>();

  constructor(accounts: readonly Account[]) {
    for (const account of accounts) this.add(account, 1);
  }

  change(account: Account, edit: () => void): void {
    this.add(account, -1);
    edit();
    this.add(account, 1);
  }

  /** All where it has ever seen work. */
  names(): Iterable<string> {
    return this.sites.keys();
  }

  /** A site with no station still gets one job, ready for the first to come. */
  room(site: string): number {
    return Math.max(1, this.live.get(site) ?? 0);
  }

  /** Negative if it has too many jobs. Second entries may pile up only so far, where nobody can make them. */
  free(name: string): number {
    const [room, site] = [this.room(name), this.sites.get(name)];
    return site ? room - site.stations - Math.max(0, site.secondEntries - room) : room;
  }

  /** No site has a job too few or too many. */
  get isFull(): boolean {
    for (const name of this.sites.keys()) if (this.free(name) !== 0) return false;
    return this.busy > 0;
  }

  isOverfull({ charged }: Account): boolean {
    for (const site of charged.keys()) if (this.free(site) < 0) return true;
    return false;
  }

  touch(site: string): Set<Account> {
    let accounts = this.touched.get(site);
    if (!accounts) this.touched.set(site, (accounts = new Set()));
    return accounts;
  }

  private add(account: Account, sign: 1 | -1): void {
    for (const name of new Set([...account.sites, ...account.allowed.keys()])) {
      let site = this.sites.get(name);
      if (!site) this.sites.set(name, (site = { stations: 0, secondEntries: 0 }));
      const stations = sign * account.stations(name);
      const secondEntries = sign * (account.secondEntries.get(name) ?? 0);
      site.stations += stations;
      site.secondEntries += secondEntries;
      this.busy += stations + secondEntries;
      this.touch(name).add(account);
    }
  }
}
