import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { masterOf, singleUseConnection, type Client } from './connection';
import { TooFewReplicas, Unavailable } from './errors';
import { EVEN_IF_FULL, script } from './script';

const WAIT_MS = 2_000;
/** How long a caller waits for replicas that were missing the last time. */
const GRACE_MS = 200;

/** Looks on a master for what the caller wrote. */
export type Check = (master: Redis) => Promise<boolean>;

// WAIT covers only what came before its own connection's last write.
const touch = script<null>(`${EVEN_IF_FULL} redis.call('SET', KEYS[1], 1) redis.call('DEL', KEYS[1])`);

interface Waiter {
  readonly key: string;
  readonly check?: Check;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

/**
 * One master's `WAIT`s, one at a time, each for all who came before it. A check and its `WAIT` go over one
 * connection that never reconnects, so both are answered by the same server, whatever fails over meanwhile.
 */
class MasterWaits {
  private connection: Redis | null = null;
  private waiters: Waiter[] = [];
  private running = false;
  /** What the last `WAIT` found, if it failed. */
  shortage: TooFewReplicas | null = null;

  constructor(
    private readonly connect: () => Redis,
    private readonly wanted: number,
  ) {}

  async wait(key: string, check?: Check): Promise<void> {
    const held = new Promise<void>((resolve, reject) => this.waiters.push({ key, check, resolve, reject }));
    if (!this.running) void this.drain();
    if (this.shortage) await Promise.race([held, sleep(GRACE_MS)]);
    if (this.shortage) throw this.shortage;
    return held;
  }

  close(): void {
    this.connection?.disconnect();
    this.connection = null;
  }

  private async drain(): Promise<void> {
    this.running = true;
    while (this.waiters.length > 0) {
      const batch = this.waiters.splice(0);
      try {
        await this.waitFor(batch);
      } catch (error) {
        this.shortage = error instanceof TooFewReplicas ? error : null;
        if (!this.shortage) this.close();
        // Those who came meanwhile would only wait as long again for the same answer.
        for (const { reject } of [...batch, ...this.waiters.splice(0)]) reject(error);
      }
    }
    this.running = false;
  }

  private async waitFor(batch: readonly Waiter[]): Promise<void> {
    if (this.connection?.status === 'end') this.connection = null;
    const master = (this.connection ??= this.connect());
    const [found] = await Promise.all([
      Promise.all(batch.map(({ check }) => check?.(master) ?? true)),
      touch(master, [batch[0].key], []),
    ]);
    const holders = await master.wait(this.wanted, WAIT_MS);
    if (holders < this.wanted) throw new TooFewReplicas(holders, this.wanted);
    this.shortage = null;
    batch.forEach(({ resolve, reject }, place) =>
      found[place]
        ? resolve()
        : reject(new Unavailable('Redis failed over before its replicas had the write.')),
    );
  }
}

/** Waits until writes are on as many replicas as the URL asks for, without holding up any other command. */
export class Replicas {
  private readonly masters = new Map<string, MasterWaits>();

  constructor(
    private readonly client: Client,
    readonly wanted: number,
  ) {}

  /** Resolves once the replicas hold all that the master of `scratch`, a key that nothing is kept in, has now. */
  async confirm(scratch: string, check?: Check): Promise<void> {
    if (this.wanted > 0) await this.at(scratch).wait(scratch, check);
  }

  /** Fails if the replicas were missing and still are, so that no write is made only to be refused. */
  async expect(scratch: string): Promise<void> {
    if (this.at(scratch).shortage) await this.confirm(scratch);
  }

  close(): void {
    for (const master of this.masters.values()) master.close();
  }

  private at(key: string): MasterWaits {
    const name = masterOf(this.client, key);
    let master = this.masters.get(name);
    if (!master) {
      master = new MasterWaits(() => singleUseConnection(this.client, name), this.wanted);
      this.masters.set(name, master);
    }
    return master;
  }
}
