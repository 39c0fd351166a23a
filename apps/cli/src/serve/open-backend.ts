import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPrivateRedis } from '#private-redis';
import { Backend, type Telemetry } from '#service';
import { parseRedisUrl, type OnOpen, type RedisAddress } from '#store';
import type { Shutdown } from './shutdown';

/** `folder: null` is for a count that is thrown away afterwards, and so is not written to disk. */
export async function privateRedis(
  shutdown: Shutdown,
  folder: string | null,
  warn?: (message: string) => void,
): Promise<RedisAddress> {
  const place = folder ?? mkdtempSync(join(tmpdir(), 'clinch-'));
  if (folder === null) shutdown.add(() => rmSync(place, { recursive: true, force: true }));
  const redis = await startPrivateRedis({ folder: place, durable: folder !== null, warn });
  shutdown.add(() => redis.stop());
  const address = parseRedisUrl(redis.url);
  if (!address.ok) throw new Error(`The private Redis's URL ${address.error}`);
  return address.value;
}

export async function openBackend(
  shutdown: Shutdown,
  address: RedisAddress,
  telemetry: Telemetry,
  onOpen?: OnOpen,
): Promise<Backend> {
  const backend = await Backend.open(address, telemetry, onOpen);
  shutdown.add(() => backend.close());
  return backend;
}
