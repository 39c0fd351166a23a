import { Queue } from 'bullmq';
import { countThroughRedis, type CountTask } from '../service/count';
import type { EmptyTask } from '../service/empty-worker';
import { answerOf, Rig } from '../service/processes';
import { clientOf } from '../service/redis-client';
import { CONCURRENCY } from '../service/stations';
import { printTable } from '../table';

const STATIONS = 1_024;
const BATCH = 1_000;

/** Empty jobs a second, from the first being added to the last being completed. */
async function bareRate(rig: Rig): Promise<number> {
  const task: EmptyTask = { jobs: 60_000, workers: STATIONS / CONCURRENCY, concurrency: CONCURRENCY };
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
const BUSY: CountTask = { election: ELECTION, stopAt: 'districts', over: 'Redis', stations: STATIONS };
const ALONE = { ...BUSY, stations: 1, election: { ...ELECTION, districts: 10, boxesPerDistrict: 200 } };
const TASKS: readonly CountTask[] = [
  BUSY,
  BUSY,
  BUSY,
  { ...BUSY, over: 'HTTP' },
  ALONE,
  { ...ALONE, over: 'HTTP' },
];

export async function run(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const task of TASKS) {
    // A machine's speed drifts, so each count is set against the bare run just before it.
    const bare = task.stations > 1 ? await Rig.run(bareRate) : null;
    const { inspections, seconds, median, p99 } = await Rig.run((rig) => countThroughRedis(rig, task));
    const rate = inspections / seconds;
    const against = bare === null ? ['', ''] : [bare.toFixed(0), (rate / bare).toFixed(2)];
    rows.push([task.over, task.stations, rate.toFixed(0), ...against, median.toFixed(1), p99.toFixed(1)]);
  }
  const waits = ['Result to next job: median, ms', '99th percentile, ms'];
  printTable(['Over', 'Stations', 'Inspections a second', 'Bare jobs a second', 'Ratio', ...waits], rows);
}
