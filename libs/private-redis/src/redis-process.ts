import { spawn, type ChildProcess } from 'node:child_process';
import { closeSync, fstatSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RedisServer } from './find-server';
import type { Layout } from './layout';
import { ask } from './sockets';

const STOP_PATIENCE_MS = 5000;

const RUN = 'umask 077; exec "$@"';
/**
 * The subshell waits on a pipe that closes when Clinch dies, however it dies, and then ends its own
 * process group: itself and Redis. Unlike a pid, that group cannot have passed to a stranger.
 */
const RUN_TIED_TO_PARENT = `exec 3<&0; (read -r _ <&3; kill -s KILL 0) & ${RUN}`;

function settings(socket: string, durable: boolean): string[] {
  return Object.entries({
    port: '0',
    unixsocket: socket,
    unixsocketperm: '700',
    save: '',
    appendonly: durable ? 'yes' : 'no',
    appendfsync: 'always',
    'aof-load-truncated': 'yes',
    'maxmemory-policy': 'noeviction',
    loglevel: 'warning',
  }).flatMap(([name, value]) => [`--${name}`, value]);
}

/** One run of redis-server, from launch to exit. */
export class RedisProcess {
  /** Resolves, with the cause in words, when it has ended. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly logStart: number;
  private running = true;

  constructor(
    server: RedisServer,
    private readonly layout: Layout,
    durable: boolean,
  ) {
    const log = openSync(layout.logFile, 'a', 0o600);
    this.logStart = fstatSync(log).size;
    const script = durable ? RUN : RUN_TIED_TO_PARENT;
    this.child = spawn('/bin/sh', ['-c', script, 'sh', server.command, ...settings(layout.socket, durable)], {
      cwd: layout.folder,
      env: server.env,
      stdio: [durable ? 'ignore' : 'pipe', log, log],
      // A session of its own keeps the terminal's Ctrl-C from it, so that Clinch can drain first.
      detached: true,
    });
    closeSync(log);
    this.ended = new Promise<string>((resolve) => {
      this.child.on('exit', (code, signal) => resolve(signal ?? `exit code ${code}`));
      this.child.on('error', (error) => resolve(error.message));
    }).finally(() => (this.running = false));
  }

  get pid(): number {
    return this.child.pid as number;
  }

  /** Resolves once the data is loaded, however long that takes. */
  async ready(): Promise<void> {
    const { pidFile, socket, folder, logFile } = this.layout;
    // A reader of an empty file would take it for pid 0, which is its own process group.
    writeFileSync(`${pidFile}.new`, `${this.pid}\n`);
    renameSync(`${pidFile}.new`, pidFile);
    while (this.running) {
      if (/^loading:0/m.test(await ask(socket, 'INFO persistence'))) return;
      await sleep(15);
    }
    const said = readFileSync(logFile).subarray(this.logStart).toString().trim().split('\n').slice(-4);
    throw new Error([`Redis did not start in ${folder} (${await this.ended}):`, ...said].join('\n  '));
  }

  /** Node signals a child only until it has reaped it, so this never reaches a reused pid. */
  askToStop(): void {
    this.child.kill('SIGTERM');
    this.child.kill('SIGCONT');
  }

  async stop(): Promise<void> {
    this.askToStop();
    const force = setTimeout(() => this.child.kill('SIGKILL'), STOP_PATIENCE_MS);
    await this.ended;
    clearTimeout(force);
  }
}
