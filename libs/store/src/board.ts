import { FORMAT, type DistrictSummary } from '#count';
import type { Json } from '#election';
import type { Client } from './connection';
import { KEYS } from './keys';
import { script } from './script';

/** A district's summary as posted. It has an outlook once a coordinator has looked at it. */
export type Posted = DistrictSummary & { readonly outlook?: Json };

// Posts each report unless one of a longer log is there, then gives all that changed since the caller last asked.
// What it has just posted comes back as ''.
const exchange = script<[clock: number, changes: string[], round: string, failure: string]>(`
local posted = {}
local since, known, force = tonumber(ARGV[1]), ARGV[2], ARGV[3] == '1'
for at = 4, #ARGV, 3 do
  local district, length = ARGV[at], tonumber(ARGV[at + 1])
  if force or length >= tonumber(redis.call('HGET', KEYS[1], 'length:' .. district) or 0) then
    redis.call('HSET', KEYS[1], 'length:' .. district, length, 'report:' .. district, ARGV[at + 2])
    posted[district] = true
    redis.call('ZADD', KEYS[2], redis.call('HINCRBY', KEYS[1], 'clock', 1), district)
  end
end
local clock, number, failure = unpack(redis.call('HMGET', KEYS[1], 'clock', 'number', 'failure'))
clock = tonumber(clock or 0)
local changes = {}
for _, district in ipairs(redis.call('ZRANGEBYSCORE', KEYS[2], clock < since and 0 or since + 1, '+inf')) do
  changes[#changes + 1] = district
  changes[#changes + 1] = posted[district] and '' or redis.call('HGET', KEYS[1], 'report:' .. district) or 'null'
end
local round = (number or '0') ~= known and (redis.call('HGET', KEYS[1], 'round') or 'null') or ''
return {clock, changes, round, failure or ''}`);

// Precondition: the round that the caller built on is still the last one.
const advance = script<number>(`
if (redis.call('HGET', KEYS[1], 'number') or '0') ~= ARGV[1] then return 0 end
redis.call('HSET', KEYS[1], 'number', ARGV[2], 'round', ARGV[3])
return 1`);

/**
 * Where an election's districts post their summaries and the national step posts its round, with a copy in
 * memory. All of it is derived: a sweep makes it again from the logs.
 */
export class Board {
  readonly reports: (Posted | undefined)[] = [];
  round: { readonly number: number } | null = null;
  failure: string | null = null;
  lastUsed = Date.now();
  private clock = 0;
  private readonly keys: readonly string[];

  constructor(
    private readonly client: Client,
    private readonly election: string,
  ) {
    this.keys = [KEYS.board(election), KEYS.changes(election)];
  }

  /** `force` replaces a report of a longer log, which can outlive its log in a failover. */
  async sync(
    posts: readonly (readonly [district: number, report: Posted])[] = [],
    force = false,
  ): Promise<void> {
    this.lastUsed = Date.now();
    const values = posts.flatMap(([district, report]) => [
      district,
      report.head.length,
      JSON.stringify(report),
    ]);
    const known = [this.clock, this.round?.number ?? 0, force ? 1 : 0];
    const [clock, changes, round, failure] = await exchange(this.client, this.keys, [...known, ...values]);
    if (clock < known[0]) this.reports.length = 0;
    const own = new Map(posts);
    for (let at = 0; at < changes.length; at += 2) {
      const [district, text] = [Number(changes[at]), changes[at + 1]];
      const report = text === '' ? own.get(district) : (JSON.parse(text) as Posted | null);
      // What an older Clinch posted was worked out by its rules.
      this.reports[district] = report?.format === FORMAT ? report : undefined;
    }
    this.clock = clock;
    if (round !== '') this.round = JSON.parse(round) as Board['round'];
    this.failure = failure === '' ? null : failure;
  }

  /** False if another coordinator posted a round after the one numbered `last`. */
  async postRound(last: number, round: { readonly number: number }): Promise<boolean> {
    const posted =
      (await advance(this.client, this.keys.slice(0, 1), [last, round.number, JSON.stringify(round)])) === 1;
    if (posted) this.round = round;
    return posted;
  }

  async postFailure(failure: string | null): Promise<void> {
    await (failure === null
      ? this.client.hdel(this.keys[0], 'failure')
      : this.client.hset(this.keys[0], 'failure', failure));
  }

  /** Notes districts whose logs have lines that their reports do not show. */
  async stir(lane: number, districts: readonly number[]): Promise<void> {
    await this.client.sadd(KEYS.stirred(this.election, lane), [...districts]);
  }

  async takeStirred(lane: number): Promise<number[]> {
    return (await this.client.spop(KEYS.stirred(this.election, lane), 100_000)).map(Number);
  }
}
