import type { Milestone } from '#election';
import type { Tier } from '#strategy';
import { wider, type Account } from './account';
import { jobsWanted } from './allowance';

/** A district's turn to have a part of what it needs for a milestone. */
export interface Turn {
  readonly account: Account;
  readonly upTo: Milestone;
  readonly part: number;
}

export function jobsInTurn({ account, upTo, part }: Turn): number {
  return Math.ceil(part * jobsWanted(account.update, upTo));
}

/** A ranking as one site sees it, and how far its stations have been handed out. */
export class SiteOrder {
  private readonly tiers = new Map<Tier, Account[]>();
  private readonly widest = new Map<Account, Milestone>();
  private rest: Iterator<Turn, undefined> | null = null;
  private turn: Turn | undefined;

  static bySite(tiers: readonly Tier[], accounts: readonly Account[]): Map<string, SiteOrder> {
    const orders = new Map<string, SiteOrder>();
    for (const tier of tiers) {
      const barred = new Set(tier.barred);
      for (const place of tier.districts) {
        for (const site of accounts[place].sites) {
          if (barred.has(site)) continue;
          if (!orders.has(site)) orders.set(site, new SiteOrder());
          orders.get(site)?.add(tier, accounts[place]);
        }
      }
    }
    return orders;
  }

  *turns(): Generator<Turn, undefined> {
    for (const [{ upTo, helpings }, accounts] of this.tiers)
      for (const part of helpings) for (const account of accounts) yield { account, upTo, part };
  }

  /** The first turn that has not been passed. */
  get current(): Turn | undefined {
    return this.rest ? this.turn : this.pass();
  }

  pass(): Turn | undefined {
    return (this.turn = (this.rest ??= this.turns()).next().value);
  }

  /** All that a district can have here, if anything. */
  lastTurnOf(account: Account): Turn | undefined {
    const upTo = this.widest.get(account);
    return upTo && { account, upTo, part: 1 };
  }

  private add(tier: Tier, account: Account): void {
    if (!this.tiers.has(tier)) this.tiers.set(tier, []);
    this.tiers.get(tier)?.push(account);
    this.widest.set(account, wider(tier.upTo, this.widest.get(account) ?? tier.upTo));
  }
}

/** What each district would have, if all stations were handed out afresh. */
export class FairShares {
  private readonly shares = new Map<
    Account,
    { upTo: Milestone; jobs: number; bySite: Map<string, number> }
  >();

  handOut(site: string, order: SiteOrder, stations: number): void {
    for (const turn of order.turns()) {
      if (stations === 0) return;
      const { account, upTo } = turn;
      const share = this.shares.get(account) ?? { upTo, jobs: 0, bySite: new Map<string, number>() };
      const here = share.bySite.get(site) ?? 0;
      const work = (account.charged.get(site) ?? 0) + (account.brief.spare.get(site) ?? 0);
      const jobs = Math.min(stations, work - here, jobsInTurn(turn) - share.jobs);
      if (jobs <= 0) continue;
      share.bySite.set(site, here + jobs);
      this.shares.set(account, {
        upTo: wider(upTo, share.upTo),
        jobs: share.jobs + jobs,
        bySite: share.bySite,
      });
      stations -= jobs;
    }
  }

  of(
    account: Account,
  ): { readonly upTo: Milestone; readonly bySite: ReadonlyMap<string, number> } | undefined {
    return this.shares.get(account);
  }
}
