import { createClient, parseRedisUrl, type Client, type RedisAddress } from '#store';

export function addressOf(url: string): RedisAddress {
  const address = parseRedisUrl(url);
  if (!address.ok) throw new Error(address.error);
  return address.value;
}

/** The same kind of connection that Clinch gives BullMQ. */
export function clientOf(url: string): Client {
  return createClient(addressOf(url), 'wait');
}
