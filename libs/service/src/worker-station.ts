import { setTimeout as sleep } from 'node:timers/promises';
import type { Result } from '#election';
import type { BoxProblem, ClaimedInspection, Figures, Refusal } from '#protocol';
import { startInspectWorker, type InspectJob, type InspectWorker } from '#queues';
import { isOutage, newId, type Attendee } from '#store';
import type { Backend } from './backend';
import { Inspections, type Holding } from './inspections';
import { enqueue } from './job-sync';

export interface WorkerStationOptions {
  /** Its identity in the log: two workers of one name are one station. */
  readonly name: string;
  readonly site: string;
  readonly concurrency: number;
  readonly lockSeconds: number;
  /** `null` gives the inspection back. */
  readonly inspect: (inspection: ClaimedInspection) => Promise<Figures | BoxProblem | null>;
  readonly onStored?: (inspection: ClaimedInspection, answer: Figures | BoxProblem) => void | Promise<void>;
}

const PRESENCE_SECONDS = 15;
const RETRY_SECONDS = 1;

/** A station that is a BullMQ worker. Its job is complete only once its result is in the log. */
export class WorkerStation {
  private readonly inspections: Inspections;
  private readonly attendee: Attendee;
  private worker: InspectWorker | null = null;
  private staying: NodeJS.Timeout | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly options: WorkerStationOptions,
  ) {
    this.inspections = new Inspections(backend);
    const { name, site, concurrency } = options;
    this.attendee = { id: newId(), site, concurrency, station: { id: `worker:${name}`, name } };
  }

  async start(): Promise<void> {
    const { queues, telemetry, chores } = this.backend;
    const handle = async (job: InspectJob): Promise<void> => {
      const seconds = await this.handle(job).catch((error: unknown) => {
        telemetry.error(error);
        return RETRY_SECONDS;
      });
      // By a timer, since a delayed job would go by each process's own clock. If it is lost, a sweep does it.
      if (seconds !== null) chores.later(seconds, () => enqueue(this.backend, this.options.site, [job]));
    };
    // It starts even if Redis is out of memory.
    await this.stay().catch((error) => telemetry.error(error));
    this.staying = setInterval(() => chores.add(this.stay()), (PRESENCE_SECONDS * 1000) / 3);
    this.worker = startInspectWorker(queues.connection, { ...this.options, handle }, (error) =>
      telemetry.error(error),
    );
    await this.worker.waitUntilReady();
  }

  /** Finishes the inspections in hand. */
  async stop(): Promise<void> {
    clearInterval(this.staying);
    await this.worker?.close();
    this.backend.chores.add(this.backend.store.presence.leave(this.attendee));
  }

  private stay(): Promise<void> {
    return this.backend.keepPresent(this.attendee, PRESENCE_SECONDS);
  }

  /** Resolves to `null` when the job is over, or to the seconds after which it is to come back. */
  private async handle({ id, excluded }: InspectJob): Promise<number | null> {
    const { site, inspect, onStored } = this.options;
    const station = { ...this.attendee.station, site };
    // At random, so that the same worker is not always first in line when it comes back.
    if (excluded === station.id) return 0.1 + Math.random() * 0.2;
    const held = await this.inspections.claim(id, station);
    if (typeof held === 'string') return held === 'gone' ? null : RETRY_SECONDS;
    const holding: Holding = { id, station: station.id, lease: held.shown.lease };
    const answer = await inspect(held.shown).catch((error: unknown) => {
      this.backend.telemetry.error(error);
      return null;
    });
    if (answer) {
      const sent = await untilAnswered<unknown>(() =>
        'problem' in answer
          ? this.inspections.report(holding, answer)
          : this.inspections.submit(holding, answer),
      );
      if (sent.ok) {
        await onStored?.(held.shown, answer);
        return null;
      }
      this.backend.telemetry.error(new Error(`Box ${held.job.box}: ${sent.error.detail}`));
    }
    const released = await untilAnswered(() => this.inspections.release(holding));
    return released.ok ? RETRY_SECONDS : null;
  }
}

/** A count that a person or a scanner has made is not thrown away because Redis is restarting. */
async function untilAnswered<T>(send: () => Promise<Result<T, Refusal>>): Promise<Result<T, Refusal>> {
  for (;;) {
    try {
      return await send();
    } catch (error) {
      if (!isOutage(error)) throw error;
      await sleep(250);
    }
  }
}
