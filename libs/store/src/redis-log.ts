import { randomUUID } from 'node:crypto';
import { hashOf, type LogName } from '#audit';
import type { Head } from '#count';
import type { Client } from './connection';
import { Unavailable } from './errors';
import { KEYS } from './keys';
import type { Replicas } from './replicas';
import { script } from './script';

const PAGE = 1_000;
/** How long a writer that dies can hold up the others. */
const TURN_MS = 3_000;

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

const hasHead = script<number>(`${HAS_HEAD} return has(length, hash) and 1 or 0`);

// KEYS[2] notes the longest head that the replicas are known to hold. With a third argument, they hold this one.
// The note is made even if Redis is out of memory, since its first write is a DEL.
const replicatedUpTo = script<number>(`${HAS_HEAD}
if not has(length, hash) then return -1 end
local noted, notedHash = string.match(redis.call('GET', KEYS[2]) or '0 ', '(%d+) (.*)')
noted = has(tonumber(noted), notedHash) and tonumber(noted) or 0
if noted >= length or not ARGV[3] then return math.min(noted, length) end
redis.call('DEL', KEYS[2])
redis.call('SET', KEYS[2], ARGV[1] .. ' ' .. hash)
return length`);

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
    private readonly replicas: Replicas,
    private readonly election: string,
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

  /** `write`, and then the wait for the replicas. */
  async append(head: Head, lines: readonly string[]): Promise<boolean> {
    if (this.hasReplicas) await this.expectReplicas();
    if (!(await this.write(head, lines))) return false;
    const last = lines.at(-1);
    await this.replicated(
      last === undefined ? head : { length: head.length + lines.length, hash: hashOf(last) },
    );
    return true;
  }

  /** Ends the turn. False if the log has moved on from `head`, and then nothing is written. */
  async write(head: Head, lines: readonly string[]): Promise<boolean> {
    const written = await appendAfter(this.client, this.keys, [
      head.length,
      head.hash,
      this.writer,
      ...lines,
    ]);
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

  get hasReplicas(): boolean {
    return this.replicas.wanted > 0;
  }

  expectReplicas(): Promise<void> {
    return this.replicas.expect(this.scratch);
  }

  /** Resolves once no failover can take `head` out of the log. */
  async replicated(head: Head): Promise<void> {
    if (!this.hasReplicas || (await this.replicatedLength(head)) === head.length) return;
    const check = async (master: Client): Promise<boolean> =>
      (await hasHead(master, this.keys.slice(0, 1), [head.length, head.hash])) === 1;
    await this.replicas.confirm(this.scratch, check);
    await this.note(head, ['held']);
  }

  /** How many of the lines up to `head` the replicas are known to hold. */
  async replicatedLength(head: Head): Promise<number> {
    return this.hasReplicas ? this.note(head, []) : head.length;
  }

  private async note(head: Head, held: readonly 'held'[]): Promise<number> {
    const keys = [this.keys[0], KEYS.replicated(this.election, this.name)];
    const length = await replicatedUpTo(this.client, keys, [head.length, head.hash, ...held]);
    if (length < 0) throw new Unavailable('Redis failed over before its replicas had the last writes.');
    return length;
  }

  private get scratch(): string {
    return KEYS.scratch(`${this.election}.${this.name}`);
  }
}
