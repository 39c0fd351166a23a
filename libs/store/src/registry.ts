import type { Clock } from './clock';
import type { Client } from './connection';
import { KEYS } from './keys';
import { script } from './script';

/** No upload takes this long, so a draft of this age was left by a crash. */
const DRAFT_MS = 60 * 60_000;
const BOTH = [KEYS.elections, KEYS.drafts, KEYS.draftSizes];

const unlist = script<number>(`
if ARGV[4] and redis.call('ZSCORE', KEYS[1], ARGV[1]) then return 0 end
redis.call('ZREM', KEYS[1], ARGV[1])
redis.call('ZADD', KEYS[2], ARGV[2], ARGV[1])
redis.call('HSET', KEYS[3], ARGV[1], ARGV[3])
return 1`);

const forgetDraft = script<null>(`
redis.call('ZREM', KEYS[2], ARGV[1])
redis.call('HDEL', KEYS[3], ARGV[1])
if ARGV[2] then redis.call('ZADD', KEYS[1], 0, ARGV[1]) end`);

/**
 * Which elections there are, and which of them have work to do. One that is being written or deleted is
 * a draft instead, so that whatever a crash leaves of it is cleared away.
 */
export class Registry {
  constructor(
    private readonly client: Client,
    private readonly clock: Clock,
  ) {}

  async markDraft(election: string, districts: number): Promise<void> {
    await unlist(this.client, BOTH, [election, this.clock.now(), districts]);
  }

  /** False, and no draft, if the election is there already. */
  async markNew(election: string, districts: number): Promise<boolean> {
    return (await unlist(this.client, BOTH, [election, this.clock.now(), districts, 'new'])) === 1;
  }

  async publish(election: string): Promise<void> {
    await forgetDraft(this.client, BOTH, [election, 'list']);
  }

  async forgetDraft(election: string): Promise<void> {
    await forgetDraft(this.client, BOTH, [election]);
  }

  async oldDrafts(): Promise<{ readonly election: string; readonly districts: number }[]> {
    const old = await this.client.zrangebyscore(KEYS.drafts, '-inf', this.clock.now() - DRAFT_MS);
    const sizes = old.length > 0 ? await this.client.hmget(KEYS.draftSizes, ...old) : [];
    return old.map((election, place) => ({ election, districts: Number(sizes[place]) }));
  }

  all(): Promise<string[]> {
    return this.client.zrangebyscore(KEYS.elections, '-inf', '+inf');
  }

  active(): Promise<string[]> {
    return this.client.zrangebyscore(KEYS.elections, 0, 0);
  }

  async setActive(election: string, isActive: boolean): Promise<void> {
    await this.client.zadd(KEYS.elections, 'XX', isActive ? 0 : 1, election);
  }
}
