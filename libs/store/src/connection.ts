import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster, Command, Redis, type ClusterNode, type ClusterOptions, type RedisOptions } from 'ioredis';
import type { Endpoint, RedisAddress } from './address';
import { isOutage, Unavailable } from './errors';

export type Client = Redis | Cluster;

/** What a command does while Redis is away: `fail`, so that a request gets its 503, or `wait`, as BullMQ's workers must. */
export type OutagePolicy = 'fail' | 'wait';

const COMMAND_TIMEOUT_MS = 5_000;
/** A frozen server closes nothing. This is longer than BullMQ ever blocks. */
const SILENCE_MS = 12_000;
/** How often a cluster is asked who its masters are, and how long one of its nodes or a sentinel has to say. */
const DISCOVERY_MS = 2_000;
const retry = (attempt: number): number => Math.min(50 * attempt, 500);

type Options = ClusterOptions & { redisOptions?: { replyMapping?: 'legacy' } };

/**
 * Sends all the commands of one turn of the event loop in one write, so that Redis also syncs its file once for them.
 * ioredis's own auto-pipelining copies every script for each batch, and makes each reply wait for the slowest.
 */
function batchWrites(node: Redis): Redis {
  const send = node.sendCommand.bind(node);
  node.sendCommand = (...command): unknown => {
    const socket = node.stream as Redis['stream'] | undefined;
    if (socket?.writableCorked === 0) {
      socket.cork();
      setImmediate(() => socket.uncork());
    }
    return send(...command);
  };
  return node;
}

function mastersOf(cluster: Cluster): string {
  return cluster
    .nodes('master')
    .map(({ options: { host, port } }) => `${host}:${port}`)
    .sort()
    .join();
}

function createCluster(
  given: readonly Endpoint[],
  options: Options,
  known: ClusterNode[] = [...given],
): Cluster {
  const cluster = new Cluster(known, options).on('+node', batchWrites);
  const copies = new Set<Cluster>();
  cluster.on('refresh', () => {
    // ioredis reconnects through the nodes that it was given, which may be just the ones that failed.
    const found = cluster.nodes().map(({ options: { host, port } }) => ({ host, port }));
    known.splice(0, known.length, ...given, ...found);
    // Asking for the slots is costly, and there is a copy for each worker. So a copy asks only when it is behind.
    for (const copy of copies) if (mastersOf(copy) !== mastersOf(cluster)) copy.refreshSlotsCache();
  });
  // This is how BullMQ makes its blocking connections.
  const duplicate = (_nodes?: ClusterNode[], overrides: Options = {}): Cluster => {
    const redisOptions = { ...options.redisOptions, ...overrides.redisOptions };
    const own = { ...options, ...overrides, redisOptions, slotsRefreshInterval: undefined };
    const copy = createCluster(given, own, [...known]);
    return copy.on('ready', () => copies.add(copy)).on('close', () => copies.delete(copy));
  };
  return Object.assign(cluster, { duplicate });
}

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
    socketTimeout: SILENCE_MS,
    disconnectTimeout: 200,
  } satisfies RedisOptions;
  if (topology === 'cluster') {
    return createCluster(endpoints, {
      redisOptions: options,
      clusterRetryStrategy: retry,
      enableOfflineQueue: !fails,
      // The check goes to any master, and would hang on a frozen one.
      enableReadyCheck: fails,
      slotsRefreshInterval: DISCOVERY_MS,
      slotsRefreshTimeout: DISCOVERY_MS,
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
          sentinelReconnectStrategy: () => DISCOVERY_MS,
          sentinelCommandTimeout: DISCOVERY_MS,
          failoverDetector: true,
        };
  const redis = new Redis({
    ...options,
    ...place,
    db: address.database,
    retryStrategy: retry,
    enableOfflineQueue: !fails,
    // A master that was demoted stays connected, and refuses every write.
    reconnectOnError: (error) => error.message.includes('READONLY'),
  });
  return batchWrites(redis);
}

/** Which of a cluster's masters has the key. Other topologies have one, with no name. */
export function masterOf(client: Client, key: string): string {
  return client instanceof Cluster ? (client.slots[new Command('get', [key]).getSlot()]?.[0] ?? '') : '';
}

/** A connection to one master that ends with its socket, and so never sends a command again to another. */
export function singleUseConnection(client: Client, master: string): Redis {
  const node =
    client instanceof Cluster
      ? client.nodes().find(({ options: { host, port } }) => `${host}:${port}` === master)
      : client;
  if (!node) throw new Unavailable("One of Redis's masters cannot be reached.");
  const options = {
    retryStrategy: null,
    enableOfflineQueue: true,
    readOnly: false,
  };
  // Its commands fail too, and their callers hear of it.
  return node.duplicate(options).on('error', () => undefined);
}

/** Tries again through an outage, for so long: a process may start in the middle of a failover. */
export async function patiently(seconds: number, work: () => Promise<void>): Promise<void> {
  const deadline = performance.now() + seconds * 1000;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isOutage(error) || performance.now() > deadline) throw error;
      await sleep(250);
    }
  }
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
  const isFinal = (): boolean => /NOAUTH|NOPERM|WRONGPASS|AUTH|certificate|DB index/.test(cause);
  while (client.status !== 'ready' && Date.now() < deadline && !isFinal()) await sleep(10);
  if (client.status === 'ready' && !isFinal()) return;
  client.disconnect();
  // A cluster's node that is refused, for whatever reason, reports only that it closed.
  const hint = /closed/.test(cause) ? ' Check its address, its password and, with TLS, the "ca" option.' : '';
  throw new Error(`Cannot connect to Redis: ${cause}${hint}`);
}
