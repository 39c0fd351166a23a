import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { collectDefaultMetrics, Counter, Histogram, Registry } from 'prom-client';
import { messageOf } from '#election';
import type { Telemetry } from '#service';
import { isOutage } from '#store';

const REPEAT_MS = 10_000;

/** The process's JSON log, on standard error, and its Prometheus metrics. */
export class ProcessTelemetry implements Telemetry {
  readonly log: Logger;
  readonly registry = new Registry();
  private readonly registers = [this.registry];
  private readonly results = new Counter({
    name: 'clinch_results_total',
    help: 'Results that stations handed in',
    labelNames: ['answer'],
    registers: this.registers,
  });
  private readonly lostLeases = new Counter({
    name: 'clinch_lost_leases_total',
    help: 'Inspections that went to another station after their lease ran out',
    registers: this.registers,
  });
  private readonly overloads = new Counter({
    name: 'clinch_overload_refusals_total',
    help: 'Requests that were refused for want of room',
    labelNames: ['limit'],
    registers: this.registers,
  });
  private readonly steps = new Histogram({
    name: 'clinch_step_seconds',
    help: "The time of a coordinator's step",
    labelNames: ['kind'],
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
    registers: this.registers,
  });
  private lately = { since: 0, messages: new Set<string>() };

  constructor(level: string) {
    const formatters = { level: (label: string) => ({ level: label }) };
    this.log = pino(
      { level, formatters, timestamp: stdTimeFunctions.isoTime },
      destination({ fd: 2, sync: true }),
    );
    collectDefaultMetrics({ register: this.registry });
  }

  error(error: unknown): void {
    const message = messageOf(error);
    if (this.isRepeat(message)) return;
    // Never the error itself: ioredis attaches the command that failed, which can be AUTH with its password.
    if (isOutage(error)) this.log.warn(`Redis: ${message}`);
    else
      this.log.error(
        { stack: error instanceof Error ? ((error.cause as Error | undefined) ?? error).stack : undefined },
        message,
      );
  }

  result(answer: string): void {
    this.results.inc({ answer });
  }

  overloaded(limit: string): void {
    this.overloads.inc({ limit });
    if (!this.isRepeat(limit)) this.log.warn({ limit }, 'overloaded');
  }

  leaseLost(): void {
    this.lostLeases.inc();
  }

  step(kind: string, seconds: number): void {
    this.steps.observe({ kind }, seconds);
  }

  deleted(election: string, by: string): void {
    this.log.info({ election, by }, 'election deleted');
  }

  /** An outage or a flood fails everything at once, so each message is logged once in a while. */
  private isRepeat(message: string): boolean {
    if (Date.now() - this.lately.since > REPEAT_MS) this.lately = { since: Date.now(), messages: new Set() };
    if (this.lately.messages.has(message)) return true;
    this.lately.messages.add(message);
    return false;
  }
}
