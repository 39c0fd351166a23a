import { NOW } from './clock';
import type { Client } from './connection';
import { KEYS } from './keys';
import { script } from './script';

const stay = script<number>(`${NOW}
local before = redis.call('ZSCORE', KEYS[1], ARGV[1])
redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
return (not before or tonumber(before) <= now) and 1 or 0`);

/** A station that has gone is remembered for so long. */
export const RECALL_SECONDS = 20;

const present = script<string[]>(`${NOW}
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - ${RECALL_SECONDS * 1000})
return redis.call('ZRANGEBYSCORE', KEYS[1], now - ARGV[1] + 1, '+inf')`);

export interface Attendee {
  /** Of this connection. */
  readonly id: string;
  readonly site: string;
  /** How many inspections it does at once. */
  readonly concurrency: number;
  /** Who it is in the log. */
  readonly station: { readonly id: string; readonly name: string };
}

const member = ({ id, site, concurrency, station }: Attendee): string =>
  JSON.stringify([id, site, concurrency, station.id, station.name]);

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

  /** Those that are live, or were at most so many seconds ago. */
  async live(seconds = 0): Promise<Attendee[]> {
    return (await present(this.client, [KEYS.presence], [Math.ceil(seconds * 1000)])).map((text) => {
      const [id, site, concurrency, station = id, name = ''] = JSON.parse(text) as [
        string,
        string,
        number,
        string?,
        string?,
      ];
      return { id, site, concurrency, station: { id: station, name } };
    });
  }

  async bySite(): Promise<Map<string, number>> {
    const stations = new Map<string, number>();
    for (const { site, concurrency } of await this.live())
      stations.set(site, (stations.get(site) ?? 0) + concurrency);
    return stations;
  }

  /** Only a hint: the log says whether it still holds it. */
  lastTaken(station: string): Promise<string | null> {
    return this.client.hget(KEYS.holding, station);
  }

  async noteTaken(station: string, inspection: string): Promise<void> {
    await this.client.hset(KEYS.holding, station, inspection);
  }

  async forgetStation(station: string): Promise<void> {
    await this.client.hdel(KEYS.holding, station);
  }

  async forgetElection(election: string): Promise<void> {
    const taken = Object.entries(await this.client.hgetall(KEYS.holding));
    const stations = taken.filter(([, inspection]) => inspection.startsWith(`${election}-`));
    await Promise.all(stations.map(([station]) => this.forgetStation(station)));
  }
}
