import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { findRedisServer } from '#private-redis';
import { temporaryFolder } from './cli';
import { until } from './service';

export const HOST = '127.0.0.1';

/** Below the range that the system hands out by itself, so that no client takes it while its server is down. */
export async function freePort(): Promise<number> {
  const port = 10_000 + Math.floor(Math.random() * 20_000);
  const server = createServer().listen(port, HOST);
  const isFree = await once(server, 'listening').then(
    () => true,
    () => false,
  );
  await new Promise((closed) => server.close(closed));
  return isFree ? port : freePort();
}

export const DURABLE = ['--appendonly', 'yes', '--appendfsync', 'always'];

/** A real Redis on loopback that a test can kill and start again. */
export class TestRedis {
  readonly folder = temporaryFolder();
  private child?: ChildProcess;

  constructor(
    readonly port: number,
    private readonly clientOptions: RedisOptions = {},
  ) {}

  static async start(args = DURABLE) {
    return new TestRedis(await freePort()).start(args);
  }

  get url() {
    return `redis://${HOST}:${this.port}`;
  }

  /** `first` goes before all options, as a configuration file must. */
  async start(args = DURABLE, first: string[] = []) {
    const { command, env } = await findRedisServer();
    const place = ['--bind', HOST, '--port', String(this.port), '--dir', this.folder];
    const child = (this.child = spawn(command, [...first, ...place, ...args], { env }));
    let output = '';
    child.stdout!.on('data', (text) => (output += text));
    child.stderr!.on('data', (text) => (output += text));
    await until(() => {
      if (child.exitCode !== null) throw new Error(`Redis exited: ${output}`);
      return this.call('ping').catch(() => null);
    }, 'Redis to start');
    return this;
  }

  async call(command: string, ...args: (string | number)[]): Promise<any> {
    const options = {
      host: HOST,
      port: this.port,
      lazyConnect: true,
      retryStrategy: null,
      ...this.clientOptions,
    };
    const client = new Redis(options as any).on('error', () => {});
    try {
      await client.connect();
      return await client.call(command, ...args);
    } finally {
      client.disconnect();
    }
  }

  async kill() {
    if (!this.child || this.child.exitCode !== null || this.child.signalCode !== null) return;
    const exited = once(this.child, 'exit');
    this.child.kill('SIGKILL');
    await exited;
  }
}

/** A relay on loopback, whose connections a test can cut in mid-command. */
export async function relayTo(port: number) {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: HOST, noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from
        .on('error', () => {})
        .on('close', () => (sockets.delete(from), to.destroy()))
        .pipe(to);
    }
  }).listen(0, HOST);
  await once(server, 'listening');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    url: `redis://${HOST}:${(server.address() as AddressInfo).port}`,
    cut,
    close: () => (server.close(), cut()),
  };
}
