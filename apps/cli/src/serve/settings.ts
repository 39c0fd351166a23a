import { existsSync } from 'node:fs';
import { FieldReader } from '#election';
import { parseRedisUrl, type RedisAddress } from '#store';
import { describeFaults, Exit } from '../exit';

const ROLES = ['all', 'api', 'coordinator'] as const;
const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export interface ServeFlags {
  readonly host?: string;
  readonly port?: string;
  readonly data?: string;
  readonly redis?: string;
  readonly role?: string;
}

/** docs/operations.md lists them. */
export interface Settings {
  readonly host: string;
  readonly port: number;
  /** The private Redis's folder, used where `redis` is `null`. */
  readonly data: string;
  readonly redis: RedisAddress | null;
  readonly role: (typeof ROLES)[number];
  readonly adminToken: string | undefined;
  readonly logLevel: (typeof LEVELS)[number];
  readonly proxies: number;
}

/** A flag wins over its variable, and an empty variable is not set. Exits 2 with every fault. */
export function readSettings(flags: ServeFlags, env: NodeJS.ProcessEnv = process.env): Settings {
  const read = new FieldReader();
  const setting = (variable: string, flag?: keyof ServeFlags): [path: string, value: string | undefined] =>
    flag && flags[flag] !== undefined ? [`--${flag}`, flags[flag]] : [variable, env[variable] || undefined];
  const whole = ([path, text]: ReturnType<typeof setting>, usual: number, most: number): number =>
    text === undefined ? usual : read.whole(path, /^\d+$/.test(text) ? Number(text) : text, 0, most);
  const choice = <T extends string>(
    [path, text]: ReturnType<typeof setting>,
    usual: T,
    choices: readonly T[],
  ): T => (text === undefined ? null : read.choice(path, text, choices)) ?? usual;

  const [redisPath, url] = setting('CLINCH_REDIS', 'redis');
  const redis = url === undefined ? null : parseRedisUrl(url);
  if (redis && !redis.ok) read.note(redisPath, redis.error);
  if (redis?.ok && redis.value.ca !== undefined && !existsSync(redis.value.ca))
    read.note(redisPath, 'names a "ca" file that does not exist');
  const role = choice(setting('CLINCH_ROLE', 'role'), 'all', ROLES);
  if (role !== 'all' && !redis)
    read.note('--redis', `the role "${role}" shares its Redis with other processes, so name it`);
  const [tokenPath, adminToken] = setting('CLINCH_ADMIN_TOKEN');
  if (adminToken !== undefined && !/^[\x21-\x7e]+$/.test(adminToken))
    read.note(tokenPath, 'must be printable ASCII, with no space');

  const settings = {
    host: setting('CLINCH_HOST', 'host')[1] ?? '127.0.0.1',
    // Nobody calls a coordinator, and several often share a machine with an API.
    port: whole(setting('CLINCH_PORT', 'port'), role === 'coordinator' ? 0 : 3000, 65535),
    data: setting('CLINCH_DATA', 'data')[1] ?? '.clinch',
    redis: redis?.ok ? redis.value : null,
    role,
    adminToken,
    logLevel: choice(setting('CLINCH_LOG_LEVEL'), 'info', LEVELS),
    proxies: whole(setting('CLINCH_PROXIES'), 0, 10),
  };
  if (read.faults.length > 0) throw new Exit(2, describeFaults('bad settings', read.faults));
  return settings;
}
