import { MilestoneWatch, type Head, type NationCount } from '#count';
import type { DistrictUpdate } from '#dispatch';
import { recordMilestones, type Backend } from '#service';

/** A failover can cut a log, whose update then never gets as far as was asked. */
const PATIENCE_MS = 5_000;

/** What the districts' logs held when a milestone first seemed due. */
interface Awaited {
  readonly election: Head;
  readonly since: number;
  /** For each district: the length of its log, and the hash of its update if that was out of date. */
  readonly logs: readonly { readonly length: number; readonly stale?: string }[];
}

/**
 * Records an election's milestones from its districts' updates. An update may lag, so it first has the owners bring
 * theirs up to date: folding their logs here would repeat their work.
 */
export class Milestones {
  private readonly watch = new MilestoneWatch();
  private awaited: Awaited | null = null;

  constructor(
    private readonly backend: Backend,
    updates: readonly DistrictUpdate[],
  ) {
    updates.forEach((update, district) => this.hear(district, update));
  }

  hear(district: number, update: DistrictUpdate): void {
    this.watch.hear(district, update);
  }

  /** True if the election's log is no longer at `head`. */
  async record(nation: NationCount, head: Head, updates: readonly DistrictUpdate[]): Promise<boolean> {
    if (this.watch.events(nation, 0).length === 0) {
      this.awaited = null;
      return false;
    }
    if (this.awaited?.election.hash !== head.hash || performance.now() - this.awaited.since > PATIENCE_MS)
      this.awaited = await this.ask(nation, head, updates);
    const isBehind = this.awaited.logs.some(
      ({ length, stale }, district) =>
        updates[district].head.length < length || updates[district].head.hash === stale,
    );
    if (isBehind) return false;
    await recordMilestones(this.backend, nation, head, updates);
    return true;
  }

  private async ask(
    nation: NationCount,
    election: Head,
    updates: readonly DistrictUpdate[],
  ): Promise<Awaited> {
    const logs = await Promise.all(
      updates.map(async ({ head }, district) => {
        const log = this.backend.store.logs.raw(nation.id, district);
        return (await log.endsAt(head))
          ? { length: head.length }
          : { length: await log.length(), stale: head.hash };
      }),
    );
    if (logs.some(({ stale }) => stale)) this.backend.steps.sweep(nation);
    return { election, since: performance.now(), logs };
  }
}
