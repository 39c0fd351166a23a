import { Worker } from 'bullmq';
import type { Cluster, Redis } from 'ioredis';
import { NEVER_GIVE_UP, PREFIX, siteQueue, type InspectJob } from './jobs';

export interface InspectWorkerOptions {
  readonly site: string;
  readonly concurrency: number;
  /** How long after the worker dies its jobs go to another station. */
  readonly lockSeconds: number;
  /** The job is complete when this resolves. */
  readonly handle: (job: InspectJob) => Promise<void>;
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
  return new Worker<InspectJob>(siteQueue(site), (job) => handle(job.data), options).on('error', onError);
}
