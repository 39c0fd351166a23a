import { countsOn, type NationCount } from '#count';
import { sumOf } from '#election';
import { shareInListedOrder, sharingOf, type Ranking, type Sharing, type Tier } from '#strategy';
import { Account, wider, type Terms } from './account';
import { unclaimed, type Allowance } from './allowance';
import type { DistrictUpdate } from './district-step';
import { SiteBooks } from './site-books';
import { FairShares, jobsInTurn, SiteOrder, type Turn } from './site-order';

/**
 * Ranking looks at every district, so it is done again only once there has been a result for every so many of
 * them. A result then costs the same in a nation of any size.
 */
const DISTRICTS_A_RESULT = 100;
/** Likewise for the jobs that are out, since a few results among many free few stations. */
const JOBS_A_RESULT = 32;

/** A ranking, with the phase of the election that it is for and the results that it rests on. */
export interface DatedRanking extends Ranking {
  readonly phase: string;
  readonly results: number;
}

export interface Staffing {
  /** Live stations by site. Give the same map for as long as it holds. */
  readonly stations: ReadonlyMap<string, number>;
  /** The districts whose coordinator is silent, likewise. */
  readonly away?: ReadonlySet<number>;
  /** It is a while since the last ranking, so that any result is reason enough for another. */
  readonly hasTime?: boolean;
}

/** Whether a district has work that a ranking made from `before` has no place for. */
function hasNewWork(before: Pick<Account, 'update' | 'sites'>, { update, sites }: Account): boolean {
  return (
    (before.update.proved && !update.proved) ||
    (!before.update.furtherWork && update.furtherWork !== undefined) ||
    before.update.countAll !== update.countAll ||
    [...sites].some((site) => !before.sites.has(site))
  );
}

/**
 * Shares an election's stations out among its districts, as allowances. It waits for no district: it works from
 * the updates that it has heard, and touches only those that changed.
 */
export class NationalStep {
  private readonly accounts: Account[];
  private readonly books: SiteBooks;
  private readonly heard = new Map<number, DistrictUpdate>();
  private readonly revised = new Set<Account>();
  private ranking: DatedRanking = { tiers: [], phase: '', results: 0 };
  private adviser: Sharing | undefined;
  private orders = new Map<string, SiteOrder>();
  private results: number;
  private isOutdated = true;
  private phase = '';
  private away: ReadonlySet<number> | undefined;
  private hasOneStation = false;
  private ownFirst: true | undefined;
  private round: number;

  /** With what a predecessor left, it goes on as that one would have. */
  constructor(
    updates: readonly DistrictUpdate[],
    allowances: readonly (Allowance | undefined)[] = [],
    private inherited?: DatedRanking,
  ) {
    this.results = sumOf(updates, (it) => it.changes);
    this.accounts = updates.map((update, place) => new Account(place, update, allowances[place]));
    this.books = new SiteBooks(this.accounts);
    this.round = this.accounts.reduce((last, it) => Math.max(last, it.terms.round, it.update.round), 0);
  }

  /** The districts as last ranked, the first to be served first. */
  get ranked(): Set<number> {
    return new Set(this.ranking.tiers.flatMap((tier) => tier.districts));
  }

  /** For a successor. Only one station's count has an exact order to keep to. */
  get rankingToKeep(): DatedRanking | undefined {
    return this.hasOneStation ? this.ranking : undefined;
  }

  hear(district: number, update: DistrictUpdate): void {
    this.heard.set(district, update);
  }

