import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Backend, mapInTurn } from '#service';
import { DistrictSteps } from '../districts/district-steps';
import { ShardSweeps } from '../districts/shard-sweeps';
import { NationalSteps } from '../nation/national-steps';
import { Ownership } from '../ownership/ownership';
import { Repeater } from '../repeater';

/** Between the sweeps of elections with work to do, and between the thorough ones of all elections. */
const ACTIVE_MS = 1_000;
const THOROUGH_MS = 30_000;

/** Steps what this coordinator owns by the clock, so that a lost job only ever delays a count. */
@Injectable()
export class Sweeps implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly repeaters: readonly Repeater[];
  /** The election and shard of each sweep under way. A slow one must not hold up the others. */
  private readonly running = new Set<string>();

  constructor(
    private readonly backend: Backend,
    private readonly ownership: Ownership,
    private readonly shards: ShardSweeps,
    private readonly districts: DistrictSteps,
    private readonly nation: NationalSteps,
  ) {
    this.repeaters = [
      new Repeater(backend, ACTIVE_MS, () => this.sweepActive()),
      new Repeater(backend, THOROUGH_MS, () => this.sweepAll()),
    ];
  }

  onApplicationBootstrap(): void {
    for (const repeater of this.repeaters) void repeater.start();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.repeaters.map((it) => it.stop()));
  }

  private async sweepActive(): Promise<void> {
    const active = await this.backend.store.registry.active();
    const { shards, isNational } = this.ownership.holdings;
    this.ownership.isBusy = active.length > 0;
    for (const election of active) for (const shard of shards) this.start(election, shard);
    if (isNational) this.backend.chores.add(this.nation.runAll());
  }

  private start(election: string, shard: number): void {
    const key = `${election} ${shard}`;
    if (this.running.has(key)) return;
    this.running.add(key);
    this.backend.chores.add(this.shards.run(election, shard, false).finally(() => this.running.delete(key)));
  }

  private async sweepAll(): Promise<void> {
    const { store } = this.backend;
    const all = await store.registry.all();
    for (const election of all) {
      await mapInTurn(this.ownership.holdings.shards, 4, (shard) => this.shards.run(election, shard, true));
      if (this.ownership.holdings.isNational) await this.nation.run(election, true);
    }
    const active = new Set(await store.registry.active());
    this.districts.keepOnly(active);
    this.nation.keepOnly(active);
    for (const { election, districts } of this.ownership.holdings.isNational
      ? await store.registry.oldDrafts()
      : []) {
      await store.purge(election, districts);
      await store.registry.forgetDraft(election);
    }
  }
}
