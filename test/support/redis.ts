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
/** A master otherwise lets a new replica wait for five seconds. */
export const QUICK_SYNC = ['--repl-diskless-sync-delay', '0'];

/** A real Redis on loopback that a test can kill and start again. */
export class TestRedis {
  readonly folder = temporaryFolder();
  private child?: ChildProcess;
  private client?: Redis;
  private startedWith: [args: string[], first: string[]] = [[], []];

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
    this.startedWith = [args, first];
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
    if (!this.client || this.client.status === 'end') {
      const options = { host: HOST, port: this.port, retryStrategy: null, ...this.clientOptions };
      this.client = new Redis(options as any).on('error', () => {});
    }
    return this.client.call(command, ...args);
  }

  /** As it was started last. */
  async restart(...more: string[]) {
    const [args, first] = this.startedWith;
    await this.kill();
    await this.start([...args, ...more], first);
    this.startedWith = [args, first];
  }

  /** Its sockets stay open, and nothing answers. */
  freeze() {
    this.child!.kill('SIGSTOP');
  }

  thaw() {
    this.child!.kill('SIGCONT');
  }

  /** Whether a replica has all its data and follows it. */
  async isFollowed() {
    return /role:master[^]*state=online/.test(await this.call('info', 'replication').catch(() => ''));
  }

  async kill() {
    this.client?.disconnect();
    this.client = undefined;
    if (!this.child || this.child.exitCode !== null || this.child.signalCode !== null) return;
    const exited = once(this.child, 'exit');
    this.child.kill('SIGKILL');
    await exited;
  }
}

/** A relay on loopback, whose connections a test can cut in mid-command. */
export async function relayTo(port: number) {
  const sockets = new Set<Socket>();
  let trap: { pattern: RegExp; spring: () => void } | undefined;
  const server = createServer({ noDelay: true }, (near) => {
    near.on('data', (bytes) => trap?.pattern.test(bytes.toString()) && trap.spring());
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
    /** Cuts all connections, once, just before a command that matches would get through. */
    cutBefore: (pattern: RegExp, then: () => void) =>
      void (trap = { pattern, spring: () => ((trap = undefined), cut(), then()) }),
    /** Where new connections go from now on. */
    pointAt: (other: number) => void (port = other),
    close: () => (server.close(), cut()),
  };
}
