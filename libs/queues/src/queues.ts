import { Queue } from 'bullmq';
import type { Cluster, Redis } from 'ioredis';
import { STEP_QUEUE, type Step } from './jobs';
import { QUEUE_OPTIONS, SiteQueue } from './site-queue';
import { inTime } from './time-limit';

const NEWS = 'clinch:jobs';

/** The one way to BullMQ. Everything in a queue is derived from the logs, and a sweep puts back what is lost. */
export class Queues {
  readonly steps: Queue<Step>;
  private readonly sites = new Map<string, SiteQueue>();
  private subscriber: Redis | Cluster | null = null;

  /** Takes over `connection`, which must wait for Redis instead of failing. */
  constructor(
    readonly connection: Redis | Cluster,
    private readonly onError: (error: Error) => void,
  ) {
    // Every queue listens to the one connection, and there is a queue for each site.
    connection.setMaxListeners(0).on('error', onError);
    this.steps = new Queue<Step>(STEP_QUEUE, { connection, ...QUEUE_OPTIONS }).on('error', onError);
  }

  site(name: string): SiteQueue {
    let queue = this.sites.get(name);
    if (!queue) this.sites.set(name, (queue = new SiteQueue(this.connection, name, this.onError)));
    return queue;
  }

  /** Like wake-ups merge while they wait. One that comes while its like is running is kept for afterwards. */
  async wake(steps: readonly Step[]): Promise<void> {
    const jobs = steps.map((data) => {
      const id = `${data.election}-${data.kind}-${data.kind === 'districts' ? data.lane : ''}`;
      const deduplication = { id, keepLastIfActive: data.kind !== 'sweep' };
      return { name: data.kind, data, opts: { deduplication, removeOnComplete: true, removeOnFail: 100 } };
    });
    if (jobs.length > 0) await inTime(this.steps.addBulk(jobs));
  }

  /** Tells the APIs that a site has a new job, so that long polls need not wait for their next look. */
  async announce(site: string): Promise<void> {
    await inTime(this.connection.publish(NEWS, JSON.stringify(site)));
  }

  async onAnnounce(listener: (site: string) => void): Promise<void> {
    // A cluster duplicates and subscribes just as a single Redis does.
    const subscriber = (this.subscriber = (this.connection as Redis).duplicate());
    subscriber.on('error', this.onError).on('message', (_, site) => listener(JSON.parse(site) as string));
    await subscriber.subscribe(NEWS);
  }

  async close(): Promise<void> {
    const queues = [this.steps, ...this.sites.values()];
    await inTime(Promise.all(queues.map((queue) => queue.close())), 2_000).catch(this.onError);
    this.subscriber?.disconnect();
    this.connection.disconnect();
  }
}
