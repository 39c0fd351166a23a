import { NOW } from './clock';
import type { Client } from './connection';
import { KEYS } from './keys';
import { RECALL_SECONDS } from './presence';
import { script } from './script';

/** A heartbeat may be this late before its coordinator counts as silent. */
const GRACE_MS = 400;
/** A coordinator keeps its shards through so long a silence, since the next owner has to fold their logs. */
const TAKEOVER_MS = 3_500;

// A coordinator's score is the time from which it is silent. Time in which all were silent is held against none,
// since Redis itself may have been away. It takes shards only for itself: those without an owner up to an even
// share, and then from whoever has two more. The national step is cheap to move, and must not wait.
const beat = script<[owned: number[], silent: number[], isNational: number, coordinators: number]>(`${NOW}
local me, shards = ARGV[1], tonumber(ARGV[2])
local latest = tonumber(redis.call('ZRANGE', KEYS[1], -1, -1, 'WITHSCORES')[2] or 0)
if latest < now and redis.call('ZSCORE', KEYS[1], me) then
  for _, it in ipairs(redis.call('ZRANGEBYSCORE', KEYS[1], latest - ${TAKEOVER_MS}, '+inf')) do
    redis.call('ZINCRBY', KEYS[1], now - latest, it)
  end
end
redis.call('ZADD', KEYS[1], now + ARGV[3], me)
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - ${RECALL_SECONDS * 1000})
local live = redis.call('ZRANGEBYSCORE', KEYS[1], now - ${TAKEOVER_MS}, '+inf', 'WITHSCORES')
local due, held = {}, {}
for at = 1, #live, 2 do
  due[live[at]], held[live[at]] = tonumber(live[at + 1]), 0
end
local owners = {}
for shard = 0, shards - 1 do
  local owner = redis.call('HGET', KEYS[2], shard)
  if owner and due[owner] then owners[shard], held[owner] = owner, held[owner] + 1 end
end
local function take(shard)
  if owners[shard] then held[owners[shard]] = held[owners[shard]] - 1 end
  owners[shard], held[me] = me, held[me] + 1
  redis.call('HSET', KEYS[2], shard, me)
end
for shard = 0, shards - 1 do
  if not owners[shard] and held[me] < 2 * shards / #live then take(shard) end
end
while true do
  local richest
  for shard, owner in pairs(owners) do
    if held[owner] > (richest and held[owners[richest]] or held[me] + 1) then richest = shard end
  end
  if not richest then break end
  take(richest)
end
local owned, silent = {}, {}
for shard = 0, shards - 1 do
  if owners[shard] == me then owned[#owned + 1] = shard
  elseif not owners[shard] or due[owners[shard]] < now then silent[#silent + 1] = shard end
end
local national = redis.call('HGET', KEYS[2], 'nation')
if not national or (due[national] or 0) < now then
  national = me
  redis.call('HSET', KEYS[2], 'nation', me)
end
return {owned, silent, national == me and 1 or 0, #live / 2}`);

const leave = script<null>(`${NOW}
redis.call('ZADD', KEYS[1], 'XX', now - ${TAKEOVER_MS + 1}, ARGV[1])
local owners = redis.call('HGETALL', KEYS[2])
for at = 1, #owners, 2 do
  if owners[at + 1] == ARGV[1] then redis.call('HDEL', KEYS[2], owners[at]) end
end`);

const remembered = script<number>(`${NOW}
return redis.call('ZCOUNT', KEYS[1], now - ${RECALL_SECONDS * 1000}, '+inf')`);

export interface Holdings {
  readonly shards: readonly number[];
  /** Those of coordinators that have missed a heartbeat. */
  readonly silent: readonly number[];
  /** Whether it takes the national steps. */
  readonly isNational: boolean;
  readonly coordinators: number;
}

/** Which coordinator does what. It saves repeating work; no result's safety rests on it. */
export class Owners {
  constructor(private readonly client: Client) {}

  /** Says that a coordinator lives and when it will say so again, and gives it its part of so many `shards`. */
  async heartbeat(id: string, shards: number, nextInMs: number): Promise<Holdings> {
    const [owned, silent, isNational, coordinators] = await beat(this.client, KEYS.owners, [
      id,
      shards,
      nextInMs + GRACE_MS,
    ]);
    return { shards: owned, silent, isNational: isNational === 1, coordinators };
  }

  async leave(id: string): Promise<void> {
    await leave(this.client, KEYS.owners, [id]);
  }

  /** Now, or a moment ago. */
  async hasCoordinator(): Promise<boolean> {
    return (await remembered(this.client, KEYS.owners, [])) > 0;
  }
}
