import { randomUUID } from 'node:crypto';
import { createRedisBackend, ErrorCode, Queue, Worker, type Job, type QueueOptions } from 'bullmq';
import type { Cluster, Redis } from 'ioredis';
import { NEVER_GIVE_UP, PREFIX, siteQueue, type InspectJob } from './jobs';
import { inTime } from './time-limit';

export const QUEUE_OPTIONS = {
  prefix: PREFIX,
  // Nobody listens to BullMQ's events, and they would cost memory at every site.
  streams: { events: { maxLen: 100 } },
  // The service checks Redis's settings once. Each site's queue would only repeat its warnings.
  skipVersionCheck: true,
} satisfies Partial<QueueOptions>;
export const ONCE = { removeOnComplete: true, removeOnFail: true } as const;
/** How long the API may hold a job between taking it and recording the claim. */
const HANDOVER_MS = 5_000;
const LOST: readonly unknown[] = [
  ErrorCode.JobNotExist,
  ErrorCode.JobLockNotExist,
  ErrorCode.JobNotInState,
  ErrorCode.JobLockMismatch,
];

/** A job that the API has taken for a station. One of its methods must be called. */
export interface Taken {
  readonly job: InspectJob;
  putBack(): Promise<void>;
  drop(): Promise<void>;
}

/** A handover that took too long has lost its job to the queue. That is no fault: the log refuses a second claim. */
async function unlessLost(move: Promise<unknown>): Promise<void> {
  await inTime(move).catch((error: unknown) => {
    if (!LOST.includes((error as { code?: ErrorCode }).code)) throw error;
  });
}

/** The inspections of one site. A job's id is its inspection's, so adding one that is there does nothing. */
export class SiteQueue {
  readonly queue: Queue<InspectJob>;
  private taker: Worker<InspectJob> | null = null;

  constructor(
    private readonly connection: Redis | Cluster,
    site: string,
    private readonly onError: (error: Error) => void,
  ) {
    this.queue = new Queue<InspectJob>(siteQueue(site), { connection, ...QUEUE_OPTIONS }).on(
      'error',
      onError,
    );
  }

  async add(jobs: readonly InspectJob[]): Promise<void> {
    // The connection batches them, for less than `addBulk` takes to build its pipeline.
    await inTime(Promise.all(jobs.map((job) => this.queue.add('inspect', job, { ...ONCE, jobId: job.id }))));
  }

  /** A job that a worker has locked stays; the log then refuses its claim. */
  async remove(id: string): Promise<void> {
    await inTime(this.queue.remove(id, { removeChildren: false }));
  }

  /** Those that are not in the queue. Nearly always all are, and then one question settles it. */
  async absent(ids: readonly string[]): Promise<string[]> {
    const count = (some: readonly string[]): Promise<number> =>
      inTime(this.connection.exists(some.map((id) => this.queue.toKey(id))));
    if (ids.length === 0 || (await count(ids)) === ids.length) return [];
    const there = await Promise.all(ids.map((id) => count([id])));
    return ids.filter((_, place) => there[place] === 0);
  }

  async take(): Promise<Taken | null> {
    const token = randomUUID();
    const job: Job<InspectJob> | undefined = await inTime(this.worker().getNextJob(token, { block: false }));
    if (!job) return null;
    return {
      job: job.data,
      putBack: () => unlessLost(job.moveToWait(token)),
      drop: () => unlessLost(job.moveToCompleted(null, token, false)),
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.taker?.close(true), this.queue.close()]);
  }

  private worker(): Worker<InspectJob> {
    if (this.taker) return this.taker;
    const options = {
      connection: this.connection,
      ...QUEUE_OPTIONS,
      lockDuration: HANDOVER_MS,
      stalledInterval: 2_000,
      ...NEVER_GIVE_UP,
    };
    // It never blocks, so it shares the one connection, however many sites there are.
    this.taker = new Worker<InspectJob>(this.queue.name, null, options, (name, given) =>
      createRedisBackend(name, given),
    );
    this.taker.on('error', this.onError).startStalledCheckTimer().catch(this.onError);
    return this.taker;
  }
}
