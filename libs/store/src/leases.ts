import { NOW } from './clock';
import type { Client } from './connection';
import { script } from './script';

/** A lease that has run out is kept so long, to tell it from one that Redis has lost. */
const KEEP_MS = 24 * 60 * 60_000;

const grant = script<null>(`${NOW}
redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
redis.call('PEXPIRE', KEYS[1], ARGV[2] + ${KEEP_MS})
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - ${KEEP_MS})`);

const end = script<number>(`${NOW}
local ends = redis.call('ZSCORE', KEYS[1], ARGV[1])
redis.call('ZREM', KEYS[1], ARGV[1])
return ends and tonumber(ends) > now and 1 or 0`);

const states = script<LeaseState[]>(`${NOW}
local states = {}
for at, id in ipairs(ARGV) do
  local ends = redis.call('ZSCORE', KEYS[1], id)
  states[at] = not ends and 'none' or tonumber(ends) > now and 'running' or 'over'
end
return states`);

const running = script<number>(`${NOW} return redis.call('ZCOUNT', KEYS[1], now + 1, '+inf')`);

export type LeaseState = 'running' | 'over' | 'none';

/** Until when one site's HTTP stations may keep their inspections, by Redis's clock. Who holds each is in the log. */
export class Leases {
  constructor(
    private readonly client: Client,
    private readonly key: string,
  ) {}

  async grant(inspection: string, seconds: number): Promise<void> {
    await grant(this.client, [this.key], [inspection, Math.ceil(seconds * 1000)]);
  }

  /** True if it was still running. */
  async end(inspection: string): Promise<boolean> {
    return (await end(this.client, [this.key], [inspection])) === 1;
  }

  states(inspections: readonly string[]): Promise<LeaseState[]> {
    return states(this.client, [this.key], inspections);
  }

  countRunning(): Promise<number> {
    return running(this.client, [this.key], []);
  }
}
