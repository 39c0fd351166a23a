import { ok, type Result } from '#election';
import {
  refuse,
  type BoxProblem,
  type ClaimedInspection,
  type Figures,
  type NamedBox,
  type Refusal,
} from '#protocol';
import { isOutage, type Attendee } from '#store';
import type { Backend } from './backend';
import { Inspections, type Held, type Holding, type Sequel } from './inspections';
import { LongPolls } from './long-polls';

export interface HttpStation {
  readonly id: string;
  readonly name: string;
  readonly site: string;
}

/** A station between two calls is still live. */
const BETWEEN_CALLS_SECONDS = 5;
/** Even a claim that will not wait gives the coordinators time to answer it, and the result before it. */
const LEAST_WAIT_SECONDS = 0.5;
const AFTER_RESULT_SECONDS = 2;

const attendee = ({ id, name, site }: HttpStation): Attendee => ({
  id,
  site,
  concurrency: 1,
  station: { id, name },
});

/** Does for a station over HTTP what a BullMQ worker does for itself: takes its job, and keeps it under a lease. */
export class HttpStations {
  private readonly inspections: Inspections;
  private readonly polls: LongPolls;
  private readonly claims = new Map<
    string,
    { readonly stop: AbortController; readonly done: Promise<unknown> }
  >();
  private draining = false;

  constructor(private readonly backend: Backend) {
    this.inspections = new Inspections(backend);
    this.polls = new LongPolls(backend, this.inspections);
  }

  listen(): Promise<void> {
    return this.polls.listen();
  }

  async claim(station: HttpStation, wait: number, gone: AbortSignal): Promise<ClaimedInspection | null> {
    const held = await this.alone(station, (stop) => {
      gone.addEventListener('abort', () => stop.abort());
      if (gone.aborted) stop.abort();
      return this.claimAlone(station, wait, stop);
    });
    return held && held.shown;
  }

  claimBox(station: HttpStation, named: NamedBox): Promise<Result<ClaimedInspection, Refusal>> {
    return this.alone(station, async () => {
      const shown = (await this.sequel(station)).held?.shown;
      const isOther = (['election', 'district', 'box'] as const).some((key) => shown?.[key] !== named[key]);
      if (shown && isOther)
        return refuse(
          'conflict',
          `You have ${JSON.stringify(shown.box)} in hand: finish it or give it back first.`,
        );
      const held = await this.inspections.claimBox(named, station);
      if (!held.ok) return held;
      await this.backend.store.presence.noteTaken(station.id, held.value.job.id);
      await this.renew(station, held.value);
      return ok(held.value.shown);
    });
  }

  async heartbeat(station: HttpStation, holding: Holding): Promise<Result<void, Refusal>> {
    const held = await this.inspections.check(holding);
    if (held.ok && held.value.state === 'held') await this.renew(station, held.value);
    return held.ok ? ok(undefined) : held;
  }

  async submit(
    station: HttpStation,
    holding: Holding,
    figures: Figures,
  ): Promise<Result<'stored' | 'repeat', Refusal>> {
    const result = await this.inspections.submit(holding, figures);
    if (result.ok) this.backend.chores.add(this.finish(station.site, holding.id));
    if (result.ok && result.value === 'stored') this.handsFree(station);
    return result;
  }

  async release(station: HttpStation, holding: Holding): Promise<Result<unknown, Refusal>> {
    const released = await this.inspections.release(holding);
    if (released.ok && released.value.state === 'waiting') {
      await this.backend.store.leases(released.value.site).end(holding.id);
      this.handsFree(station);
    }
    return released;
  }

  async report(
    station: HttpStation,
    holding: Holding,
    problem: BoxProblem,
  ): Promise<Result<unknown, Refusal>> {
    const reported = await this.inspections.report(holding, problem);
    if (reported.ok) this.handsFree(station);
    return reported;
  }

  /** For a revoked station: what it holds goes to the others at once. */
  async dismiss(station: HttpStation): Promise<void> {
    const claim = this.claims.get(station.id);
    claim?.stop.abort();
    await claim?.done;
    const { held } = await this.sequel(station);
    if (held) await this.release(station, { id: held.job.id, station: station.id, lease: held.shown.lease });
    await this.backend.store.presence.leave(attendee(station));
    await this.backend.store.presence.forgetStation(station.id);
  }

  /** Ends every long poll, so that the server can close. */
  drain(): void {
    this.draining = true;
    this.polls.close();
    for (const { stop } of this.claims.values()) stop.abort();
  }

  /** A station's new claim ends its older one, so that it never comes to hold two inspections. */
  private async alone<T>({ id }: HttpStation, claim: (stop: AbortController) => Promise<T>): Promise<T> {
    const older = this.claims.get(id);
    older?.stop.abort();
    const stop = new AbortController();
    const claimed = (older?.done ?? Promise.resolve()).then(() => claim(stop));
    const entry = { stop, done: claimed.catch(() => null) };
    this.claims.set(id, entry);
    try {
      return await claimed;
    } finally {
      if (this.claims.get(id) === entry) this.claims.delete(id);
    }
  }

  private async claimAlone(station: HttpStation, wait: number, stop: AbortController): Promise<Held | null> {
    const { held: again, lastLineAt } = await this.sequel(station);
    if (again) {
      await this.renew(station, again);
      return again;
    }
    if (this.draining) return null;
    const sinceResult = lastLineAt
      ? (this.backend.store.clock.now() - Date.parse(lastLineAt)) / 1000
      : Infinity;
    const seconds = Math.max(wait, LEAST_WAIT_SECONDS, wait > 0 ? 0 : AFTER_RESULT_SECONDS - sinceResult);
    await this.stay(station, seconds);
    const timer = setTimeout(() => stop.abort(), seconds * 1000);
    const held = await this.polls.wait(station, station.site, stop.signal).finally(() => clearTimeout(timer));
    this.backend.chores.add(this.stay(station, held?.job.leaseSeconds ?? 0));
    return held;
  }

  private async sequel({ id }: HttpStation): Promise<Sequel> {
    const last = await this.backend.store.presence.lastTaken(id);
    if (last === null) return {};
    return this.inspections.sequelOf(last, id).catch((error: unknown) => {
      if (isOutage(error)) throw error;
      // An election that is damaged must not keep the station from the others.
      return {};
    });
  }

  private async renew(station: HttpStation, { site, job }: Held): Promise<void> {
    await Promise.all([
      this.backend.store.leases(site).grant(job.id, job.leaseSeconds),
      this.stay(station, job.leaseSeconds),
    ]);
  }

  /** After its lease has run out, a job may be back in the queue. */
  private async finish(site: string, id: string): Promise<void> {
    if (!(await this.backend.store.leases(site).end(id))) await this.backend.queues.site(site).remove(id);
  }

  private handsFree(station: HttpStation): void {
    this.backend.chores.add(this.stay(station, 0));
  }

  private stay(station: HttpStation, seconds: number): Promise<void> {
    return this.backend.keepPresent(attendee(station), seconds + BETWEEN_CALLS_SECONDS);
  }
}
