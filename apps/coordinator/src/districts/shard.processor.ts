import { Processor } from '@nestjs/bullmq';
import type { Type } from '@nestjs/common';
import { shardQueue, type ShardStep } from '#queues';
import { Backend } from '#service';
import { OwnedProcessor, STEP_WORKER } from '../ownership/owned.processor';
import { Ownership } from '../ownership/ownership';
import { ShardSweeps } from './shard-sweeps';
import { DistrictSteps } from './district-steps';

/** NestJS binds a processor's class to one queue, so each shard gets a class of its own. */
export function shardProcessor(shard: number): Type<OwnedProcessor<ShardStep>> {
  @Processor(shardQueue(shard), STEP_WORKER)
  class ShardProcessor extends OwnedProcessor<ShardStep> {
    constructor(
      backend: Backend,
      ownership: Ownership,
      private readonly districts: DistrictSteps,
      private readonly sweeps: ShardSweeps,
    ) {
      super(backend, ownership);
    }

    protected get isOwned(): boolean {
      return this.ownership.holdings.shards.includes(shard);
    }

    protected async take({ election, districts }: ShardStep): Promise<void> {
      if (districts) return this.districts.run(election, shard, districts);
      await this.sweeps.run(election, shard, true);
      // It may be waiting for these updates to record a milestone.
      this.backend.steps.nation(election);
    }

    protected passOn(step: ShardStep): Promise<void> {
      return this.backend.queues.stepShard(shard, step);
    }

    protected async handOver(): Promise<void> {
      if (!this.isOwned) return this.districts.giveUp(shard);
      for (const election of await this.backend.store.registry.active())
        await this.sweeps.run(election, shard, true);
    }
  }
  return ShardProcessor;
}
