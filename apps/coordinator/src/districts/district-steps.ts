import { Injectable } from '@nestjs/common';
import type { NationCount } from '#count';
import {
  jobsCharged,
  newsOf,
  updateOf,
  stepDistrict,
  type Allowance,
  type DistrictUpdate,
  type Told,
} from '#dispatch';
import { shardOf, shardQueue } from '#queues';
import { Backend, changeDistrict, mapInTurn } from '#service';
import { StepRunner } from '../ownership/step-runner';

/** What its owner remembers of a district, beside its fold. */
interface Owned {
  allowance?: Allowance;
  /** Of the election, at the last step. */
  phase?: string;
  told?: Told;
  posted?: Pick<DistrictUpdate, 'head' | 'changedAt'>;
}

/**
 * Whether an update says only that an allowance has been used, or that the count goes on within it. The national
 * step counts on that anyway, and hears it at its next sweep.
 */
function isExpected(update: DistrictUpdate, { facts }: Told, { allowance, posted, told }: Owned): boolean {
  const allowed = new Map(allowance?.jobs);
  if (allowed.size === 0) return false;
  return update.changedAt === posted?.changedAt
    ? update.sites.every((load) => jobsCharged(load) === (allowed.get(load.site) ?? 0))
    : facts === told?.facts && !allowance?.once;
}

/** Steps the districts that this coordinator owns, and keeps them in memory. */
@Injectable()
export class DistrictSteps {
  private readonly elections = new Map<string, Map<number, Owned>>();

  constructor(
    private readonly backend: Backend,
    private readonly runner: StepRunner,
  ) {}

  run(election: string, shard: number, districts: readonly number[]): Promise<void> {
    const allowances = this.readAllowances(election, districts);
    // Awaited below, unless the election is gone.
    allowances.catch(() => undefined);
    return this.runner.run({ election, queue: shardQueue(shard), kind: 'districts' }, async (nation) => {
      await allowances;
      await this.step(nation, districts, false);
    });
  }

  async readAllowances(election: string, districts: readonly number[]): Promise<void> {
    const allowances = await this.backend.store.mailbox(election).allowances<Allowance>(districts);
    districts.forEach((district, place) => (this.owned(election, district).allowance = allowances[place]));
  }

  /** With the allowances as last read. One district's failure does not keep the others from their step. */
  async step(nation: NationCount, districts: readonly number[], mustPost: boolean): Promise<void> {
    const failures: unknown[] = [];
    await mapInTurn(districts, 64, (district) =>
      this.stepOne(nation, district, mustPost).catch((error: unknown) => failures.push(error)),
    );
    if (failures.length > 0) throw failures[0];
  }

  owned(election: string, district: number): Owned {
    const districts = this.elections.get(election) ?? new Map<number, Owned>();
    const owned = districts.get(district) ?? {};
    this.elections.set(election, districts.set(district, owned));
    return owned;
  }

  giveUp(shard: number): void {
    this.runner.forget();
    for (const [election, districts] of this.elections) {
      for (const district of districts.keys()) {
        if (shardOf(election, district) !== shard) continue;
        districts.delete(district);
        this.backend.store.logs.forget(election, district);
      }
    }
  }

  keepOnly(elections: ReadonlySet<string>): void {
    for (const election of this.elections.keys())
      if (!elections.has(election)) this.elections.delete(election);
  }

  private async stepOne(nation: NationCount, district: number, mustPost: boolean): Promise<void> {
    const owned = this.owned(nation.id, district);
    const news = await changeDistrict(this.backend, nation, district, (draft, head) => {
      const { allowance } = owned;
      owned.phase = nation.phase;
      stepDistrict(draft, nation, allowance);
      const told = newsOf(draft.count, allowance, mustPost ? undefined : owned.told);
      return told && { told, update: updateOf(draft.count, head(), allowance?.round ?? 0) };
    });
    if (!news) return;
    const { told, update } = news;
    const isNews = !isExpected(update, told, owned);
    Object.assign(owned, { told, posted: { head: update.head, changedAt: update.changedAt } });
    await this.backend.store.mailbox(nation.id).post(district, update);
    if (isNews) this.backend.steps.nation(nation.id);
  }
}
