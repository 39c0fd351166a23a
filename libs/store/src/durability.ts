import { Cluster, type Redis } from 'ioredis';
import type { RedisAddress } from './address';
import type { Client } from './connection';

const WANTED = [
  ['maxmemory-policy', 'noeviction', 'may evict keys, and with them results'],
  ['appendonly', 'yes', 'is not durable: a restart loses acknowledged results'],
  ['appendfsync', 'always', 'is not durable: a power cut can lose acknowledged results'],
] as const;

async function warningsOf(node: Redis): Promise<string[]> {
  const warnings: string[] = [];
  for (const [setting, wanted, risk] of WANTED) {
    const reply: unknown = await node.config('GET', setting).catch(() => null);
    const value: unknown =
      typeof reply === 'object' && reply !== null ? Object.values(reply).at(-1) : undefined;
    if (value === undefined)
      warnings.push(`Redis does not show its ${setting}: make sure that it is "${wanted}".`);
    else if (value !== wanted)
      warnings.push(`Redis ${risk}. Set ${setting} to "${wanted}"; it is "${String(value)}".`);
  }
  return warnings;
}

/** What about this Redis could lose an acknowledged result. It only reads the settings. */
export async function durabilityWarnings(client: Client, address: RedisAddress): Promise<string[]> {
  const nodes = client instanceof Cluster ? client.nodes('master') : [client];
  const warnings = new Set((await Promise.all(nodes.map(warningsOf))).flat());
  const canFailOver =
    address.topology === 'sentinel' || (client instanceof Cluster && client.nodes('slave').length > 0);
  if (canFailOver && address.replicas === 0) {
    warnings.add(
      'A failover can lose acknowledged results. Add ?replicas=N to the Redis URL to wait for N replicas.',
    );
  }
  return [...warnings];
}
