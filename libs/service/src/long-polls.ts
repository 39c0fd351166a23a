import type { StationName } from '#count';
import type { Taken } from '#queues';
import { isOutage } from '#store';
import type { Backend } from './backend';
import type { Held, Inspections } from './inspections';

/** Leases run out and delays end without an announcement. */
const LOOK_MS = 1_000;
const RETRY_SECONDS = 2;

interface Waiter {
  readonly station: StationName;
  readonly resolve: (held: Held | null) => void;
  readonly reject: (error: unknown) => void;
  /** Its time is up, or its caller has gone. */
  over: boolean;
}

interface Lobby {
  readonly site: string;
  readonly waiters: Set<Waiter>;
  serving: boolean;
  stirred: boolean;
}

/** Stations that wait for a job. They wait in memory, and cost Redis no connection. */
export class LongPolls {
  private readonly lobbies = new Map<string, Lobby>();
  private readonly looking = setInterval(
    () => this.lobbies.forEach((lobby) => this.stir(lobby)),
    LOOK_MS,
  ).unref();

  constructor(
    private readonly backend: Backend,
    private readonly inspections: Inspections,
  ) {}

  async listen(): Promise<void> {
    await this.backend.queues.onAnnounce((site) => {
      const lobby = this.lobbies.get(site);
      if (lobby) this.stir(lobby);
    });
  }

  /** Resolves to `null` when `until` aborts, unless a job is being handed over at that moment. */
  wait(station: StationName, site: string, until: AbortSignal): Promise<Held | null> {
    const lobby = this.lobbies.get(site) ?? { site, waiters: new Set(), serving: false, stirred: false };
    this.lobbies.set(site, lobby);
    return new Promise((resolve, reject) => {
      if (until.aborted) return resolve(null);
      const waiter: Waiter = { station, resolve, reject, over: false };
      until.addEventListener('abort', () => {
        waiter.over = true;
        if (lobby.waiters.delete(waiter)) resolve(null);
      });
      lobby.waiters.add(waiter);
      this.stir(lobby);
    });
  }

  close(): void {
    clearInterval(this.looking);
  }

  private stir(lobby: Lobby): void {
    lobby.stirred = true;
    if (lobby.serving || lobby.waiters.size === 0) return;
    lobby.serving = true;
    this.backend.chores.add(this.serve(lobby));
  }

  private async serve(lobby: Lobby): Promise<void> {
    try {
      while (lobby.stirred && lobby.waiters.size > 0) {
        lobby.stirred = false;
        await this.handOut(lobby);
      }
    } catch (error) {
      for (const waiter of lobby.waiters) waiter.reject(error);
      lobby.waiters.clear();
    } finally {
      lobby.serving = false;
    }
  }

  private async handOut(lobby: Lobby): Promise<void> {
    const unfit: Taken[] = [];
    while (lobby.waiters.size > 0) {
      const taken = await this.backend.queues.site(lobby.site).take();
      if (!taken) break;
      const waiter = [...lobby.waiters].find(({ station }) => station.id !== taken.job.excluded);
      if (!waiter) unfit.push(taken);
      else if (lobby.waiters.delete(waiter)) this.backend.chores.add(this.handOver(lobby, waiter, taken));
    }
    // Each goes to the front, so the last goes back first.
    for (const taken of unfit.reverse()) await taken.putBack();
  }

  private async handOver(lobby: Lobby, waiter: Waiter, taken: Taken): Promise<void> {
    const { job } = taken;
    let held: Held | 'gone' | 'later';
    try {
      // Noted first: a station whose answer is lost must find the inspection when it asks again.
      await this.backend.store.presence.noteTaken(waiter.station.id, job.id);
      held = await this.inspections.claim(job.id, waiter.station);
    } catch (error) {
      if (isOutage(error)) {
        waiter.reject(error);
        return taken.hide(RETRY_SECONDS);
      }
      // The job's election is damaged, which is no fault of the station's.
      this.backend.telemetry.error(error);
      held = 'later';
    }
    if (typeof held === 'object') {
      const inspection = held;
      return taken.hide(job.leaseSeconds).finally(() => waiter.resolve(inspection));
    }
    if (waiter.over) waiter.resolve(null);
    else lobby.waiters.add(waiter);
    await (held === 'gone' ? taken.drop() : taken.hide(RETRY_SECONDS));
    this.stir(lobby);
  }
}
