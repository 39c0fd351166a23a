import { Queue } from 'bullmq';
import { countThroughRedis } from '../service/count';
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

export function run(): Promise<void> {
  return Rig.run(async (rig) => {
    // The better of two, so that a slow moment does not flatter Clinch.
    const bare = Math.max(await bareRate(rig), await bareRate(rig));
    const stations = STAFF.workers * STAFF.concurrency;
    const rows = [['bare BullMQ, empty jobs', '', stations, bare.toFixed(0), '1.00', '', '']];
    const busy = {
      ...STAFF,
      election: { seed: 1, districts: 60, boxesPerDistrict: 1_000, ballotsPerBox: 600 },
    };
    const alone = {
      workers: 1,
      concurrency: 1,
      election: { ...busy.election, districts: 10, boxesPerDistrict: 200 },
    };
    for (const task of [
      ...[1, 2, 4].map((coordinators) => ({ ...busy, coordinators })),
      { ...alone, coordinators: 1 },
    ]) {
      const { inspections, seconds, median, p99 } = await countThroughRedis(rig, {
        ...task,
        stopAt: 'districts',
        watched: false,
      });
      const rate = inspections / seconds;
      const figures = [
        rate.toFixed(0),
        task.workers > 1 ? (rate / bare).toFixed(2) : '',
        median.toFixed(1),
        p99.toFixed(1),
      ];
      rows.push(['Clinch, inspections', task.coordinators, task.workers * task.concurrency, ...figures]);
    }
    printTable(
      [
        'What',
        'Coordinators',
        'Stations',
        'A second',
        '× bare',
        'Result to next job: median, ms',
        '99th percentile, ms',
      ],
      rows,
    );
  });
}
