import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findRedisServer, type RedisServer } from '#private-redis';
import { temporaryFolder } from '../../test/support/cli';
import { composeServices, imageStages, ROOT, type Service } from './files';

interface Launch {
  command: string[];
  healthcheck: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function container(port: number, { command, healthcheck, cwd, env }: Launch) {
  const child = spawn(command[0], command.slice(1), { cwd, env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const exited = once(child, 'close').then(([code]) => ({ code, output }));
  const healthy = (changes: NodeJS.ProcessEnv = {}) =>
    new Promise<boolean>((done) =>
      execFile(healthcheck[0], healthcheck.slice(1), { cwd, env: { ...env, ...changes } }, (error) =>
        done(!error),
      ),
    );
  return {
    port,
    exited,
    healthy,
    output: () => output,
    async until(wanted: boolean) {
      const deadline = Date.now() + 120_000;
      while ((await healthy()) !== wanted) {
        if (child.exitCode !== null || Date.now() > deadline)
          throw new Error(`${command.join(' ')}\n${output}`);
        await sleep(400);
      }
    },
    stop(signal: NodeJS.Signals) {
      child.kill(signal);
      return exited;
    },
  };
}

/**
 * Runs the services of docker-compose.yml without an engine. Commands, settings and health checks are read
 * from that file and the Dockerfile; only the addresses change, to free ports on loopback.
 */
export class Deployment {
  private readonly image = imageStages().at(-1)!;
  private readonly app = temporaryFolder();
  private readonly volume = temporaryFolder();
  private readonly ports = new Map<string, number>();
  private readonly started: ReturnType<typeof container>[] = [];

  private constructor(
    private readonly services: Record<string, Service>,
    private readonly redis: RedisServer,
  ) {
    for (const { source, target } of this.image.copies()) {
      if (source === 'node_modules') symlinkSync(join(ROOT, source), join(this.app, target));
      else cpSync(join(ROOT, source), join(this.app, target), { recursive: true });
    }
  }

  static async prepare(variables: Record<string, string>) {
    return new Deployment(composeServices(variables), await findRedisServer());
  }

  async start(name: string) {
    const service = this.services[name];
    // Redis keeps its address across a restart, as its name on the compose network does.
    const port = (name === 'redis' && this.ports.get(name)) || (await freePort());
    this.ports.set(name, port);
    const started = container(
      port,
      service.build ? this.clinch(service, port) : this.database(service, port),
    );
    this.started.push(started);
    return started;
  }

  async up(name: string) {
    const started = await this.start(name);
    await started.until(true);
    return started;
  }

  down() {
    return Promise.all(this.started.map((started) => started.stop('SIGKILL')));
  }

  private clinch({ command, environment }: Service, port: number): Launch {
    const local = (text: string) =>
      text.replace(/(redis):6379|(api):3000/, (_, redis, api) => `127.0.0.1:${this.ports.get(redis ?? api)}`);
    const settings = Object.entries({ ...this.image.env(), ...environment });
    return {
      command: [...this.image.json('ENTRYPOINT'), ...command.map(local)],
      healthcheck: this.image.json('HEALTHCHECK'),
      cwd: this.app,
      env: {
        PATH: dirname(process.execPath),
        ...Object.fromEntries(settings.map(([name, value]) => [name, local(value)])),
        CLINCH_HOST: '127.0.0.1',
        CLINCH_PORT: String(port),
      },
    };
  }

  private database({ command, environment, healthcheck }: Service, port: number): Launch {
    const client = this.redis.command.replace(/server$/, 'cli');
    return {
      command: [this.redis.command, ...command.slice(1), '--bind', '127.0.0.1', '--port', String(port)],
      healthcheck: [client, '-p', String(port), ...healthcheck!.test!.slice(2)],
      cwd: this.volume,
      env: { ...this.redis.env, ...environment },
    };
  }
}
