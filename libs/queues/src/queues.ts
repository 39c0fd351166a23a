import { Queue } from 'bullmq';
import type { Cluster, Redis } from 'ioredis';
import { NATION_QUEUE, SHARDS, shardQueue, type NationStep, type ShardStep } from './jobs';
import { ONCE, QUEUE_OPTIONS, SiteQueue } from './site-queue';
import { inTime } from './time-limit';

const NEWS = 'clinch:jobs';

/** The one way to BullMQ. Everything in a queue is derived from the logs, and a sweep puts back what is lost. */
export class Queues {
  readonly nation: Queue<NationStep>;
  readonly shards: readonly Queue<ShardStep>[];
  private readonly sites = new Map<string, SiteQueue>();
  private subscriber: Redis | Cluster | null = null;

  /** Takes over `connection`, which must wait for Redis instead of failing. */
  constructor(
    readonly connection: Redis | Cluster,
    private readonly onError: (error: Error) => void,
  ) {
    // Every queue listens to the one connection, and there is a queue for each site.
    connection.setMaxListeners(0).on('error', onError);
    const open = <Step>(name: string): Queue<Step> =>
      new Queue<Step>(name, { connection, ...QUEUE_OPTIONS }).on('error', onError);
    this.nation = open<NationStep>(NATION_QUEUE);
    this.shards = Array.from({ length: SHARDS }, (_, shard) => open<ShardStep>(shardQueue(shard)));
  }

  site(name: string): SiteQueue {
    let queue = this.sites.get(name);
    if (!queue) this.sites.set(name, (queue = new SiteQueue(this.connection, name, this.onError)));
    return queue;
  }

  async stepShard(shard: number, step: ShardStep): Promise<void> {
    await inTime(this.shards[shard].add(step.districts ? 'districts' : 'sweep', step, ONCE));
  }

  async stepNation(step: NationStep): Promise<void> {
    await inTime(this.nation.add('nation', step, ONCE));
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
    const queues = [this.nation, ...this.shards, ...this.sites.values()];
    await inTime(Promise.all(queues.map((queue) => queue.close())), 2_000).catch(this.onError);
    this.subscriber?.disconnect();
    this.connection.disconnect();
  }
}
