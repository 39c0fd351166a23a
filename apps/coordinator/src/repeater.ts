import type { Backend } from '#service';

/** Does something again and again, with a pause after each time. A failure is logged, and does not end it. */
export class Repeater {
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | null = null;

  constructor(
    private readonly backend: Backend,
    public milliseconds: number,
    private readonly work: () => Promise<void>,
  ) {}

  /** Resolves after the first time. */
  start(): Promise<void> {
    return (this.running = this.work()
      .catch((error: unknown) => this.backend.telemetry.error(error))
      .then(() => {
        if (this.running) this.timer = setTimeout(() => void this.start(), this.milliseconds);
      }));
  }

  async stop(): Promise<void> {
    const { running } = this;
    this.running = null;
    clearTimeout(this.timer);
    await running;
  }
}
