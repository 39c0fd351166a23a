import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './cli';
import { DURABLE, freePort, HOST, QUICK_SYNC, relayTo, TestRedis } from './redis';
import { until } from './service';

const password = 'p@ss word';
const GUARDED = [...DURABLE, ...QUICK_SYNC, '--requirepass', password, '--masterauth', password];
/** How long a master is silent before it is failed over. */
const DOWN_MS = 1_000;

/** The manual's own line, so that the counts on it show that it works. */
function aclUser() {
  const manual = readFileSync(join(__dirname, '../../docs/operations.md'), 'utf8');
  const rules = /^user (clinch .*)$/m.exec(manual)![1].split(' ');
  return ['--user', ...rules.map((rule) => rule.replace('PASSWORD', password))];
}
const LOGIN = `clinch:${encodeURIComponent(password)}@`;

export interface Death {
  readonly how: 'kill' | 'freeze';
  /** Runs first, with the replica cut off: so the new master lacks what is written meanwhile. */
  readonly alone?: () => Promise<unknown>;
}

async function strike(master: TestRedis, heir: TestRedis, { how, alone }: Death) {
  if (alone) {
    await heir.call('config', 'set', 'masterauth', 'wrong');
    await heir.call('client', 'kill', 'type', 'master');
    await alone();
  }
  if (how === 'kill') await master.kill();
  else master.freeze();
  await heir.call('config', 'set', 'masterauth', password);
}

/** Real servers on loopback. Clinch is their ACL user, and waits for one replica where there are any. */
export interface Topology {
  readonly url: string;
  masters(): Promise<TestRedis[]>;
  /** Drops Clinch's connections. */
  cut(): Promise<unknown>;
  /** Resolves, once another has taken the master's place, to the function that brings it back as a replica. */
  failOver?(master: TestRedis, death: Death): Promise<() => Promise<unknown>>;
  close(): Promise<unknown>;
}

// Sentinels drop a node's clients when they change its role.
const isMaster = async (node: TestRedis) => (await node.call('role').catch(() => []))[0] === 'master';
const newNodes = async (count: number, options: object) => {
  const ports = new Set<number>();
  while (ports.size < count) ports.add(await freePort());
  return [...ports].map((port) => new TestRedis(port, options));
};
const killAll = (nodes: TestRedis[]) => Promise.all(nodes.map((node) => node.kill()));
const cutAll = (nodes: TestRedis[]) =>
  Promise.all(nodes.map((node) => node.call('client', 'kill', 'user', 'clinch')));

/** The masters, once there are so many and each has its replica. */
const settled = (nodes: TestRedis[], count: number) =>
  until(async () => {
    const roles = await Promise.all(nodes.map(isMaster));
    const masters = nodes.filter((_, place) => roles[place]);
    const followed = await Promise.all(masters.map((node) => node.isFollowed()));
    return masters.length === count && followed.every(Boolean) ? masters : null;
  }, 'every master to have its replica');

/** Leaves no server running if the rest cannot be set up. */
async function orKill<T>(nodes: TestRedis[], setUp: () => Promise<T>) {
  return setUp().catch((error) => killAll(nodes).then(() => Promise.reject(error)));
}

async function single(): Promise<Topology> {
  const [redis] = await newNodes(1, { password });
  await redis.start([...GUARDED, ...aclUser()]);
  const relay = await relayTo(redis.port);
  return {
    url: relay.url.replace('//', `//${LOGIN}`),
    masters: async () => [redis],
    cut: async () => relay.cut(),
    close: () => (relay.close(), redis.kill()),
  };
}

