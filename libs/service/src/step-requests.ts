import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { NationCount } from '#count';
import { sumOf } from '#election';
import { SHARDS, shardOf, type Queues } from '#queues';
import type { Store } from '#store';
import type { Chores } from './chores';

const GATHER_MS = { most: 100, step: 10 };
/** A process that works for less than this share of the time has nothing else to do. */
const IDLE = 0.25;

/** A step costs about the same for one result as for many, and a process that is busy loses nothing by gathering them. */
async function whileBusy(): Promise<void> {
  for (const end = performance.now() + GATHER_MS.most; performance.now() < end;) {
    const before = performance.eventLoopUtilization();
    await sleep(GATHER_MS.step);
    if (performance.eventLoopUtilization(before).utilization < IDLE) return;
  }
}

/** Asks the coordinators for steps. What comes in while one batch of jobs is on its way goes out in the next. */
export class StepRequests {
  private dirty = new Map<string, { election: string; shard: number; districts: Set<number> }>();
  private nations = new Set<string | undefined>();
  private sending = false;

  constructor(
    private readonly store: Store,
    private readonly queues: Queues,
    private readonly chores: Chores,
  ) {}

  /** Its log or its allowance has changed. */
  markDirty(election: string, district: number): void {
    const shard = shardOf(election, district);
    const key = `${election}.${shard}`;
    const entry = this.dirty.get(key) ?? { election, shard, districts: new Set<number>() };
    this.dirty.set(key, entry);
    entry.districts.add(district);
    this.send();
  }

  /** A district has news; or, with no election, a station has come. */
  nation(election?: string): void {
    this.nations.add(election);
    this.send();
  }

  /** The election is new, or its own log has changed: every shard checks its districts. */
  sweep({
    id: election,
    districts,
  }: Pick<NationCount, 'id'> & { readonly districts: { length: number } }): void {
    const shards = Array.from({ length: Math.min(SHARDS, districts.length) }, (_, it) =>
      shardOf(election, it),
    );
    this.chores.add(this.store.registry.setActive(election, true));
    this.chores.add(Promise.all(shards.map((shard) => this.queues.stepShard(shard, { election }))));
    this.nation(election);
  }

  private send(): void {
    if (this.sending) return;
    this.sending = true;
    this.chores.add(this.sendAll());
  }

  private async sendAll(): Promise<void> {
    try {
      await nextTurn();
      while (this.dirty.size + this.nations.size > 0) {
        const [dirty, nations] = [[...this.dirty.values()], [...this.nations]];
        [this.dirty, this.nations] = [new Map(), new Set()];
        await Promise.all([
          ...dirty.map(({ election, shard, districts }) =>
            this.queues.stepShard(shard, { election, districts: [...districts] }),
          ),
          ...nations.map((election) => this.queues.stepNation({ election })),
        ]);
        if (sumOf(dirty, (it) => it.districts.size) > 1) await whileBusy();
      }
    } finally {
      this.sending = false;
    }
  }
}