  /** The allowances that change, by district. The milestones must be up to date. */
  revise(count: NationCount, staffing: Staffing): Map<number, Allowance> {
    this.round++;
    const hadNews = this.heard.size > 0 || this.inherited !== undefined;
    this.readUpdates(count);
    this.readStaffing(count, staffing);
    if (this.hasOneStation && this.inherited?.phase === count.phase) this.adopt(count, this.inherited);
    this.inherited = undefined;
    const results = Math.abs(this.results - this.ranking.results);
    const isDue =
      (results * DISTRICTS_A_RESULT >= this.accounts.length && results * JOBS_A_RESULT >= this.books.busy) ||
      (staffing.hasTime && results > 0 && !this.hasOneStation);
    const sharing = sharingOf(count.settings.strategy);
    // Each ranking learns from the last, so one station's order would depend on whether one came in between.
    const ranks = (this.isOutdated || isDue) && !(this.hasOneStation && this.books.isFull);
    if (ranks) this.rank(count, sharing);
    const hasIdle = this.handOut();
    if (!ranks && hadNews && (this.hasOneStation ? hasIdle : this.books.busy === 0)) {
      this.rank(count, sharing);
      this.handOut();
    }
    // A forecast may be wrong about what can help, and must never be able to stop a count.
    if ((ranks || hadNews) && this.books.busy === 0) {
      this.rank(count, shareInListedOrder);
      this.handOut();
      this.isOutdated = this.books.busy > 0;
    }
    const revised = new Map([...this.revised].map((it) => [it.place, it.allowance]));
    this.revised.clear();
    return revised;
  }

  private readUpdates(count: NationCount): void {
    for (const [place, update] of this.heard) {
      const account = this.accounts[place];
      const before = { update: account.update, sites: account.sites };
      this.books.change(account, () => account.read(count, update));
      this.results += update.changes - before.update.changes;
      this.isOutdated ||= hasNewWork(before, account);
      this.round = Math.max(this.round, update.round + 1);
    }
    this.heard.clear();
  }

  private readStaffing(count: NationCount, { stations, away }: Staffing): void {
    const { books } = this;
    if (count.phase !== this.phase) this.readAll(count);
    if (stations !== books.live || this.isOutdated) {
      const rooms = [...books.names()].map((site) => [site, books.room(site)] as const);
      books.live = stations;
      for (const [site, room] of rooms) {
        if (books.room(site) > room) books.touch(site);
        this.isOutdated ||= books.room(site) < room;
      }
      const hasOneStation = sumOf(rooms, ([site]) => stations.get(site) ?? 0) <= 1;
      this.isOutdated ||= hasOneStation !== this.hasOneStation;
      this.hasOneStation = hasOneStation;
    }
    // One station would rather wait than count out of turn.
    const skipped = this.hasOneStation ? undefined : away;
    if (skipped === this.away) return;
    this.away = skipped;
    this.readAll(count);
  }

  private readAll(count: NationCount): void {
    for (const it of this.accounts)
      this.books.change(it, () => it.read(count, it.update, this.away?.has(it.place) === true));
    [this.phase, this.isOutdated] = [count.phase, true];
  }

  private rank(count: NationCount, sharing: Sharing): void {
    const { accounts, results } = this;
    const { state, stopAt, hasStopped, nextMilestone: milestone, phase } = count;
    const memo = this.ranking.memo ?? null;
    const districts = accounts.map((it) => it.brief);
    const goesOn = state === 'counting' && !hasStopped;
    const ranking = goesOn ? sharing.rank({ districts, milestone, stopAt, memo }) : { tiers: [] };
    const all = accounts.filter((it) => countsOn(it.update)).map((it) => it.place);
    const last: Tier = { districts: all, upTo: 'full', helpings: [1] };
    this.adopt(count, { memo, ...ranking, tiers: [...ranking.tiers, last], phase, results });
  }

  /** Lowers each allowance to the district's share under a new ranking. Others get the stations as they come free. */
  private adopt(count: NationCount, ranking: DatedRanking): void {
    const { accounts, books } = this;
    [this.ranking, this.isOutdated] = [ranking, false];
    this.orders = SiteOrder.bySite(ranking.tiers, accounts);
    // A lone district has no others to learn from or to leave shut, so its contests are served together.
    const isNation = accounts.length > 1;
    this.ownFirst = (isNation && count.nextMilestone === 'national') || undefined;
    this.adviser = isNation && ranking.memo ? sharingOf(count.settings.strategy) : undefined;

    const shares = new FairShares();
    for (const [site, order] of this.orders) {
      books.touch(site);
      if (!this.hasOneStation) shares.handOut(site, order, books.room(site));
    }
    for (const account of accounts) {
      if (books.isOverfull(account)) books.change(account, () => undefined);
      if (account.allowed.size === 0 || account.isAway || (account.terms.once && this.hasOneStation))
        continue;
      const share = shares.of(account);
      for (const site of account.allowed.keys()) this.lower(account, site, share?.bySite.get(site) ?? 0);
      if (!share || account.allowed.size === 0) continue;
      const { upTo } = share;
      if (upTo !== account.terms.upTo || this.ownFirst !== account.terms.ownFirst || this.adviceFor(account))
        books.change(account, () => this.newRound(account, { upTo }));
    }
  }

