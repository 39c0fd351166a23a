import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import type { RedisAddress } from './address';

export type Client = Redis | Cluster;

/** What a command does while Redis is away: `fail`, so that a request gets its 503, or `wait`, as BullMQ's workers must. */
export type OutagePolicy = 'fail' | 'wait';

const COMMAND_TIMEOUT_MS = 5_000;
const retry = (attempt: number): number => Math.min(50 * attempt, 500);

export function createClient(address: RedisAddress, policy: OutagePolicy): Client {
  const { topology, endpoints, username, password } = address;
  const tls = address.tls
    ? { ca: address.ca === undefined ? undefined : readFileSync(address.ca) }
    : undefined;
  const fails = policy === 'fail';
  const options = {
    username,
    password,
    tls,
    keepAlive: 10_000,
    maxRetriesPerRequest: null,
    commandTimeout: fails ? COMMAND_TIMEOUT_MS : undefined,
  } satisfies RedisOptions;
  if (topology === 'cluster') {
    return new Cluster([...endpoints], {
      redisOptions: options,
      clusterRetryStrategy: retry,
      enableOfflineQueue: !fails,
      slotsRefreshTimeout: COMMAND_TIMEOUT_MS,
      // A certificate names the host, not its address.
      ...(tls && { dnsLookup: (host, done) => done(null, host) }),
    });
  }
  const place: RedisOptions =
    topology === 'single'
      ? { path: address.socket, ...endpoints[0] }
      : {
          sentinels: [...endpoints],
          name: address.master,
          sentinelPassword: address.sentinelPassword,
          sentinelTLS: tls,
          enableTLSForSentinelMode: address.tls,
          sentinelRetryStrategy: retry,
          failoverDetector: true,
        };
  return new Redis({
    ...options,
    ...place,
    db: address.database,
    retryStrategy: retry,
    enableOfflineQueue: !fails,
    enableAutoPipelining: fails,
    // A master that was demoted stays connected, and refuses every write.
    reconnectOnError: (error) => error.message.includes('READONLY'),
  });
}

/** Waits for a new client's first connection, and says why if there is none in time. */
export async function connected(client: Client, seconds: number): Promise<void> {
  let cause = 'it does not answer';
  const note = (error: Error): void => {
    // A cluster's own error says only that no node would do.
    if (!/Failed to refresh slots/.test(error.message))
      cause = error.message || String((error as NodeJS.ErrnoException).code);
  };
  client.on('error', note).on('node error', note);
  const deadline = Date.now() + seconds * 1000;
  const isFinal = (): boolean => /NOAUTH|WRONGPASS|AUTH|certificate|DB index/.test(cause);
  while (client.status !== 'ready' && Date.now() < deadline && !isFinal()) await sleep(10);
  if (client.status === 'ready' && !isFinal()) return;
  client.disconnect();
  // A cluster's node that is refused, for whatever reason, reports only that it closed.
  const hint = /closed/.test(cause) ? ' Check its address, its password and, with TLS, the "ca" option.' : '';
  throw new Error(`Cannot connect to Redis: ${cause}${hint}`);
}
