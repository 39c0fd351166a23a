import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { PrivateRedisOptions } from '../private-redis';

const BUILT = resolve(__dirname, '../../../../dist/libs/private-redis/src');

/** On Ctrl-C it takes a moment, as a draining Clinch does, and exits 0 only if its Redis is still there. */
const OWNER = `
  const { startPrivateRedis } = require(process.argv[1]);
  startPrivateRedis(JSON.parse(process.argv[2])).then((redis) => {
    process.on('SIGUSR2', () => process.exit(0));
    process.on('SIGINT', () => setTimeout(() => { process.kill(redis.pid, 0); redis.stop(); }, 300));
    console.log(JSON.stringify({ url: redis.url, pid: redis.pid }));
  });`;

/** Another process that owns a private Redis, and leads a process group as a terminal's job does. */
export async function startOwner(options: PrivateRedisOptions) {
  const owner = spawn(process.execPath, ['-e', OWNER, BUILT, JSON.stringify(options)], {
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(owner, 'exit');
  const [line] = await Promise.race([once(owner.stdout, 'data'), exited]);
  return { owner, exited, ...(JSON.parse(String(line)) as { url: string; pid: number }) };
}

export async function until(condition: () => boolean | Promise<boolean>) {
  const deadline = Date.now() + 60_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}`);
    await sleep(25);
  }
}
