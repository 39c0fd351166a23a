import { OnWorkerEvent, WorkerHost } from '@nestjs/bullmq';
import type { OnApplicationBootstrap } from '@nestjs/common';
import type { Job } from 'bullmq';
import { NEVER_GIVE_UP } from '#queues';
import type { Backend } from '#service';
import type { Ownership } from './ownership';

/** A step that is run twice does no harm, and a sweep makes up for one that is stuck with a dead coordinator. */
export const STEP_WORKER = {
  autorun: false,
  concurrency: 32,
  stalledInterval: 10_000,
  // The service checks Redis once, and thirteen workers would only repeat its warnings.
  skipVersionCheck: true,
  ...NEVER_GIVE_UP,
} as const;

/** A processor whose worker runs only while this coordinator owns its queue. */
export abstract class OwnedProcessor<Step> extends WorkerHost implements OnApplicationBootstrap {
  private isRunning = false;

  constructor(
    protected readonly backend: Backend,
    protected readonly ownership: Ownership,
  ) {
    super();
  }

  protected abstract get isOwned(): boolean;
  protected abstract take(step: Step): Promise<void>;
  /** A paused worker can still get the job that it was waiting for. */
  protected abstract passOn(step: Step): Promise<void>;
  /** It has just taken the queue, or given it up. */
  protected abstract handOver(): Promise<void>;

  onApplicationBootstrap(): void {
    this.ownership.on('beat', () => this.follow());
    this.follow();
  }

  process({ data }: Job<Step>): Promise<void> {
    return this.isOwned ? this.take(data) : this.passOn(data);
  }

  @OnWorkerEvent('error')
  onError(error: Error): void {
    this.backend.telemetry.error(error);
  }

  @OnWorkerEvent('failed')
  onFailed(_job: Job<Step> | undefined, error: Error): void {
    this.backend.telemetry.error(error);
  }

  private follow(): void {
    if (this.isOwned === this.isRunning) return;
    this.isRunning = this.isOwned;
    this.backend.chores.add(this.isRunning ? this.worker.resume() : this.worker.pause(true));
    this.backend.chores.add(this.handOver());
  }
}
