import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { Redis } from 'ioredis';
import { temporaryFolder } from '../../../test/support/cli';
import { FolderInUse, startPrivateRedis, type PrivateRedis, type PrivateRedisOptions } from '.';
import { isListening } from './sockets';
import { startOwner, until } from './testing/processes';

const started: PrivateRedis[] = [];
afterEach(() => Promise.all(started.splice(0).map((redis) => redis.stop())));

async function start(options: PrivateRedisOptions) {
  const redis = await startPrivateRedis(options);
  started.push(redis);
  return redis;
}

const socketOf = ({ url }: { url: string }) => url.slice('unix:'.length);
const pidIn = (folder: string) => Number(fs.readFileSync(join(folder, 'redis.pid'), 'utf8'));
const onLinux = process.platform === 'linux' ? it : it.skip;

/** No ready check and no retry: a Redis that is still loading fails the test. */
async function call(redis: { url: string }, command: string, ...args: string[]) {
  const client = new Redis({ path: socketOf(redis), enableReadyCheck: false, retryStrategy: () => null });
  return client.call(command, ...args).finally(() => client.disconnect());
}

const setting = async (redis: PrivateRedis, name: string) =>
  String(await call(redis, 'CONFIG', 'GET', name)).split(',')[1];

/** A stopped Redis that holds `kept`, and the file that it appends to. */
async function storedFolder() {
  const folder = temporaryFolder();
  const redis = await start({ folder });
  await call(redis, 'SET', 'kept', 'yes');
  await redis.stop();
  const file = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .find((name) => /(incr|appendonly)\.aof$/.test(name));
  return { folder, file: join(folder, file!) };
}

describe('a private Redis', () => {
  it('is durable, and open to its owner alone', async () => {
    const folder = join(temporaryFolder(), 'new', 'data');
    const redis = await start({ folder });
    const names = ['port', 'appendonly', 'appendfsync', 'maxmemory-policy'];
    const values = await Promise.all(names.map((name) => setting(redis, name)));
    expect(values).toEqual(['0', 'yes', 'always', 'noeviction']);
    expect(fs.statSync(socketOf(redis)).mode & 0o777).toBe(0o700);
    expect(fs.statSync(folder).mode & 0o777).toBe(0o700);
    expect(await call(redis, 'INFO', 'server')).toContain(`process_id:${redis.pid}\r`);
    expect(pidIn(folder)).toBe(redis.pid);
  });

  it('keeps its data from other users in a folder that they can read', async () => {
    expect(fs.statSync((await storedFolder()).file).mode & 0o077).toBe(0);
  });

  it.each([`it's a "folder" $HOME \\n #1 Köln`, 'é'.repeat(60), 'x'.repeat(200)])(
    'has the same address and data at each start in %s',
    async (name) => {
      const folder = join(temporaryFolder(), name);
      const first = await start({ folder });
      await call(first, 'SET', 'kept', 'yes');
      await first.stop();
      expect(() => process.kill(first.pid, 0)).toThrow('ESRCH');
      expect(fs.existsSync(join(folder, 'redis.pid'))).toBe(false);

      const link = join(temporaryFolder(), 'link');
      fs.symlinkSync(folder, link);
      const second = await start({ folder: link });
      expect(second.url).toBe(first.url);
      expect(Buffer.byteLength(socketOf(second))).toBeLessThan(104);
      expect(await call(second, 'GET', 'kept')).toBe('yes');
    },
  );

  it('refuses a stand-in for a long path that others could enter', async () => {
    const folder = join(temporaryFolder(), 'x'.repeat(200));
    const redis = await start({ folder });
    await redis.stop();
    const standIn = dirname(socketOf(redis));
    fs.mkdirSync(standIn);
    fs.chmodSync(standIn, 0o755);
    await expect(start({ folder }).finally(() => fs.rmdirSync(standIn))).rejects.toThrow('is not private');
  });

  it('stores nothing when it is not durable', async () => {
    const folder = temporaryFolder();
    const redis = await start({ folder, durable: false });
    await call(redis, 'SET', 'kept', 'no');
    await redis.stop();
    expect(fs.readdirSync(folder)).toEqual(['redis.log']);
  });

  it('is ready only when its data is loaded', async () => {
    const { folder, file } = await storedFolder();
    fs.appendFileSync(file, '*2\r\n$4\r\nINCR\r\n$1\r\nn\r\n'.repeat(300_000));
    expect(await call(await start({ folder }), 'GET', 'n')).toBe('300000');
  });

  it.each([
    ['half a command', '*3\r\n$3\r\nSET\r\n$4\r\nkept\r\n$2\r\nn'],
    ['an open transaction', '*1\r\n$5\r\nMULTI\r\n*2\r\n$3\r\nDEL\r\n$4\r\nkept\r\n'],
    ['half a command and zeros', `*3\r\n$3\r\nSET\r\n${'\0'.repeat(100_000)}`],
  ])('survives a file that ends in %s', async (_, tail) => {
    const { folder, file } = await storedFolder();
    fs.appendFileSync(file, tail);
    const redis = await start({ folder });
    await call(redis, 'APPEND', 'kept', ', twice');
    await redis.stop();
    expect(await call(await start({ folder }), 'GET', 'kept')).toBe('yes, twice');
  });

  it('says why a damaged file does not load, and leaves it as it is', async () => {
    const { folder, file } = await storedFolder();
    const whole = fs.readFileSync(file, 'utf8');
    const damaged = whole.replace('*3', '?3');
    fs.writeFileSync(file, damaged);
    await expect(start({ folder })).rejects.toThrow(/Redis did not start[^]*Bad file format/);
    expect(fs.readFileSync(file, 'utf8')).toBe(damaged);
    fs.writeFileSync(file, whole);
    expect(await call(await start({ folder }), 'GET', 'kept')).toBe('yes');
  });

  it('is started again when it dies, but not once it is stopped', async () => {
    const folder = temporaryFolder();
    const warnings: string[] = [];
    const redis = await start({ folder, warn: (message) => warnings.push(message) });
    await call(redis, 'SET', 'kept', 'yes');
    const first = redis.pid;
    process.kill(first, 'SIGKILL');
    await until(async () => redis.pid !== first && (await isListening(socketOf(redis))));
    await until(async () => (await call(redis, 'GET', 'kept').catch(() => null)) === 'yes');
    expect(pidIn(folder)).toBe(redis.pid);

    const second = redis.pid;
    process.kill(second, 'SIGKILL');
    await until(() => warnings.length >= 2);
    await redis.stop();
    expect(redis.pid).toBe(second);
    expect(warnings[0]).toContain('SIGKILL');
  });
});

