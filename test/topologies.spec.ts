import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './support/cli';
import { DURABLE, freePort, HOST, TestRedis } from './support/redis';
import { Service, until } from './support/service';
import { WitnessedCount } from './support/witnessed-count';

const password = 'p@ss word';
const LOGIN = `:${encodeURIComponent(password)}@`;
const GUARDED = [...DURABLE, '--requirepass', password, '--masterauth', password];

const cleanUps: (() => Promise<unknown>)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

async function newRedis(options: object = { password }) {
  const redis = new TestRedis(await freePort(), options);
  cleanUps.push(() => redis.kill());
  return redis;
}

async function countOn(url: string) {
  const service = await Service.start(['--redis', url]);
  const count = new WitnessedCount(() => [service], 2, 8);
  cleanUps.push(
    () => service.stop(),
    () => count.stop(),
  );
  await count.start(4);
  return count;
}

/** `null`, and says so, where there is no openssl to make one. */
function certificate() {
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(temporaryFolder(), name));
  const request = [
    'req',
    '-x509',
    '-newkey',
    'rsa:2048',
    '-nodes',
    '-subj',
    '/CN=test',
    '-addext',
    `subjectAltName=IP:${HOST}`,
  ];
  if (spawnSync('openssl', [...request, '-keyout', key, '-out', cert]).status === 0) return { cert, key };
  if (process.env.CLINCH_REQUIRE_ALL === '1') throw new Error('openssl is needed');
  process.stderr.write('Skipped, as there is no openssl: TLS to the cluster\n');
  return null;
}

it('finishes a count on a three-node cluster, with a password and TLS', async () => {
  const files = certificate();
  const nodes: TestRedis[] = [];
  const buses: number[] = [];
  for (const slots of [
    [0, 5460],
    [5461, 10922],
    [10923, 16383],
  ]) {
    const node = await newRedis({ password, tls: files ? { ca: readFileSync(files.cert) } : undefined });
    const tls =
      files && `--port 0 --tls-port ${node.port} --tls-cluster yes --tls-auth-clients no`.split(' ');
    const keys = files && [
      '--tls-cert-file',
      files.cert,
      '--tls-key-file',
      files.key,
      '--tls-ca-cert-file',
      files.cert,
    ];
    buses.push(await freePort());
    await node.start([
      ...GUARDED,
      '--cluster-enabled',
      'yes',
      '--cluster-port',
      String(buses.at(-1)),
      ...(tls ?? []),
      ...(keys ?? []),
    ]);
    await node.call('cluster', 'addslotsrange', ...slots);
    nodes.push(node);
    await node.call('cluster', 'meet', HOST, nodes[0].port, buses[0]);
  }
  for (const node of nodes)
    await until(
      async () => /cluster_state:ok/.test(await node.call('cluster', 'info')),
      'the cluster to form',
    );

  const place = `${files ? 'rediss' : 'redis'}+cluster://${LOGIN}${HOST}:${nodes[0].port}`;
  await (await countOn(files ? `${place}?ca=${encodeURIComponent(files.cert)}` : place)).finish();
  const logs = await Promise.all(nodes.map(async (node) => (await node.call('keys', 'clinch:*:log')).length));
  expect(logs.filter((held) => held > 0).length).toBeGreaterThan(1);
});

it('finishes a count across a Sentinel failover, and loses nothing that was acknowledged', async () => {
  const following = (master: TestRedis) => [...GUARDED, '--replicaof', HOST, String(master.port)];
  const quickSync = ['--repl-diskless-sync-delay', '0'];
  const master = await (await newRedis()).start([...GUARDED, ...quickSync]);
  const replica = await (await newRedis()).start([...following(master), ...quickSync]);
  await until(
    async () => /master_link_status:up/.test(await replica.call('info', 'replication')),
    'the replica to follow',
  );
  const sentinel = await newRedis({});
  const settings = join(sentinel.folder, 'sentinel.conf');
  const watch = [
    `monitor main ${HOST} ${master.port} 1`,
    `auth-pass main "${password}"`,
    'down-after-milliseconds main 3000',
    'failover-timeout main 10000',
  ];
  writeFileSync(settings, watch.map((line) => `sentinel ${line}\n`).join(''));
  await sentinel.start([], [settings, '--sentinel']);
  await until(
    async () => JSON.stringify(await sentinel.call('sentinel', 'replicas', 'main')).includes('"ok"'),
    'the sentinel to know the replica',
  );

  const count = await countOn(`redis+sentinel://${LOGIN}${HOST}:${sentinel.port}/main?replicas=1`);
  await count.advance(40);
  await master.kill();
  await until(
    async () =>
      Number((await sentinel.call('sentinel', 'get-master-addr-by-name', 'main'))[1]) === replica.port,
    'the failover',
  );
  await master.start(following(replica));
  await count.finish();
});
