import { Injectable } from '@nestjs/common';
import type { NationCount } from '#count';
import { SHARDS, shardOf, shardQueue } from '#queues';
import { Backend, mapInTurn, requeueJobs } from '#service';
import type { Mark } from '#store';
import { StepRunner } from '../ownership/step-runner';
import { DistrictSteps } from './district-steps';

/** Compares a shard's updates and jobs with its logs, and so mends whatever a crash left half done. */
@Injectable()
export class ShardSweeps {
  constructor(
    private readonly backend: Backend,
    private readonly runner: StepRunner,
    private readonly districts: DistrictSteps,
  ) {}

  /** A `thorough` one compares hashes and not only lengths, which can differ only after a failover. */
  run(election: string, shard: number, thorough: boolean): Promise<void> {
    return this.runner.run({ election, queue: shardQueue(shard), kind: 'sweep' }, async (nation) => {
      const all: number[] = [];
      const first = (shard - shardOf(election, 0) + SHARDS) % SHARDS;
      for (let district = first; district < nation.districts.length; district += SHARDS) all.push(district);
      const [marks] = await Promise.all([
        this.backend.store.mailbox(election).marks(all),
        this.districts.readAllowances(election, all),
      ]);
      const isCurrent = await Promise.all(
        all.map((it, place) => this.isCurrent(nation, it, marks[place], thorough)),
      );
      const busy = all.filter((_, place) => marks[place]?.[3] !== 0 || !isCurrent[place]);
      try {
        await this.districts.step(
          nation,
          all.filter((_, place) => !isCurrent[place]),
          true,
        );
      } finally {
        await mapInTurn(busy, 8, (district) => requeueJobs(this.backend, nation, district));
      }
    });
  }

  private async isCurrent(
    nation: NationCount,
    district: number,
    mark: Mark | undefined,
    thorough: boolean,
  ): Promise<boolean> {
    if (!mark) return false;
    const [length, hash, answered, jobsOut] = mark;
    const { allowance, phase, posted } = this.districts.owned(nation.id, district);
    if (answered !== (allowance?.round ?? 0) || (jobsOut > 0 && phase !== nation.phase)) return false;
    if (posted && posted.head.hash !== hash) return false;
    const log = this.backend.store.logs.raw(nation.id, district);
    return thorough ? log.endsAt({ length, hash }) : (await log.length()) === length;
  }
}