/** A master, its replica and three sentinels. A master that freezes takes the URL's first sentinel with it. */
async function sentinel(): Promise<Topology> {
  const nodes = await newNodes(2, { password });
  const sentinels = await newNodes(3, {});
  const following = (master: TestRedis) => ['--replicaof', HOST, String(master.port)];
  const idOf = (place: number) => String(place + 1).repeat(40);
  // Their own periods are seconds long, and would be most of a failover's time.
  const hurry = (it: TestRedis) =>
    it.call(
      'sentinel',
      'debug',
      ...'info-period 300 publish-period 200 ping-period 200 ask-period 100 tilt-period 500'.split(' '),
    );
  const agreeOn = (master: TestRedis, asked: TestRedis[]) =>
    until(async () => {
      const named = await Promise.all(
        asked.map((it) => it.call('sentinel', 'get-master-addr-by-name', 'main')),
      );
      return named.every(([, port]) => Number(port) === master.port);
    }, 'the sentinels to agree');

  await orKill([...nodes, ...sentinels], async () => {
    await Promise.all(nodes.map((node) => node.start([...GUARDED, ...aclUser()])));
    await nodes[1].call('replicaof', HOST, nodes[0].port);
    await settled(nodes, 1);
    for (const [place, it] of sentinels.entries()) {
      const settings = join(it.folder, 'sentinel.conf');
      const lines = [
        `myid ${idOf(place)}`,
        `monitor main ${HOST} ${nodes[0].port} 2`,
        `auth-pass main "${password}"`,
        `down-after-milliseconds main ${DOWN_MS}`,
        'failover-timeout main 2000',
        `known-replica main ${HOST} ${nodes[1].port}`,
        ...sentinels.flatMap(({ port }, other) =>
          other === place ? [] : `known-sentinel main ${HOST} ${port} ${idOf(other)}`,
        ),
      ];
      writeFileSync(settings, lines.map((line) => `sentinel ${line}\n`).join(''));
      await hurry(await it.start([], [settings, '--sentinel']));
    }
  });
  return {
    url: `redis+sentinel://${LOGIN}${sentinels.map(({ port }) => `${HOST}:${port}`)}/main?replicas=1`,
    masters: () => settled(nodes, 1),
    cut: () => cutAll(nodes),
    async failOver(master, death) {
      const heir = nodes.find((node) => node !== master)!;
      await agreeOn(master, sentinels);
      await strike(master, heir, death);
      if (death.how === 'freeze') sentinels[0].freeze();
      await agreeOn(heir, sentinels.slice(1));
      return async () => {
        if (death.how === 'kill') return master.restart(...following(heir));
        [master, sentinels[0]].forEach((it) => it.thaw());
        // The sentinels would do it, a little later.
        await until(
          () => master.call('replicaof', HOST, heir.port).catch(() => null),
          'the old master to follow',
        );
      };
    },
    close: () => killAll([...nodes, ...sentinels]),
  };
}

/** `null`, and says so, where there is no openssl to make one. */
function certificate() {
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(temporaryFolder(), name));
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:${HOST}`;
  if (spawnSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert]).status === 0)
    return { cert, key };
  if (process.env.CLINCH_REQUIRE_ALL === '1') throw new Error('openssl is needed');
  process.stderr.write('Skipped, as there is no openssl: TLS to the cluster\n');
  return null;
}

/** Three masters with a replica each. The URL names only the first. */
async function cluster({ overTls = false } = {}): Promise<Topology> {
  const files = overTls ? certificate() : null;
  const all = await newNodes(12, { password, tls: files ? { ca: readFileSync(files.cert) } : undefined });
  const [nodes, buses] = [all.slice(0, 6), all.slice(6).map(({ port }) => port)];
  const formed = (asked: TestRedis[]) =>
    until(async () => {
      const states = await Promise.all(asked.map((node) => node.call('cluster', 'info')));
      return states.every((it) => /cluster_state:ok[^]*cluster_known_nodes:6/.test(it));
    }, 'the cluster to form');
  const idOf = (node: TestRedis) => node.call('cluster', 'myid');

  await orKill(nodes, async () => {
    const start = async (node: TestRedis, place: number) => {
      const own = `--cluster-enabled yes --cluster-port ${buses[place]} --cluster-node-timeout ${DOWN_MS} --cluster-replica-validity-factor 0`;
      const tls = files && [
        ...`--port 0 --tls-port ${node.port} --tls-cluster yes --tls-replication yes --tls-auth-clients no`.split(
          ' ',
        ),
        ...['--tls-cert-file', files.cert, '--tls-key-file', files.key, '--tls-ca-cert-file', files.cert],
      ];
      await node.start([...GUARDED, ...aclUser(), ...own.split(' '), ...(tls ?? [])]);
      await node.call('cluster', 'set-config-epoch', place + 1);
      if (place < 3)
        await node.call('cluster', 'addslotsrange', 5462 * place, Math.min(5462 * place + 5461, 16383));
    };
    await Promise.all(nodes.map(start));
    for (const node of nodes.slice(1)) await node.call('cluster', 'meet', HOST, nodes[0].port, buses[0]);
    for (const [place, node] of nodes.slice(3).entries()) {
      const id = await idOf(nodes[place]);
      await until(
        () => node.call('cluster', 'replicate', id).catch(() => null),
        'a replica to know its master',
      );
    }
    await Promise.all([formed(nodes), settled(nodes, 3)]);
  });
  const trust = files ? `&ca=${encodeURIComponent(files.cert)}` : '';
  return {
    url: `${files ? 'rediss' : 'redis'}+cluster://${LOGIN}${HOST}:${nodes[0].port}?replicas=1${trust}`,
    masters: () => settled(nodes, 3),
    cut: () => cutAll(nodes),
    async failOver(master, death) {
      const others = nodes.filter((node) => node !== master);
      const [, , [[, port]]] = await master.call('role');
      const heir = nodes.find((node) => node.port === Number(port))!;
      await strike(master, heir, death);
      await until(() => isMaster(heir), 'the replica to take over');
      await formed(others);
      return async () => (death.how === 'kill' ? master.restart() : master.thaw());
    },
    close: () => killAll(nodes),
  };
}

export const TOPOLOGIES = { single, sentinel, cluster };
