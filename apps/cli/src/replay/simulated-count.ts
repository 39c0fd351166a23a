import { setTimeout as sleep } from 'node:timers/promises';
import { SimulatedBallots } from '#dispatch';
import type { PastElection } from '#election';
import type { Status } from '#protocol';
import { Elections, firstLines, newOrigin, Views, WorkerStation, type Backend } from '#service';
import { orExitRefused } from '../exit';
import type { Shutdown } from '../serve/shutdown';
import { sitesOf } from './sites';

export interface Staff {
  /** At each site. */
  readonly stations: number;
  /** How long a station takes over a ballot. */
  readonly msPerBallot: number;
}

export interface SimulatedCount {
  readonly id: string;
  look(): Promise<Status>;
}

/** Starts a past election through the real queues. Only the stations, which are BullMQ workers, get its contents. */
export async function startSimulatedCount(
  shutdown: Shutdown,
  backend: Backend,
  { document, contents }: PastElection,
  { stations, msPerBallot }: Staff,
): Promise<SimulatedCount> {
  const election = orExitRefused(firstLines(document, newOrigin(backend.store, 'simulation')));
  const ballots = new SimulatedBallots(document.districts, contents);
  // A second entry must come from another station.
  const { entries = 1 } = document;
  const workers = sitesOf(document).flatMap((site) =>
    Array.from(
      { length: entries },
      (_, entry) =>
        new WorkerStation(backend, {
          name: `simulated station ${entry + 1}`,
          site,
          concurrency: Math.ceil(stations / entries),
          lockSeconds: 30,
          async inspect(inspection) {
            // Simulated figures must never reach another election.
            if (inspection.election !== election.id) return null;
            if (msPerBallot > 0) await sleep(msPerBallot * inspection.ballots);
            return ballots.inspect(inspection);
          },
        }),
    ),
  );
  shutdown.add(() => Promise.all(workers.map((worker) => worker.stop())));
  await Promise.all(workers.map((worker) => worker.start()));
  await new Elections(backend).create(election);
  const views = new Views(backend);
  return { id: election.id, look: async () => orExitRefused(await views.status(election.id)) };
}
