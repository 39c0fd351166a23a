import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readdir, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isListening } from './sockets';

const CLAIM = /^owner-(\d+)-[0-9a-f]{6}$/;
const ATTEMPTS = 6;

export class FolderInUse extends Error {
  constructor(folder: string, pid: string | undefined) {
    super(
      `Another Clinch${pid === undefined ? '' : ` (process ${pid})`} is using ${folder}. ` +
        'Stop it first, or use another data folder.',
    );
  }
}

/**
 * Takes a folder for this process, and returns how to give it back. A claim is a listening socket, so it
 * ends with its process however that dies. Each contender claims first and looks for rivals second:
 * two that start together cannot both miss the other.
 */
export async function lockFolder(folder: string, socketFolder: string): Promise<() => Promise<void>> {
  for (let attempt = 1; ; attempt++) {
    const own = `owner-${process.pid}-${randomBytes(3).toString('hex')}`;
    const server = createServer((connection) => connection.destroy()).unref();
    await once(server.listen(join(socketFolder, own)), 'listening');
    const release = (): Promise<void> => new Promise((resolve) => server.close(() => resolve()));
    const claims = await liveClaims(socketFolder);
    if (claims.length === 1 && claims[0] === own) return release;
    await release();
    if (attempt === ATTEMPTS) {
      throw new FolderInUse(folder, claims.find((claim) => claim !== own)?.match(CLAIM)?.[1]);
    }
    await sleep(randomInt(10, 150));
  }
}

async function liveClaims(socketFolder: string): Promise<string[]> {
  const live: string[] = [];
  for (const claim of (await readdir(socketFolder)).filter((name) => CLAIM.test(name))) {
    if (await isListening(join(socketFolder, claim))) live.push(claim);
    else await rm(join(socketFolder, claim), { force: true });
  }
  return live;
}
