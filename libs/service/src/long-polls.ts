import type { StationName } from '#count';
import type { Taken } from '#queues';
import { isOutage } from '#store';
import type { Backend } from './backend';
import type { Held, Inspections } from './inspections';

/** An announcement can be lost, and none is made of a job that a dead worker leaves. */
const LOOK_MS = 1_000;

interface Waiter {
  readonly station: StationName;
  readonly resolve: (held: Held | null) => void;
  readonly reject: (error: unknown) => void;
  /** Its time is up, or its caller has gone. */
  over: boolean;
}

interface Waiting {
  readonly site: string;
  readonly waiters: Set<Waiter>;
  serving: boolean;
  isDirty: boolean;
}

/** Stations that wait for a job. They wait in memory, and cost Redis no connection. */
export class LongPolls {
  private readonly sites = new Map<string, Waiting>();
  private readonly looking = setInterval(
    () => this.sites.forEach((waiting) => this.markDirty(waiting)),
    LOOK_MS,
  ).unref();

  constructor(
    private readonly backend: Backend,
    private readonly inspections: Inspections,
  ) {}

  async listen(): Promise<void> {
    await this.backend.queues.onAnnounce((site) => {
      const waiting = this.sites.get(site);
      if (waiting) this.markDirty(waiting);
    });
  }

  /** Resolves to `null` when `until` aborts, unless a job is being handed over at that moment. */
  wait(station: StationName, site: string, until: AbortSignal): Promise<Held | null> {
    const waiting = this.sites.get(site) ?? { site, waiters: new Set(), serving: false, isDirty: false };
    this.sites.set(site, waiting);
    return new Promise((resolve, reject) => {
      if (until.aborted) return resolve(null);
      const waiter: Waiter = { station, resolve, reject, over: false };
      until.addEventListener('abort', () => {
        waiter.over = true;
        if (waiting.waiters.delete(waiter)) resolve(null);
      });
      waiting.waiters.add(waiter);
      this.markDirty(waiting);
    });
  }

  close(): void {
    clearInterval(this.looking);
  }

  private markDirty(waiting: Waiting): void {
    waiting.isDirty = true;
    if (waiting.serving || waiting.waiters.size === 0) return;
    waiting.serving = true;
    this.backend.chores.add(this.serve(waiting));
  }

  private async serve(waiting: Waiting): Promise<void> {
    try {
      while (waiting.isDirty && waiting.waiters.size > 0) {
        waiting.isDirty = false;
        await this.handOut(waiting);
      }
    } catch (error) {
      for (const waiter of waiting.waiters) waiter.reject(error);
      waiting.waiters.clear();
    } finally {
      waiting.serving = false;
    }
  }

  private async handOut(waiting: Waiting): Promise<void> {
    const unfit: Taken[] = [];
    while (waiting.waiters.size > 0) {
      const taken = await this.backend.queues.site(waiting.site).take();
      if (!taken) break;
      // At most one is excluded.
      const [first, second] = waiting.waiters;
      const waiter = first?.station.id === taken.job.excluded ? second : first;
      if (!waiter) unfit.push(taken);
      else if (waiting.waiters.delete(waiter)) this.backend.chores.add(this.handOver(waiting, waiter, taken));
    }
    // Each goes to the front, so the last goes back first.
    for (const taken of unfit.reverse()) await taken.putBack();
  }

  private async handOver(waiting: Waiting, waiter: Waiter, taken: Taken): Promise<void> {
    const { job } = taken;
    let held: Held | 'gone' | 'later';
    try {
      // Noted first: a station whose answer is lost must find the inspection when it asks again.
      await this.backend.store.presence.noteTaken(waiter.station.id, job.id);
      held = await this.inspections.claim(job.id, waiter.station);
    } catch (error) {
      if (isOutage(error)) {
        waiter.reject(error);
        return taken.drop();
      }
      // The job's election is damaged, which is no fault of the station's.
      this.backend.telemetry.error(error);
      held = 'later';
    }
    if (typeof held === 'object') {
      const inspection = held;
      const leased = this.backend.store.leases(waiting.site).grant(job.id, job.leaseSeconds);
      // The lease comes first, so that a sweep finds the one or the other.
      return leased.then(() => taken.drop()).finally(() => waiter.resolve(inspection));
    }
    if (waiter.over) waiter.resolve(null);
    else waiting.waiters.add(waiter);
    // If it is still wanted, a sweep puts it back.
    await taken.drop();
    this.markDirty(waiting);
  }
}
