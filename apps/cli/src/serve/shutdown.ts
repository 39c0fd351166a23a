import { constants } from 'node:os';
import { messageOf } from '#election';

/** Closing waits for Redis, which may be the reason for closing. */
const STEP_LIMIT_MS = 8_000;

/** What a command has started, closed in reverse order when it ends, fails or is told to stop. */
export class Shutdown {
  private readonly closers: (() => Promise<unknown> | void)[] = [];
  private readonly stopping = new AbortController();
  /** Aborts at SIGINT or SIGTERM. A second signal ends the process at once. */
  readonly signal: AbortSignal = this.stopping.signal;
  readonly requested = new Promise<void>((resolve) => this.signal.addEventListener('abort', () => resolve()));

  static async run<T>(command: (shutdown: Shutdown) => Promise<T>): Promise<T> {
    const shutdown = new Shutdown();
    let first = 0;
    for (const name of ['SIGINT', 'SIGTERM'] as const) {
      process.on(name, () => {
        // A wrapper such as npm passes on a Ctrl-C that the terminal has already sent here.
        if (first > 0 && Date.now() - first > 1_000) process.exit(128 + constants.signals[name]);
        first ||= Date.now();
        shutdown.stopping.abort();
      });
    }
    try {
      return await command(shutdown);
    } finally {
      await shutdown.close();
      // A connection that is still trying to reach Redis must not keep the process alive.
      setTimeout(() => process.stdout.write('', () => process.exit()), 200).unref();
    }
  }

  add(close: () => Promise<unknown> | void): void {
    this.closers.push(close);
  }

  private async close(): Promise<void> {
    for (const close of this.closers.reverse()) {
      let timer: NodeJS.Timeout | undefined;
      const late = new Promise((resolve) => (timer = setTimeout(resolve, STEP_LIMIT_MS)));
      await Promise.race([close(), late]).catch((error: unknown) =>
        console.error(`clinch: ${messageOf(error)}`),
      );
      clearTimeout(timer);
    }
  }
}
