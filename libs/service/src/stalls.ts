import { hasReached, isSameStation, type DistrictSummary, type NationCount } from '#count';
import type { Obstacle, Status } from '#protocol';
import { RECALL_SECONDS, type Attendee } from '#store';
import type { Backend } from './backend';
import { secondsSince } from './summaries';

/** What holds a district up and is not in its log. A lone entry's figures are, under its inspection. */
export type Stall = { readonly district: number } & (
  { readonly obstacle: Obstacle } | { readonly loneEntry: number; readonly site: string }
);

export interface Stalls {
  readonly all: readonly Stall[];
  /** The sites at which the count waits in vain. */
  readonly unstaffed: ReadonlySet<string>;
}

const LEAST_PATIENCE_SECONDS = 3;

function canEnterAfter(first: Attendee['station'], here: readonly Attendee[]): boolean {
  const namesake = here.some(({ station }) => station.id === first.id) ? first.id : undefined;
  return here.some(({ station }) => !isSameStation(first, { ...station, namesake }));
}

function wantsBallots({ stopAt }: NationCount, district: DistrictSummary): boolean {
  return !hasReached(district, stopAt);
}

function stallsAtSites(
  nation: NationCount,
  districts: readonly DistrictSummary[],
  live: readonly Attendee[],
): Stalls {
  const bySite = new Map<string, Attendee[]>();
  for (const it of live) bySite.set(it.site, bySite.get(it.site)?.concat(it) ?? [it]);
  const [all, unstaffed] = [new Array<Stall>(), new Set<string>()];
  districts.forEach((summary, district) => {
    const isWanted = nation.state === 'counting' && wantsBallots(nation, summary);
    for (const { site, out, recounts, entrants } of summary.sites) {
      if ((isWanted ? out : recounts) === 0) continue;
      const here = bySite.get(site) ?? [];
      if (here.length === 0 && !unstaffed.has(site)) {
        unstaffed.add(site);
        all.push({ district, obstacle: { kind: 'no-station', site } });
      }
      for (const first of entrants)
        if (!canEnterAfter(first, here)) all.push({ district, site, loneEntry: first.inspection });
    }
  });
  return { all, unstaffed };
}

/** Why a count cannot advance, besides what its districts list. Stations get a lease's time to come, within limits. */
export async function findStalls(
  { store }: Backend,
  nation: NationCount,
  districts: readonly DistrictSummary[],
  failure: string | undefined,
): Promise<Stalls> {
  const patience = Math.min(RECALL_SECONDS, Math.max(LEAST_PATIENCE_SECONDS, nation.settings.leaseSeconds));
  const isEarly = Math.min(secondsSince(nation), process.uptime()) < patience;
  const isAtRest = nation.state === 'paused' || nation.state === 'cancelled';
  const district = Math.max(
    0,
    districts.findIndex((it) => wantsBallots(nation, it)),
  );
  const all: Stall[] =
    failure === undefined ? [] : [{ district, obstacle: { kind: 'failure', cause: failure } }];
  if (isEarly || isAtRest) return { all, unstaffed: new Set() };
  const [live, hasCoordinator] = await Promise.all([
    store.presence.live(patience),
    store.presence.hasCoordinator(),
  ]);
  if (!hasCoordinator && nation.state === 'counting')
    all.push({ district, obstacle: { kind: 'no-coordinator' } });
  const atSites = stallsAtSites(nation, districts, live);
  return { ...atSites, all: [...all, ...atSites.all] };
}

/** Whether only a supervisor can move the count on: no district that it needs has a box to send out. */
function awaitsSupervisor(nation: NationCount, districts: readonly DistrictSummary[]): boolean {
  const wanted = districts.filter((it) => wantsBallots(nation, it));
  const isStuck = ({ sites }: DistrictSummary): boolean => sites.every(({ spare, out }) => spare + out === 0);
  return nation.stopAt === 'national' ? wanted.every(isStuck) : wanted.some(isStuck);
}

/** The status with its stalls counted among the items for a supervisor. No pace says when a stall ends. */
export function withStalls(
  status: Status,
  nation: NationCount,
  summaries: readonly DistrictSummary[],
  { all, unstaffed }: Stalls,
): Status {
  if (all.length === 0)
    return awaitsSupervisor(nation, summaries) ? { ...status, secondsLeft: null } : status;
  const items = summaries.map(() => 0);
  for (const { district } of all) items[district]++;
  const districts = status.districts.map((district, place) => {
    const loads = wantsBallots(nation, summaries[place]) ? summaries[place].sites : [];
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
  return { ...status, districts, secondsLeft: null };
}
