import { Queue } from 'bullmq';
import { countThroughRedis, type CountTask } from '../service/count';
import type { EmptyTask } from '../service/empty-worker';
import { answerOf, Rig } from '../service/processes';
import { clientOf } from '../service/redis-client';
import { printTable } from '../table';

const STAFF = { workers: 16, concurrency: 64 };
const BATCH = 1_000;

/** Empty jobs a second, from the first being added to the last being completed. */
async function bareRate(rig: Rig): Promise<number> {
  const task: EmptyTask = { jobs: 60_000, ...STAFF };
  const done = answerOf(await rig.fork('empty-worker.js', task));
  const connection = clientOf(rig.redis);
  const queue = new Queue('bare', { connection });
  const batch = Array.from({ length: BATCH }, () => ({
    name: 'empty',
    data: {},
    opts: { removeOnComplete: true },
  }));
  await queue.waitUntilReady();
  const started = performance.now();
  for (let added = 0; added < task.jobs; added += BATCH) await queue.addBulk(batch);
  await done;
  const seconds = (performance.now() - started) / 1000;
  await queue.close();
  connection.disconnect();
  await rig.stopProcesses();
  return task.jobs / seconds;
}

const ELECTION = { seed: 1, districts: 60, boxesPerDistrict: 1_000, ballotsPerBox: 600 };
const BUSY = { ...STAFF, election: ELECTION, stopAt: 'districts', watched: false } as const;
const ALONE = {
  ...BUSY,
  workers: 1,
  concurrency: 1,
  election: { ...ELECTION, districts: 10, boxesPerDistrict: 200 },
};
/** A machine's speed drifts, so each count is set against the bare run just before it. */
const TASKS: readonly CountTask[] = [1, 1, 1, 2, 4].map((coordinators) => ({ ...BUSY, coordinators }));

export function run(): Promise<void> {
  return Rig.run(async (rig) => {
    const rows: (string | number)[][] = [];
    for (const task of [...TASKS, { ...ALONE, coordinators: 1 }]) {
      const stations = task.workers * task.concurrency;
      const bare = stations > 1 ? await bareRate(rig) : null;
      const { inspections, seconds, median, p99 } = await countThroughRedis(rig, task);
      const rate = inspections / seconds;
      const against = bare === null ? ['', ''] : [bare.toFixed(0), (rate / bare).toFixed(2)];
      rows.push([
        task.coordinators,
        stations,
        rate.toFixed(0),
        ...against,
        median.toFixed(1),
        p99.toFixed(1),
      ]);
    }
    const waits = ['Result to next job: median, ms', '99th percentile, ms'];
    printTable(
      ['Coordinators', 'Stations', 'Inspections a second', 'Bare jobs a second', 'Ratio', ...waits],
      rows,
    );
  });
}
