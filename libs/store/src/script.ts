import { createHash } from 'node:crypto';
import type { Client } from './connection';

type Argument = string | number;
export type Script<Reply> = (
  client: Client,
  keys: readonly string[],
  values: readonly Argument[],
) => Promise<Reply>;

/** For a script with a small write: Redis lets it finish when out of memory, if its first write takes none. */
export const EVEN_IF_FULL = `redis.call('DEL', KEYS[1])`;

/** A Lua script that is sent by its hash, and in full to a Redis that does not know it yet. */
export function script<Reply>(lua: string): Script<Reply> {
  const name = `clinch${createHash('sha1').update(lua).digest('hex')}`;
  return (client, keys, values) => {
    if (!(name in client)) client.defineCommand(name, { lua });
    const commands = client as unknown as Record<string, (...values: unknown[]) => Promise<Reply>>;
    return commands[name](keys.length, ...keys, values);
  };
}
