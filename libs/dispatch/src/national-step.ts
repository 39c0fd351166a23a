import { hasWork, sumOf, type NationCount, type SiteLoad } from '#count';
import { MILESTONES, type Json, type Milestone } from '#election';
import { shareInListedOrder, sharingOf, type DistrictBrief, type Grant, type Share } from '#strategy';
import type { Order, Report } from './district-step';

/** One turn of the national step. The next begins once every district has answered its order. */
export interface Round {
  readonly number: number;
  readonly orders: readonly Order[];
  readonly memo: Json;
}

export const NO_ROUND: Round = { number: 0, orders: [], memo: null };

export interface Staffing {
  /** Live stations by site. */
  readonly stations: ReadonlyMap<string, number>;
  /** Whether the figures are fresh enough to take jobs back from a site whose stations have left. */
  readonly trim: boolean;
}

export function unanswered(round: Round, reports: readonly Report[]): Order[] {
  return round.orders.filter((order) => reports[order.district].round < order.round);
}

const briefs = new WeakMap<Report, { readonly stopAt: Milestone; readonly brief: DistrictBrief }>();

function briefOf(report: Report, stopAt: Milestone): DistrictBrief {
  const known = briefs.get(report);
  if (known?.stopAt === stopAt) return known.brief;
  const { id, seats, proved, holder, contenders, shares, outlook, sites } = report;
  const work = stopAt === 'national' ? undefined : report.furtherWork;
  // Short of a full count, a box that carries no open contest is no work for a station.
  const spare = (stopAt !== 'full' && work?.spare) || sites.map((load) => [load.site, load.spare] as const);
  const brief = {
    ...{ id, seats, proved, holder, contenders, shares, outlook },
    parties: report.candidates.map(({ party }) => party),
    spare: new Map(spare.filter(([, jobs]) => jobs > 0)),
    further: work?.jobs,
    flying: sumOf(sites, (it) => it.out),
  };
  briefs.set(report, { stopAt, brief });
  return brief;
}

/** Waiting jobs that the count may take back at will. */
function unclaimed({ out, held, secondEntries, recounts }: SiteLoad): number {
  return out - held - secondEntries - recounts;
}

/** By site: stations less jobs. A site with no station still gets one job, ready for the first to come. */
function balances(reports: readonly Report[], stations: ReadonlyMap<string, number>): Map<string, number> {
  const balance = new Map<string, number>();
  const seconds = new Map<string, number>();
  const room = (site: string): number => Math.max(1, stations.get(site) ?? 0);
  for (const { sites } of reports) {
    for (const load of sites) {
      if (load.out === 0 && load.spare === 0) continue;
      balance.set(load.site, (balance.get(load.site) ?? room(load.site)) - load.out);
      if (load.secondEntries > 0) seconds.set(load.site, (seconds.get(load.site) ?? 0) + load.secondEntries);
    }
  }
  // A second entry is no work for the station that made the first, which would otherwise idle.
  for (const [site, jobs] of seconds)
    balance.set(site, (balance.get(site) ?? 0) + Math.min(jobs, room(site)));
  return balance;
}

function trims(reports: readonly Report[], balance: ReadonlyMap<string, number>): Grant[] {
  const excess = new Map([...balance].filter(([, free]) => free < 0).map(([site, free]) => [site, -free]));
  return reports.flatMap(({ sites }, district) =>
    sites.flatMap((load) => {
      const over = excess.get(load.site) ?? 0;
      const jobs = Math.min(over, unclaimed(load));
      excess.set(load.site, over - jobs);
      return jobs > 0 ? [{ district, site: load.site, jobs: -jobs }] : [];
    }),
  );
}

type Allotted = Share & Pick<Order, 'ownFirst'>;

function shareForProofs(
  count: NationCount,
  reports: readonly Report[],
  free: Map<string, number>,
  memo: Json,
): Allotted {
  const milestone = MILESTONES.find((it) => !count.milestones[it]) ?? count.stopAt;
  const nation = {
    districts: reports.map((it) => briefOf(it, count.stopAt)),
    milestone,
    stopAt: count.stopAt,
    free,
    memo,
  };
  const chosen = sharingOf(count.settings.strategy)(nation);
  const isStalled = chosen.grants.length === 0 && nation.districts.every((brief) => brief.flying === 0);
  // A forecast may be wrong about what can help, and must never be able to stop a count.
  const shared = isStalled ? shareInListedOrder(nation) : chosen;
  // A lone district has no others to leave shut, so its contests are served together from the start.
  return milestone === 'national' && reports.length > 1 ? { ...shared, ownFirst: true } : shared;
}

/** Shares `free` stations out by the election's strategy, and those left over among districts that count all. */
export function share(
  count: NationCount,
  reports: readonly Report[],
  free: Map<string, number>,
  memo: Json,
): Allotted {
  const chosen: Allotted = count.hasStopped ? { grants: [] } : shareForProofs(count, reports, free, memo);
  if (!count.countsOn) return chosen;
  const grants = [...chosen.grants];
  const given = (site: string, district?: number): number =>
    sumOf(grants, (it) => (it.site === site && it.district === (district ?? it.district) ? it.jobs : 0));
  reports.forEach(({ countAll, sites }, district) => {
    for (const { site, spare } of countAll ? sites : []) {
      const jobs = Math.min(spare - given(site, district), (free.get(site) ?? 0) - given(site));
      if (jobs > 0) grants.push({ district, site, jobs });
    }
  });
  return { ...chosen, grants };
}

export function ordersOf(round: number, { grants, advice, ownFirst }: Allotted): Order[] {
  const jobs = new Map<number, [string, number][]>();
  for (const { district, site, jobs: change } of grants) {
    jobs.set(district, [...(jobs.get(district) ?? []), [site, change]]);
  }
  return [...jobs].map(([district, changes]) => ({
    round,
    district,
    jobs: changes,
    advice: advice?.get(district),
    ownFirst,
  }));
}

/** The next round, or `null` if there is nothing to order yet. The milestones must be up to date. */
export function stepNation(
  count: NationCount,
  reports: readonly Report[],
  last: Round,
  staffing: Staffing,
): Round | null {
  if (unanswered(last, reports).length > 0) return null;
  const number = reports.reduce((latest, report) => Math.max(latest, report.round), last.number) + 1;
  const roundOf = (orders: Order[], memo: Json): Round | null =>
    orders.length > 0 ? { number, orders, memo } : null;

  // An order with no jobs still makes a district withdraw what is not wanted.
  const isWanted = (report: Report): boolean =>
    hasWork(report, count) || (count.state === 'counting' && (report.countAll || count.stopAt === 'full'));
  const hasUnwanted = (load: SiteLoad): boolean =>
    (count.cancelled ? load.out : unclaimed(load) + load.secondEntries) > 0;
  const recalls: Order[] = [];
  reports.forEach((report, district) => {
    if (!isWanted(report) && report.sites.some(hasUnwanted))
      recalls.push({ round: number, district, jobs: [] });
  });
  if (recalls.length > 0 || count.state !== 'counting') return roundOf(recalls, last.memo);

  const balance = balances(reports, staffing.stations);
  const surplus = staffing.trim ? trims(reports, balance) : [];
  if (surplus.length > 0) return roundOf(ordersOf(number, { grants: surplus }), last.memo);
  const free = new Map([...balance].filter(([, stations]) => stations > 0));
  if (free.size === 0) return null;
  const chosen = share(count, reports, free, last.memo);
  return roundOf(ordersOf(number, chosen), chosen.memo ?? last.memo);
}
