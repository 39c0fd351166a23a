import { FORMAT, type DistrictSummary } from '#count';
import { sumOf, type Json } from '#election';
import { NOW } from './clock';
import type { Client } from './connection';
import { KEYS } from './keys';
import { script } from './script';

/** A district's summary as posted. It has the last two fields once a coordinator has stepped the district. */
export type Posted = DistrictSummary & { readonly outlook?: Json; readonly answered?: number };

/** Enough of a posted summary for a sweep to tell whether the district needs a step. */
export type Mark = readonly [length: number, hash: string, answered: number, jobsOut: number];

// The field `report` is release 1's too, so that its summaries are overwritten.
// Versions go by the time, so that they also rise after a failover or a wipe.
const post = script<null>(`${NOW}
local version = math.max(now, (redis.call('HGET', KEYS[1], 'version') or 0) + 1)
redis.call('HSET', KEYS[1], 'version', version, 'report:' .. ARGV[1], ARGV[2], 'mark:' .. ARGV[1], ARGV[3])
redis.call('ZADD', KEYS[2], version, ARGV[1])`);

const changesSince = script<[version: number, changes: string[], revision: string, failures: string[]]>(`
local version, revision = unpack(redis.call('HMGET', KEYS[1], 'version', 'revision'))
version = tonumber(version or 0)
local since, changes = tonumber(ARGV[1]), {}
for _, district in ipairs(redis.call('ZRANGEBYSCORE', KEYS[2], version < since and 0 or since + 1, '+inf')) do
  changes[#changes + 1] = district
  changes[#changes + 1] = redis.call('HGET', KEYS[1], 'report:' .. district) or 'null'
end
return {version, changes, revision or '', redis.call('HVALS', KEYS[3])}`);

// Precondition: nobody else has revised the allowances since the caller read them.
const revise = script<number>(`
local revision = redis.call('HGET', KEYS[1], 'revision') or ''
if revision ~= ARGV[1] then return revision == ARGV[2] and 1 or 0 end
redis.call('HSET', KEYS[1], 'revision', ARGV[2])
for at = 3, #ARGV, 2 do redis.call('HSET', KEYS[1], ARGV[at], ARGV[at + 1]) end
return 1`);

/**
 * Where an election's districts post their summaries and the national step their allowances, with a copy of the
 * summaries in memory. The last to post wins. All of it is derived: a sweep makes it again from the logs.
 */
export class Mailbox {
  readonly updates: (Posted | undefined)[] = [];
  /** The districts whose entry in `updates` is new. It is the national step's to clear. */
  readonly changed = new Set<number>();
  /** Of the allowances. */
  revision = '';
  failure: string | null = null;
  lastUsed = performance.now();
  private version = 0;
  private readonly keys: readonly string[];

  constructor(
    private readonly client: Client,
    election: string,
  ) {
    this.keys = KEYS.mailbox(election);
  }

  /** Reads what has been posted since the last time, or all of it `afresh`. */
  async sync(afresh = false): Promise<void> {
    this.lastUsed = performance.now();
    const since = afresh ? 0 : this.version;
    const [version, changes, revision, failures] = await changesSince(this.client, this.keys, [since]);
    for (let at = 0; at < changes.length; at += 2) {
      const [district, update] = [Number(changes[at]), JSON.parse(changes[at + 1]) as Posted | null];
      const known = this.updates[district];
      if (known && known.head.hash === update?.head.hash && known.answered === update.answered) continue;
      // What an older Clinch posted was worked out by its rules.
      this.updates[district] = update?.format === FORMAT ? update : undefined;
      this.changed.add(district);
    }
    [this.version, this.revision, this.failure] = [version, revision, failures.at(0) ?? null];
  }

  async post(district: number, update: Posted): Promise<void> {
    const { head, answered, sites } = update;
    const mark: Mark | null =
      answered === undefined ? null : [head.length, head.hash, answered, sumOf(sites, (it) => it.out)];
    await post(this.client, this.keys, [district, JSON.stringify(update), JSON.stringify(mark)]);
  }

  marks(districts: readonly number[]): Promise<(Mark | undefined)[]> {
    return this.read('mark', districts);
  }

  allowances<Allowance>(districts: readonly number[]): Promise<(Allowance | undefined)[]> {
    return this.read('allowance', districts);
  }

  async ranking<Ranking>(): Promise<Ranking | undefined> {
    return (
      (JSON.parse((await this.client.hget(this.keys[0], 'ranking')) ?? 'null') as Ranking | null) ?? undefined
    );
  }

  /** False, and nothing is written, unless the allowances are still those of revision `from`. */
  async revise(
    from: string,
    to: string,
    allowances: ReadonlyMap<number, object>,
    ranking?: object | null,
  ): Promise<boolean> {
    const values = [...allowances].flatMap(([district, it]) => [`allowance:${district}`, JSON.stringify(it)]);
    if (ranking !== undefined) values.push('ranking', JSON.stringify(ranking));
    return (await revise(this.client, this.keys, [from, to, ...values])) === 1;
  }

  /** Why one queue's steps fail, or `null` once they pass. */
  async postFailure(queue: string, failure: string | null): Promise<void> {
    await (failure === null
      ? this.client.hdel(this.keys[2], queue)
      : this.client.hset(this.keys[2], queue, failure));
  }

  private async read<T>(field: string, districts: readonly number[]): Promise<(T | undefined)[]> {
    if (districts.length === 0) return [];
    const texts = await this.client.hmget(this.keys[0], ...districts.map((it) => `${field}:${it}`));
    return texts.map((text) => (JSON.parse(text ?? 'null') as T | null) ?? undefined);
  }
}
