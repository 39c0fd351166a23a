import { DelayedError, Worker } from 'bullmq';
import type { Cluster, Redis } from 'ioredis';
import { NEVER_GIVE_UP, PREFIX, siteQueue, type InspectJob } from './jobs';

export interface InspectWorkerOptions {
  readonly site: string;
  readonly concurrency: number;
  /** How long after the worker dies its jobs go to another station. */
  readonly lockSeconds: number;
  /** Resolves to `null` when the job is over, or to the seconds after which it is to come back. */
  readonly handle: (job: InspectJob) => Promise<number | null>;
}

export type InspectWorker = Pick<Worker, 'close' | 'waitUntilReady'>;

/** A station that is a BullMQ worker on its site's queue. */
export function startInspectWorker(
  connection: Redis | Cluster,
  { site, concurrency, lockSeconds, handle }: InspectWorkerOptions,
  onError: (error: Error) => void,
): InspectWorker {
  const lockDuration = lockSeconds * 1000;
  const options = {
    connection,
    prefix: PREFIX,
    concurrency,
    lockDuration,
    stalledInterval: Math.min(lockDuration, 5_000),
    ...NEVER_GIVE_UP,
  };
  const worker = new Worker<InspectJob>(
    siteQueue(site),
    async (job, token) => {
      const seconds = await handle(job.data);
      if (seconds === null) return;
      await job.moveToDelayed(Date.now() + seconds * 1000, token);
      throw new DelayedError();
    },
    options,
  );
  return worker.on('error', onError);
}
