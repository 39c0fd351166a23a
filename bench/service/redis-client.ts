import { Redis } from 'ioredis';
import { parseRedisUrl, type RedisAddress } from '#store';

export function addressOf(url: string): RedisAddress {
  const address = parseRedisUrl(url);
  if (!address.ok) throw new Error(address.error);
  return address.value;
}

/** A connection as BullMQ's manual makes it. */
export function clientOf(url: string): Redis {
  const { socket, endpoints, password } = addressOf(url);
  return new Redis({ path: socket, ...endpoints[0], password, maxRetriesPerRequest: null });
}
