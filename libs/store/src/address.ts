import { fail, ok, type Result } from '#election';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** Where a Redis is and how to speak to it. docs/operations.md lists the forms of its URL. */
export interface RedisAddress {
  readonly topology: 'single' | 'sentinel' | 'cluster';
  readonly socket?: string;
  readonly endpoints: readonly Endpoint[];
  readonly username?: string;
  readonly password?: string;
  readonly sentinelPassword?: string;
  /** The name that the sentinels know the master by. */
  readonly master?: string;
  readonly database: number;
  readonly tls: boolean;
  /** A file of certificate authorities to trust. */
  readonly ca?: string;
  /** How many replicas must hold a line before it is acknowledged. */
  readonly replicas: number;
}

const FORM =
  /^redis(s?)(?:\+(sentinel|cluster))?:\/\/(?:([^:]*?)(?::(.*))?@)?([^/?@]+)(?:\/([^?]*))?(?:\?(.*))?$/;
const ENDPOINT = /^(?:\[([\da-f:.]+)\]|([^:\s]+))(?::(\d{1,5}))?$/i;
const OPTIONS = ['ca', 'replicas', 'sentinelPassword'];

function decoded(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    // A password with a bare % was meant as it stands.
    return text;
  }
}

/** Its errors never repeat the URL, which may hold a password. */
export function parseRedisUrl(url: string): Result<RedisAddress, string> {
  if (url.startsWith('unix:')) {
    const socket = url.replace(/^unix:(\/\/)?/, '');
    return ok({ topology: 'single', socket, endpoints: [], database: 0, tls: false, replicas: 0 });
  }
  const match = FORM.exec(url);
  if (!match)
    return fail(
      'must look like redis://HOST:PORT, rediss://…, redis+sentinel://…, redis+cluster://… or unix:PATH',
    );
  const [, secure, kind, username, password, hosts, path = '', query] = match;
  const topology = kind === 'sentinel' || kind === 'cluster' ? kind : 'single';
  const endpoints: Endpoint[] = [];
  for (const text of hosts.split(',')) {
    const [, ipv6, name, digits] = ENDPOINT.exec(text) ?? [];
    const port = Number(digits ?? (topology === 'sentinel' ? 26379 : 6379));
    if (!(ipv6 ?? name) || port < 1 || port > 65535) return fail('has a host or port that is not valid');
    endpoints.push({ host: ipv6 ?? name, port });
  }
  if (topology === 'single' && endpoints.length > 1)
    return fail('names several hosts: use redis+cluster:// or redis+sentinel://');
  const parts = path.split('/');
  const master = topology === 'sentinel' ? decoded(parts.shift()) : undefined;
  if (topology === 'sentinel' && !master)
    return fail("must end with the master's name: redis+sentinel://HOST:PORT/NAME");
  if (!/^\d*$/.test(parts.join('/'))) return fail('must end with a database number, or with nothing');
  const options = new URLSearchParams(query);
  const unknown = [...options.keys()].find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined)
    return fail(`has the unknown option "${unknown}"; known are ${OPTIONS.join(', ')}`);
  const replicas = options.get('replicas') ?? '0';
  if (!/^\d{1,2}$/.test(replicas)) return fail('must give "replicas" as a whole number');
  return ok({
    topology,
    endpoints,
    username: decoded(username),
    password: decoded(password),
    sentinelPassword: options.get('sentinelPassword') ?? undefined,
    master,
    database: Number(parts[0] ?? 0),
    tls: secure === 's',
    ca: options.get('ca') ?? undefined,
    replicas: Number(replicas),
  });
}
