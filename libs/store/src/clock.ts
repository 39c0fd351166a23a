import type { Client } from './connection';
import { KEYS } from './keys';
import { script } from './script';

/** For a script: Redis's time in milliseconds, as `now`. */
export const NOW = `local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

const timeOf = script<number>(`${NOW} return now`);

/** Redis's time, which every stamp and age goes by: the machines' own clocks may differ. */
export class Clock {
  /** From the process's monotonic clock, and the most by which that can be wrong. */
  private offset = 0;
  private doubt = Infinity;

  constructor(private readonly client: Client) {}

  /** In milliseconds since 1970. */
  now(): number {
    return Math.round(performance.now() + this.offset);
  }

  stamp(): string {
    return new Date(this.now()).toISOString();
  }

  /** A slow answer says less, so it is believed only if it is the better one or contradicts the last. */
  async sync(): Promise<void> {
    const asked = performance.now();
    // The key picks the same node of a cluster for every process.
    const time = await timeOf(this.client, [KEYS.format], []);
    const doubt = (performance.now() - asked) / 2 + 1;
    const offset = time - asked - doubt + 1;
    if (doubt > this.doubt && Math.abs(offset - this.offset) <= doubt + this.doubt) return;
    [this.offset, this.doubt] = [offset, doubt];
  }
}
