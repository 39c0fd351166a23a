import { randomUUID } from 'node:crypto';
import type { LogName } from '#audit';
import type { Head } from '#count';
import type { Client } from './connection';
import { Unavailable } from './errors';
import { KEYS } from './keys';
import { script } from './script';

const PAGE = 1_000;
/** How long a writer that dies can hold up the others. */
const TURN_MS = 3_000;
const REPLICA_WAIT_MS = 2_000;

const HAS_HEAD = `
local function has(length, hash)
  if length == 0 then return true end
  local line = redis.call('LINDEX', KEYS[1], length - 1)
  return line and string.sub(line, -66, -3) == hash
end
local length, hash, writer = tonumber(ARGV[1]), ARGV[2], ARGV[3]`;

// The turn is given only to a writer that this page brings up to date.
const readAfter = script<[status: Tail['status'], lines: string[]]>(`${HAS_HEAD}
if not has(length, hash) then return {'diverged', {}} end
local lines = redis.call('LRANGE', KEYS[1], length, length + ${PAGE - 1})
if #lines == ${PAGE} then return {'more', lines} end
if writer == '' or length + #lines == 0 then return {'current', lines} end
local turn = redis.call('SET', KEYS[2], writer, 'NX', 'PX', ${TURN_MS}) or redis.call('GET', KEYS[2]) == writer
return {turn and 'current' or 'busy', lines}`);

// Precondition: the log ends with the writer's head. A call that is sent twice finds its own lines, and succeeds.
const appendAfter = script<number>(`${HAS_HEAD}
if redis.call('GET', KEYS[2]) == writer then redis.call('DEL', KEYS[2]) end
local count = #ARGV - 3
if count == 0 then return has(length, hash) and 1 or 0 end
if redis.call('LLEN', KEYS[1]) ~= length or not has(length, hash) then
  return has(length + count, string.sub(ARGV[#ARGV], -66, -3)) and 1 or 0
end
for first = 4, #ARGV, ${PAGE} do
  redis.call('RPUSH', KEYS[1], unpack(ARGV, first, math.min(first + ${PAGE - 1}, #ARGV)))
end
return 1`);

// A first line can be megabytes long, and never changes.
const headOf = script<[length: number, hash: string]>(`
local length = redis.call('LLEN', KEYS[1])
return {length, length > 1 and string.sub(redis.call('LINDEX', KEYS[1], -1), -66, -3) or ''}`);

export interface Tail {
  /** `diverged`: the reader's head is not in the log, as after a failover that lost lines. */
  readonly status: 'current' | 'more' | 'busy' | 'diverged';
  readonly lines: readonly string[];
}

/**
 * One append-only list of lines. The version check of `append` is what keeps it right. Writers also take
 * turns, but only to save each other work that the check would throw away.
 */
export class RedisLog {
  private readonly keys: readonly string[];
  private writer = '';

  constructor(
    private readonly client: Client,
    private readonly replicas: number,
    election: string,
    readonly name: LogName,
  ) {
    this.keys = [KEYS.log(election, name), KEYS.lock(election, name)];
  }

  async after(head: Head, toWrite: boolean): Promise<Tail> {
    if (toWrite) this.writer ||= randomUUID();
    const [status, lines] = await readAfter(this.client, this.keys, [
      head.length,
      head.hash,
      toWrite ? this.writer : '',
    ]);
    return { status, lines };
  }

  /** Ends the turn. False if the log has moved on from `head`, and then nothing is written. */
  async append(head: Head, lines: readonly string[]): Promise<boolean> {
    const written = await appendAfter(this.client, this.keys, [
      head.length,
      head.hash,
      this.writer,
      ...lines,
    ]);
    // Also with no lines: a repeated result must not be acknowledged before the first is replicated.
    if (written === 1 && this.replicas > 0) await this.replicated();
    return written === 1;
  }

  length(): Promise<number> {
    return this.client.llen(this.keys[0]);
  }

  /** Whether the log ends at `head`. */
  async endsAt(head: Head): Promise<boolean> {
    const [length, hash] = await headOf(this.client, this.keys.slice(0, 1), []);
    return length === head.length && (length === 1 || hash === head.hash);
  }

  async *pages(length: number): AsyncGenerator<string[]> {
    for (let from = 0; from < length; from += PAGE) {
      yield await this.client.lrange(this.keys[0], from, Math.min(from + PAGE, length) - 1);
    }
  }

  private async replicated(): Promise<void> {
    // WAIT covers its own connection's writes, so one goes with it; its key also picks the cluster's node.
    const mark = `${this.keys[1]}:replicated`;
    const replies = await this.client
      .pipeline()
      .set(mark, 1, 'PX', TURN_MS)
      .wait(this.replicas, REPLICA_WAIT_MS)
      .exec();
    const holders = replies?.every(([error]) => !error) ? Number(replies[1][1]) : 0;
    if (holders < this.replicas)
      throw new Unavailable(`Only ${holders} of ${this.replicas} replicas answered`);
  }
}
