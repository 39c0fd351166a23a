import { rm, rmdir } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { findRedisServer, type RedisServer } from './find-server';
import { lockFolder } from './folder-lock';
import { layOut, type Layout } from './layout';
import { endOrphan } from './orphan';
import { RedisProcess } from './redis-process';
import { trimZeroTails } from './torn-tail';

export interface PrivateRedisOptions {
  /** Holds the data, `redis.pid` and `redis.log`. It is made if it is missing. */
  readonly folder: string;
  /** `false` stores nothing, and ties Redis's life to this process. Default: `true`. */
  readonly durable?: boolean;
  /** Hears that Redis died, or could not be started again. */
  readonly warn?: (message: string) => void;
}

export interface PrivateRedis {
  /** `unix:` and the socket's absolute path, not percent-encoded. The same at every start in one folder. */
  readonly url: string;
  /** Changes when Redis is restarted. */
  readonly pid: number;
  stop(): Promise<void>;
}

const RESTART_DELAY_MS = 2000;

/** Starts a Redis that only this user can reach, and keeps it running until `stop`. */
export async function startPrivateRedis(options: PrivateRedisOptions): Promise<PrivateRedis> {
  const server = await findRedisServer();
  const layout = await layOut(options.folder);
  const unlock = await lockFolder(layout.folder, layout.socketFolder);
  const redis = new SupervisedRedis(server, layout, options, unlock);
  await redis.start();
  return redis;
}

class SupervisedRedis implements PrivateRedis {
  readonly url: string;
  private current?: RedisProcess;
  private supervision?: Promise<void>;
  private stopped?: Promise<void>;
  private readonly stopping = new AbortController();
  private readonly onExit = (): void => this.current?.askToStop();

  constructor(
    private readonly server: RedisServer,
    private readonly layout: Layout,
    private readonly options: PrivateRedisOptions,
    private readonly unlock: () => Promise<void>,
  ) {
    this.url = `unix:${layout.socket}`;
  }

  get pid(): number {
    return (this.current as RedisProcess).pid;
  }

  async start(): Promise<void> {
    process.on('exit', this.onExit);
    try {
      await endOrphan(this.layout);
      await this.launch();
    } catch (error) {
      await this.stop();
      throw error;
    }
    this.supervision = this.supervise();
  }

  readonly stop = (): Promise<void> => (this.stopped ??= this.shutDown());

  private async launch(): Promise<void> {
    const { durable = true } = this.options;
    if (durable) await trimZeroTails(this.layout.folder);
    this.stopping.signal.throwIfAborted();
    this.current = new RedisProcess(this.server, this.layout, durable);
    try {
      await this.current.ready();
    } catch (error) {
      await this.current.stop();
      throw error;
    }
  }

  private async supervise(): Promise<void> {
    const { signal } = this.stopping;
    for (;;) {
      const cause = await this.current?.ended;
      if (signal.aborted) return;
      this.options.warn?.(`The private Redis ended (${cause}). Starting it again.`);
      try {
        await sleep(RESTART_DELAY_MS, undefined, { signal });
        await this.launch();
      } catch (error) {
        if (!signal.aborted) this.options.warn?.((error as Error).message);
      }
    }
  }

  private async shutDown(): Promise<void> {
    const { folder, socketFolder, socket, pidFile } = this.layout;
    this.stopping.abort();
    await this.current?.stop();
    await this.supervision;
    process.off('exit', this.onExit);
    // Without a process of ours, these files belong to an orphan that would not stop.
    if (this.current) await Promise.all([pidFile, socket].map((file) => rm(file, { force: true })));
    await this.unlock();
    // It is not empty if the next owner has come already.
    if (socketFolder !== folder) await rmdir(socketFolder).catch(() => undefined);
  }
}
