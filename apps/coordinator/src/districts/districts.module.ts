import { Module } from '@nestjs/common';
import { SHARDS } from '#queues';
import { OwnershipModule } from '../ownership/ownership.module';
import { DistrictSteps } from './district-steps';
import { ShardSweeps } from './shard-sweeps';
import { shardProcessor } from './shard.processor';

const PROCESSORS = Array.from({ length: SHARDS }, (_, shard) => shardProcessor(shard));

@Module({
  imports: [OwnershipModule],
  providers: [DistrictSteps, ShardSweeps, ...PROCESSORS],
  exports: [DistrictSteps, ShardSweeps],
})
export class DistrictsModule {}
