import type { Client } from './connection';
import { KEYS } from './keys';
import { script } from './script';

// By Redis's clock, since the machines' own may differ.
const NOW = `local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

const stay = script<number>(`${NOW}
local before = redis.call('ZSCORE', KEYS[1], ARGV[1])
redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
return (not before or tonumber(before) <= now) and 1 or 0`);

const present = script<string[]>(`${NOW}
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
return redis.call('ZRANGE', KEYS[1], 0, -1)`);

export interface Attendee {
  readonly id: string;
  readonly site: string;
  /** How many inspections it does at once. */
  readonly hands: number;
}

const member = ({ id, site, hands }: Attendee): string => JSON.stringify([id, site, hands]);

/** Which stations are live, and what each HTTP station took last. */
export class Presence {
  constructor(private readonly client: Client) {}

  /** True if it was not live before. */
  async stay(station: Attendee, seconds: number): Promise<boolean> {
    return (await stay(this.client, [KEYS.presence], [member(station), Math.ceil(seconds * 1000)])) === 1;
  }

  async leave(station: Attendee): Promise<void> {
    await this.client.zrem(KEYS.presence, member(station));
  }

  async live(): Promise<Attendee[]> {
    return (await present(this.client, [KEYS.presence], [])).map((text) => {
      const [id, site, hands] = JSON.parse(text) as [string, string, number];
      return { id, site, hands };
    });
  }

  async bySite(): Promise<Map<string, number>> {
    const stations = new Map<string, number>();
    for (const { site, hands } of await this.live()) stations.set(site, (stations.get(site) ?? 0) + hands);
    return stations;
  }

  /** Only a hint: the log says whether it still holds it. */
  lastTaken(station: string): Promise<string | null> {
    return this.client.hget(KEYS.holding, station);
  }

  async noteTaken(station: string, inspection: string): Promise<void> {
    await this.client.hset(KEYS.holding, station, inspection);
  }
}
