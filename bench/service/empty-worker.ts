// Bare BullMQ workers whose jobs do nothing, in a process of their own. It sends a message when all are done.
import { Worker } from 'bullmq';
import { clientOf } from './redis-client';

export interface EmptyTask {
  readonly jobs: number;
  readonly workers: number;
  readonly concurrency: number;
}

const { redis, jobs, workers, concurrency } = JSON.parse(process.argv[2]) as EmptyTask & { redis: string };
const connection = clientOf(redis);
let done = 0;
const started = Array.from({ length: workers }, () =>
  new Worker('bare', () => Promise.resolve(), { connection, concurrency })
    .on('completed', () => ++done === jobs && process.send?.('done'))
    .waitUntilReady(),
);
process.on('disconnect', () => process.exit());
void Promise.all(started).then(() => process.send?.('ready'));