  /** At the sites where something changed. True if one of them is left with a free station. */
  private handOut(): boolean {
    const { books } = this;
    let hasIdle = false;
    const touched = [...books.touched].map(([site, accounts]) => [site, [...accounts]] as const);
    for (const [site, accounts] of touched) {
      this.takeBack(site, accounts);
      const order = this.orders.get(site);
      for (let turn = order?.current; order && turn; turn = order.pass()) {
        this.grant(site, turn);
        if (books.free(site) <= 0) break;
      }
      // A district whose turn has passed may have come to need more.
      for (const account of order && books.free(site) > 0 ? accounts : []) {
        const turn = order?.lastTurnOf(account);
        if (turn) this.grant(site, turn);
      }
      hasIdle ||= books.free(site) > 0;
    }
    books.touched.clear();
    return hasIdle;
  }

  /** What districts have not used, and what the site has no stations for. */
  private takeBack(site: string, accounts: readonly Account[]): void {
    let excess = Math.max(0, -this.books.free(site));
    for (const account of accounts) {
      if (!account.hasAnswered || account.isAway) continue;
      const kept = Math.max(0, account.stations(site) - excess);
      const load = excess > 0 ? account.update.sites.find((it) => it.site === site) : undefined;
      const waiting = load ? unclaimed(load) : 0;
      this.lower(account, site, kept);
      if (waiting === 0) continue;
      excess -= Math.min(excess, waiting);
      this.books.change(account, () => {
        // A trim is for all sites, and an allowance of one station's count is empty once it is used.
        if (this.hasOneStation) for (const [other, jobs] of account.charged) account.allowed.set(other, jobs);
        if (this.hasOneStation) account.allowed.set(site, kept);
        this.newRound(account, { upTo: account.terms.upTo, trim: true });
      });
    }
  }

  private lower(account: Account, site: string, jobs: number): void {
    if ((account.allowed.get(site) ?? 0) <= jobs) return;
    this.books.change(account, () =>
      jobs > 0 ? account.allowed.set(site, jobs) : account.allowed.delete(site),
    );
    this.revised.add(account);
  }

  private grant(site: string, turn: Turn): void {
    const { account } = turn;
    const { spare, flying } = account.brief;
    const here = Math.min(this.books.free(site), (spare.get(site) ?? 0) - account.coming(site));
    if (here <= 0) return;
    const coming = sumOf([...account.allowed.keys()], (it) => account.coming(it));
    const jobs = Math.min(here, jobsInTurn(turn) - flying - coming);
    if (jobs <= 0) return;
    this.books.change(account, () => {
      const upTo = account.allowed.size > 0 ? wider(turn.upTo, account.terms.upTo) : turn.upTo;
      account.allowed.set(site, account.stations(site) + jobs);
      this.newRound(account, { upTo });
    });
  }

  private newRound(account: Account, terms: Pick<Terms, 'upTo' | 'trim'>): void {
    const { round, ownFirst, hasOneStation } = this;
    const advice = round === account.terms.round ? account.terms.advice : this.adviceFor(account);
    account.terms = { ...terms, round, ownFirst, advice, once: hasOneStation || undefined };
    this.revised.add(account);
  }

  private adviceFor({ brief }: Account): Terms['advice'] {
    return this.adviser?.advise?.(brief, this.ranking.memo ?? null) ?? undefined;
  }
}