describe('one folder', () => {
  it('is refused to a second Clinch, and the first goes on', async () => {
    const folder = temporaryFolder();
    const first = await startOwner({ folder });
    try {
      await expect(start({ folder })).rejects.toThrow(`Another Clinch (process ${first.owner.pid}) is using`);
      expect(await call(first, 'PING')).toBe('PONG');
      expect(pidIn(folder)).toBe(first.pid);
    } finally {
      first.owner.kill('SIGINT');
      await first.exited;
    }
  });

  it('goes to exactly one of several that start together', async () => {
    const folder = temporaryFolder();
    const results = await Promise.allSettled([1, 2, 3, 4].map(() => start({ folder })));
    const refusals = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
    expect(refusals).toEqual(Array(3).fill(expect.any(FolderInUse)));
  });

  onLinux('never costs a stranger its life for having the old pid', async () => {
    const folder = temporaryFolder();
    const neighbour = await start({ folder: temporaryFolder() });
    const bystander = spawn('sleep', ['60'], { cwd: folder });
    for (const pid of [neighbour.pid, bystander.pid, 'not a pid']) {
      fs.writeFileSync(join(folder, 'redis.pid'), `${pid}\n`);
      await (await start({ folder })).stop();
    }
    expect(await call(neighbour, 'PING')).toBe('PONG');
    bystander.kill('SIGHUP');
    expect(await once(bystander, 'exit')).toEqual([null, 'SIGHUP']);
  });
});

describe('when its owner', () => {
  const replaces = (harm: (old: { url: string; pid: number }, folder: string) => void) => async () => {
    const folder = temporaryFolder();
    const old = await startOwner({ folder });
    await call(old, 'SET', 'kept', 'yes');
    const client = new Redis({ path: socketOf(old), retryStrategy: () => null }).on('error', () => {});
    await client.ping();
    old.owner.kill('SIGKILL');
    await old.exited;
    harm(old, folder);

    const next = await start({ folder });
    expect(next.url).toBe(old.url);
    expect(await call(next, 'GET', 'kept')).toBe('yes');
    await until(() => client.status === 'end');
  };

  it(
    'is killed, the next start replaces it',
    replaces(() => {}),
  );
  it(
    'and its pid file are gone, the next start replaces it',
    replaces((_, folder) => fs.rmSync(join(folder, 'redis.pid'))),
  );
  onLinux(
    'and its socket are gone, the next start replaces it',
    replaces((old) => fs.rmSync(socketOf(old))),
  );
  onLinux(
    'is killed and it is frozen, the next start replaces it',
    replaces((old) => process.kill(old.pid, 'SIGSTOP')),
  );

  it.each([
    ['is killed, one that is not durable ends too', false, 'SIGKILL'],
    ['exits without stopping it, a durable one ends too', true, 'SIGUSR2'],
  ] as const)('%s', async (_, durable, signal) => {
    const old = await startOwner({ folder: temporaryFolder(), durable });
    expect(await isListening(socketOf(old))).toBe(true);
    old.owner.kill(signal);
    await until(async () => !(await isListening(socketOf(old))));
  });

  it.each([true, false])(
    'gets Ctrl-C, it stays until the owner has drained (durable: %s)',
    async (durable) => {
      const { owner, exited, pid } = await startOwner({ folder: temporaryFolder(), durable });
      process.kill(-owner.pid!, 'SIGINT');
      expect(await exited).toEqual([0, null]);
      expect(() => process.kill(pid, 0)).toThrow('ESRCH');
    },
  );
});
