import { claim, firstEntrant, questionsOn, submit, tidy, type Inspection, type StationName } from '#count';
import type { Election, PastElection } from '#election';
import type { Status } from '#protocol';
import { InProcessCount, type Listener } from './in-process-count';
import { SimulatedBallots } from './simulated-ballots';

export interface SimulationOptions {
  /** At each site; one by default, and two for double entry. */
  readonly stations?: number;
  /** Another number puts the ballots of each box in another order. */
  readonly shuffle?: number;
  readonly onEvent?: Listener['event'];
}

/** `time` is when `stopAt` was reached, in units of cost. */
export type Simulation = Status & { readonly time: number };

interface Site {
  readonly idle: StationName[];
  /** Waiting jobs, oldest first, each with its district. */
  readonly queue: Map<Inspection, number>;
}

interface Task {
  readonly ends: number;
  readonly site: Site;
  readonly station: StationName;
  readonly district: number;
  readonly inspection: Inspection;
}

/** Keeps the tasks sorted with the next to end last; of two that end together, the older ends first. */
function schedule(tasks: Task[], task: Task): void {
  let [low, high] = [0, tasks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tasks[middle].ends > task.ends) low = middle + 1;
    else high = middle;
  }
  tasks.splice(low, 0, task);
}

/** Counts an election on a virtual clock, on which a ballot takes as long as it costs. */
export function simulate(
  election: Election,
  contents: PastElection['contents'],
  options: SimulationOptions = {},
): Simulation {
  const perSite = Math.max(options.stations ?? 1, election.entries);
  const names = new Set(election.districts.flatMap(({ boxes }) => boxes.map(({ site }) => site)));
  const stations = new Map([...names].map((name) => [name, perSite]));
  const staff = (): StationName[] =>
    Array.from({ length: perSite }, (_, n) => ({ id: String(n), name: `simulated ${n + 1}` }));
  const sites = new Map<string, Site>([...names].map((name) => [name, { idle: staff(), queue: new Map() }]));
  const changedSites = new Set<Site>();
  const ballots = new SimulatedBallots(election.districts, contents, options.shuffle);
  const count = new InProcessCount(election, {
    event: options.onEvent,
    job(district, inspection) {
      const site = sites.get(election.districts[district].boxes[inspection.piece.box].site);
      if (!site) return;
      if (inspection.state === 'waiting') site.queue.set(inspection, district);
      else site.queue.delete(inspection);
      changedSites.add(site);
    },
  });
  const nation = count.nation.count;
  const tasks: Task[] = [];
  let now = 0;

  const start = (site: Site): void => {
    for (const [inspection, district] of site.queue) {
      const place = site.idle.findLastIndex(({ id }) => id !== firstEntrant(inspection)?.station);
      if (place < 0) continue;
      const [station] = site.idle.splice(place, 1);
      count.change(district, (draft) => claim(draft, nation, inspection.number, station));
      const { cost } = election.districts[district].boxes[inspection.piece.box];
      schedule(tasks, { ends: now + cost * inspection.piece.ballots, site, station, district, inspection });
    }
  };

  const finish = ({ site, station, district, inspection }: Task): void => {
    const { id, boxes } = election.districts[district];
    const { box, first, ballots: size } = inspection.piece;
    const figures = ballots.inspect({
      district: id,
      box: boxes[box].id,
      first,
      ballots: size,
      ...questionsOn(count.district(district), box),
    });
    const ticket = {
      inspection: inspection.number,
      station: station.id,
      lease: inspection.holder?.lease ?? '',
    };
    const stored = count.change(district, (draft) => submit(draft, nation, ticket, figures));
    if (!stored.ok) throw new Error(`Box ${boxes[box].id} of ${id}: ${stored.error.detail}`);
    site.idle.push(station);
    changedSites.add(site);
  };

  // Jobs in hand at the proof are finished and counted too, as they would be in a hall.
  for (;;) {
    count.step(stations, tidy(now));
    changedSites.forEach(start);
    changedSites.clear();
    const task = tasks.pop();
    if (!task) break;
    now = task.ends;
    finish(task);
  }
  const time = nation.milestones[nation.stopAt]?.seconds ?? tidy(now);
  return { ...count.status(now, perSite * sites.size), time };
}
