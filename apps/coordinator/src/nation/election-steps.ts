import type { Head, NationCount } from '#count';
import { NationalStep, type Allowance, type DatedRanking, type DistrictUpdate } from '#dispatch';
import { shardOf } from '#queues';
import { isUpdate, postedUpdates, type Backend } from '#service';
import { newId, type Mailbox } from '#store';
import { Milestones } from './milestones';

/** With more than one station, any result is reason to rank the districts again after so long. */
const RANKING_MS = 1_000;
/** An election that has stopped is still swept for so long while a box is in hand, whose lease may run out. */
const HOLDING_MS = 60 * 60_000;

/** What is built from a mailbox. It is made again whenever somebody else has revised the allowances. */
interface Memory {
  readonly mailbox: Mailbox;
  readonly updates: DistrictUpdate[];
  readonly step: NationalStep;
  readonly milestones: Milestones;
  revision: string;
  /** As posted. */
  ranking: DatedRanking | undefined;
}

/** One election's national step: reads the updates that are new, records milestones, and posts allowances. */
export class ElectionSteps {
  /** As the registry has it, if that is known. */
  isActive: boolean | undefined;
  private memory: Memory | null = null;
  private afresh = false;
  private hadTimeAt = 0;
  private away: { readonly shards: string; readonly districts?: ReadonlySet<number> } = { shards: '' };

  constructor(
    private readonly backend: Backend,
    private readonly id: string,
  ) {}

  distrust(): void {
    [this.afresh, this.isActive] = [true, undefined];
  }

  async step(stations: ReadonlyMap<string, number>, silent: readonly number[]): Promise<void> {
    const { store } = this.backend;
    const mailbox = store.mailbox(this.id);
    const synced = mailbox.sync(this.afresh);
    this.afresh = false;
    const look = (nation: NationCount, head: Head): [NationCount, Head] => [nation.snapshot(), head];
    const [[nation, head]] = await Promise.all([store.logs.nation(this.id).read(look), synced]);
    const memory = await this.recall(mailbox, nation);
    if (!memory) return this.setActive(true);
    // With a new milestone the election's log has moved on, and that asks for the next step.
    if (await memory.milestones.record(nation, head, memory.updates)) return;
    const hasTime = performance.now() - this.hadTimeAt > RANKING_MS;
    if (hasTime) this.hadTimeAt = performance.now();
    await this.post(
      memory,
      memory.step.revise(nation, { stations, hasTime, away: this.awayWith(nation, silent) }),
    );
    await this.setActive(nation.state === 'counting' || memory.updates.some((it) => this.hasJobs(it)));
  }

  /** `null` until every district has posted. */
  private async recall(mailbox: Mailbox, nation: NationCount): Promise<Memory | null> {
    if (this.memory?.mailbox !== mailbox || this.memory.revision !== mailbox.revision) {
      this.memory = null;
      const { revision } = mailbox;
      if (!postedUpdates(mailbox, nation)) return null;
      const [allowances, ranking] = await Promise.all([
        mailbox.allowances<Allowance>([...nation.districts.keys()]),
        mailbox.ranking<DatedRanking>(),
      ]);
      const updates = postedUpdates(mailbox, nation);
      if (!updates) return null;
      const milestones = new Milestones(this.backend, updates);
      this.memory = {
        mailbox,
        updates,
        revision,
        ranking,
        milestones,
        step: new NationalStep(updates, allowances, ranking),
      };
      mailbox.changed.clear();
    }
    const { updates, step, milestones } = this.memory;
    for (const district of mailbox.changed) {
      const update = mailbox.updates[district];
      if (!isUpdate(update)) continue;
      updates[district] = update;
      step.hear(district, update);
      milestones.hear(district, update);
    }
    mailbox.changed.clear();
    return this.memory;
  }

  private async post(memory: Memory, allowances: ReadonlyMap<number, Allowance>): Promise<void> {
    if (allowances.size === 0) return;
    const [from, to] = [memory.revision, newId()];
    // If the write fails or is refused, the next step finds another revision and starts from the mailbox.
    memory.revision = to;
    const { rankingToKeep } = memory.step;
    const ranking = rankingToKeep === memory.ranking ? undefined : (rankingToKeep ?? null);
    memory.ranking = rankingToKeep;
    if (!(await memory.mailbox.revise(from, to, allowances, ranking)))
      return this.backend.steps.nation(this.id);
    for (const [district, { round }] of allowances)
      if (round !== memory.updates[district].answered) this.backend.steps.markDirty(this.id, district);
  }

  private awayWith(nation: NationCount, silent: readonly number[]): ReadonlySet<number> | undefined {
    if (silent.join() !== this.away.shards) {
      const districts = [...nation.districts.keys()].filter((it) => silent.includes(shardOf(this.id, it)));
      this.away = { shards: silent.join(), districts: districts.length > 0 ? new Set(districts) : undefined };
    }
    return this.away.districts;
  }

  private hasJobs({ sites }: DistrictUpdate): boolean {
    const isRecent = (since: string): boolean =>
      this.backend.store.clock.now() - Date.parse(since) < HOLDING_MS;
    return sites.some(
      ({ out, held, longestHeld }) => out > held || (longestHeld && isRecent(longestHeld.since)),
    );
  }

  private async setActive(isActive: boolean): Promise<void> {
    if (isActive !== this.isActive) await this.backend.store.registry.setActive(this.id, isActive);
    this.isActive = isActive;
  }
}
