import { hasWork, isSameStation, nameKey, type DistrictSummary, type NationCount } from '#count';
import { sumOf } from '#election';
import type { ElectionSummary, Obstacle, Status } from '#protocol';
import { RECALL_SECONDS, type Attendee } from '#store';
import type { Backend } from './backend';
import { secondsSince } from './summaries';

/** What holds a district up and is not in its log. A lone entry's figures are, under its inspection. */
export type Stall = { readonly district: number } & (
  | { readonly obstacle: Obstacle }
  | { readonly loneEntry: number; readonly site: string; readonly busy?: true }
);

export interface Stalls {
  readonly all: readonly Stall[];
  /** The sites at which the count waits in vain. */
  readonly unstaffed: ReadonlySet<string>;
}

const LEAST_PATIENCE_SECONDS = 3;
/** A second entry that has waited so many leases while a station stood idle is overdue. */
const OVERDUE_LEASES = 5;
/** Heartbeats can keep a box for ever. With the usual lease this is an hour, which few hand counts need. */
const LONG_HELD_LEASES = 30;

/** The first entrants that are enrolled, where a live station has the name of one: as in a claim, they are then two. */
async function namesakesAmong(
  { store }: Backend,
  districts: readonly DistrictSummary[],
  live: readonly Attendee[],
): Promise<Set<string>> {
  const entrants = districts.flatMap(({ sites }) => sites.flatMap((it) => it.entrants));
  const ids = new Map(entrants.map(({ id, name }) => [id, nameKey(name)]));
  const byName = new Map<string, string[]>();
  for (const [id, name] of ids) byName.set(name, [...(byName.get(name) ?? []), id]);
  const isShared = ({ station }: Attendee): boolean =>
    byName.get(nameKey(station.name))?.some((id) => id !== station.id) === true;
  return new Set(live.some(isShared) ? (await store.members.list('station')).map(({ id }) => id) : []);
}

function stallsAtSites(
  nation: NationCount,
  districts: readonly DistrictSummary[],
  live: readonly Attendee[],
  namesakes: ReadonlySet<string>,
  now: number,
): Stalls {
  const bySite = new Map<string, Attendee[]>();
  for (const it of live) bySite.set(it.site, bySite.get(it.site)?.concat(it) ?? [it]);
  const idle = new Map([...bySite].map(([site, here]) => [site, sumOf(here, (it) => it.concurrency)]));
  for (const { site, held } of districts.flatMap(({ sites }) => sites))
    idle.set(site, (idle.get(site) ?? 0) - held);
  const isOlder = (time: string, leases: number): boolean =>
    Date.parse(time) < now - leases * nation.settings.leaseSeconds * 1000;
  const [all, unstaffed] = [new Array<Stall>(), new Set<string>()];
  districts.forEach((summary, district) => {
    const isWanted = hasWork(summary, nation);
    for (const { site, spare, out, recounts, entrants, longestHeld } of summary.sites) {
      if ((isWanted ? out : recounts) === 0) continue;
      const here = bySite.get(site) ?? [];
      if (here.length === 0 && !unstaffed.has(site)) {
        unstaffed.add(site);
        all.push({ district, obstacle: { kind: 'no-station', site } });
      }
      if (here.length > 0 && spare === 0 && longestHeld && isOlder(longestHeld.since, LONG_HELD_LEASES))
        all.push({ district, obstacle: { kind: 'long-held', ...longestHeld } });
      for (const { inspection: loneEntry, waitingSince, ...first } of entrants) {
        const namesake = namesakes.has(first.id) ? first.id : undefined;
        if (here.every(({ station }) => isSameStation(first, { ...station, namesake })))
          all.push({ district, site, loneEntry });
        else if (waitingSince && isOlder(waitingSince, OVERDUE_LEASES) && (idle.get(site) ?? 0) > 0)
          all.push({ district, site, loneEntry, busy: true });
      }
    }
  });
  return { all, unstaffed };
}

/** Why a count cannot advance, besides what its districts list. Stations get a lease's time to come, within limits. */
export async function findStalls(
  backend: Backend,
  nation: NationCount,
  districts: readonly DistrictSummary[],
  failure: string | undefined,
): Promise<Stalls> {
  const patience = Math.min(RECALL_SECONDS, Math.max(LEAST_PATIENCE_SECONDS, nation.settings.leaseSeconds));
  const isEarly = Math.min(secondsSince(backend, nation), process.uptime()) < patience;
  const hasRecounts = districts.some(({ sites }) => sites.some(({ recounts }) => recounts > 0));
  const isAtRest = nation.state !== 'counting' && !(nation.state === 'finished' && hasRecounts);
  const district = Math.max(
    0,
    districts.findIndex((it) => hasWork(it, nation)),
  );
  const all: Stall[] =
    failure === undefined ? [] : [{ district, obstacle: { kind: 'failure', cause: failure } }];
  if (isEarly || isAtRest) return { all, unstaffed: new Set() };
  const { presence, owners } = backend.store;
  const [live, hasCoordinator] = await Promise.all([presence.live(patience), owners.hasCoordinator()]);
  if (!hasCoordinator && nation.state === 'counting')
    all.push({ district, obstacle: { kind: 'no-coordinator' } });
  const namesakes = await namesakesAmong(backend, districts, live);
  const atSites = stallsAtSites(nation, districts, live, namesakes, backend.store.clock.now());
  return { ...atSites, all: [...all, ...atSites.all] };
}

/** Whether only a supervisor can move the count on: no district that it needs has a box to send out. */
function awaitsSupervisor(nation: NationCount, districts: readonly DistrictSummary[]): boolean {
  const wanted = districts.filter((it) => hasWork(it, nation));
  const isStuck = ({ sites }: DistrictSummary): boolean => sites.every(({ spare, out }) => spare + out === 0);
  return nation.stopAt === 'national' ? wanted.every(isStuck) : wanted.some(isStuck);
}

/** What an election's summary says of the supervisor's list. */
export function signsOf(
  nation: NationCount,
  districts: readonly DistrictSummary[],
  { all }: Stalls,
): Pick<ElectionSummary, 'attention' | 'stalled'> {
  const attention = all.length + sumOf(districts, (it) => it.attention);
  const isStalled = all.length > 0 || (nation.state === 'counting' && awaitsSupervisor(nation, districts));
  return { ...(attention > 0 && { attention }), ...(isStalled && { stalled: true }) };
}

/** The status with its stalls counted among the items for a supervisor. No pace says when a stall ends. */
export function withStalls(
  status: Status,
  nation: NationCount,
  summaries: readonly DistrictSummary[],
  stalls: Stalls,
): Status {
  const { all, unstaffed } = stalls;
  const signs = signsOf(nation, summaries, stalls);
  if (!signs.stalled) return { ...status, ...signs };
  const items = summaries.map(() => 0);
  for (const { district } of all) items[district]++;
  const districts = status.districts.map((district, place) => {
    const loads = hasWork(summaries[place], nation) ? summaries[place].sites : [];
    const sites = loads
      .filter(({ site, spare, out }) => unstaffed.has(site) && spare + out > 0)
      .map((it) => it.site);
    if (items[place] + sites.length === 0) return district;
    return {
      ...district,
      attention: district.attention + items[place],
      ...(sites.length > 0 && { unstaffed: sites }),
    };
  });
  return { ...status, ...signs, districts, secondsLeft: null };
}
