import { fork, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { startPrivateRedis } from '#private-redis';
import { newToken } from '#store';
import { clientOf } from './redis-client';

const CLINCH = join(__dirname, '../../apps/cli/src/main.js');

/** Linux reports CPU time in these, whatever the kernel's own rate. */
const TICKS_A_SECOND = 100;

export interface Server {
  readonly url: string;
  readonly process: ChildProcess;
}

/** The most memory that a process has had, in bytes; NaN where the system does not say. */
export function peakMemory({ pid }: ChildProcess): number {
  const file = `/proc/${pid}/status`;
  return existsSync(file) ? 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(file, 'utf8'))?.[1]) : NaN;
}

/** The CPU time that a process has had, in seconds; NaN where the system does not say. */
export function cpuSeconds({ pid }: Pick<ChildProcess, 'pid'>): number {
  const file = `/proc/${pid}/stat`;
  const fields = existsSync(file)
    ? readFileSync(file, 'utf8')
        .replace(/^.*\) /s, '')
        .split(' ')
    : [];
  return (Number(fields[11]) + Number(fields[12])) / TICKS_A_SECOND;
}

/** A durable Redis of its own, and the processes on it. */
export class Rig {
  readonly token = newToken();
  private readonly children: ChildProcess[] = [];

  private constructor(readonly redis: string) {}

  static async run<T>(use: (rig: Rig) => Promise<T>): Promise<T> {
    const folder = mkdtempSync(join(tmpdir(), 'clinch-bench-'));
    const redis = await startPrivateRedis({ folder });
    const rig = new Rig(redis.url);
    try {
      return await use(rig);
    } finally {
      await rig.stopProcesses();
      await redis.stop();
      rmSync(folder, { recursive: true, force: true });
    }
  }

  async redisInfo(field: string): Promise<number> {
    const client = clientOf(this.redis);
    const info = await client.info().finally(() => client.disconnect());
    return Number(new RegExp(`^${field}:(\\d+)`, 'm').exec(info)?.[1]);
  }

  async serve(role: 'api' | 'coordinator'): Promise<Server> {
    const env = { ...process.env, CLINCH_ADMIN_TOKEN: this.token, CLINCH_LOG_LEVEL: 'warn' };
    const args = [CLINCH, 'serve', '--port', '0', '--redis', this.redis, '--role', role];
    const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
    this.children.push(child);
    for await (const line of createInterface(child.stdout)) {
      const url = /listening on (\S+)/.exec(line)?.[1];
      if (url) return { url, process: child };
    }
    throw new Error(`The ${role} did not start`);
  }

  /** Runs a script of this folder, which gets `task` as its argument and sends a message when it is ready. */
  async fork(script: string, task: object): Promise<ChildProcess> {
    const child = fork(join(__dirname, script), [JSON.stringify({ redis: this.redis, ...task })], {
      // Or what is left over from generating an election would count as the stations' memory.
      execArgv: ['--max-old-space-size=1500'],
    });
    this.children.push(child);
    await answerOf(child);
    return child;
  }

  async stopProcesses(): Promise<void> {
    // The last first, so that no station outlives its API.
    for (const child of this.children.splice(0).reverse())
      if (child.exitCode === null && child.signalCode === null)
        await Promise.all([once(child, 'exit'), child.kill('SIGTERM')]);
  }
}

export function answerOf<T>(child: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error('A process of the benchmark ended early'));
    child.once('exit', fail).once('message', (answer) => {
      child.off('exit', fail);
      resolve(answer as T);
    });
  });
}
