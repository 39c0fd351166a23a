import { Readable } from 'node:stream';
import { Queue, Worker } from 'bullmq';
import { EMPTY_HEAD, nextLine, verifyExport } from '#audit';
import { runQueueStation } from '#station';
import { createClient, KEYS, parseRedisUrl, Store } from '#store';
import { clinch } from './support/cli';
import { allFor, newSite, smallElection } from './support/elections';
import { HOST, QUICK_SYNC, relayTo, TestRedis } from './support/redis';
import { Service, until } from './support/service';
import { TOPOLOGIES } from './support/topologies';

const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});
function kept<T>(it: T, cleanUp: (it: T) => unknown) {
  cleanUps.push(() => cleanUp(it));
  return it;
}

const addressOf = (url: string) => (parseRedisUrl(url) as any).value;
const openStore = async (url: string) => kept(await Store.open(addressOf(url)), (it) => it.close());
const serve = async (url: string, env = {}) =>
  kept(await Service.start(['--redis', url], env), (it) => it.stop('SIGKILL'));

async function newRedis(master?: TestRedis) {
  const following = master ? ['--replicaof', HOST, String(master.port)] : [];
  const redis = kept(await TestRedis.start([...QUICK_SYNC, ...following]), (it) => it.kill());
  if (master) await until(() => master.isFollowed(), 'the replica to follow');
  return redis;
}

describe('a write that the new master lacks', () => {
  const line = nextLine(0, EMPTY_HEAD, '2026-01-01T00:00:00.000Z', { type: 'opened' }).text;
  /** The old master has lost its replica, and the new one has one that will answer a WAIT. */
  async function splitBrain() {
    const [old, heir] = [await newRedis(), await newRedis()];
    await newRedis(heir);
    const relay = kept(await relayTo(old.port), (it) => it.close());
    const log = (await openStore(`${relay.url}?replicas=1`)).logs.raw('e', 0);
    const append = () => log.append(EMPTY_HEAD, [line]).catch((error) => error.message);
    return { relay, append, failOver: () => relay.pointAt(heir.port) };
  }

  it('is not acknowledged when the master goes between the write and its WAIT', async () => {
    const { relay, append, failOver } = await splitBrain();
    relay.cutBefore(/\nwait\r/, failOver);
    expect(await append()).toMatch(/Connection is closed/);
  });

  it('is not acknowledged when the wait goes to the new master', async () => {
    const { append, failOver } = await splitBrain();
    failOver();
    expect(await append()).toMatch(/failed over before its replicas had the write/);
  });
});

it('starts in the middle of a failover', async () => {
  const heir = await newRedis(await newRedis());
  const opened = openStore(heir.url);
  await until(async () => /READONLY/.test(await heir.call('info', 'errorstats')), 'a write to be refused');
  await heir.call('replicaof', 'no', 'one');
  await opened;
  expect(await heir.call('exists', KEYS.format)).toBe(1);
});

async function expectReadable(service: Service, id: string, cause: RegExp) {
  const detail = expect.stringMatching(cause);
  const get = (path: string) => service.call('GET', path);
  const [health, status, list, audit] = await Promise.all(
    ['/health', `/v1/elections/${id}`, '/v1/elections', `/v1/elections/${id}/audit`].map(get),
  );
  expect([health, status, list]).toMatchObject([
    { status: 200, body: { status: 'read-only', detail } },
    { status: 200, body: { readOnly: true, failure: detail } },
    { status: 200, body: [{ id, failure: detail }] },
  ]);
  expect(await verifyExport(Readable.from([Buffer.from(audit.text)]))).toMatchObject({ ok: true });
  return status.body;
}

it('with the replica down, refuses writes, and shows nothing that could be lost', async () => {
  const master = await newRedis();
  const replica = await newRedis(master);
  const service = await serve(`${master.url}?replicas=1`);
  const site = newSite();
  const id = await service.create(smallElection(site, [4, 4, 4]));
  const desk = await service.enrol('Desk', site);
  await desk.count(allFor('Red'));
  const last = await desk.take();
  const send = () => desk.send('result', last, allFor('Red')(last));
  await replica.kill();

  // As if the replica went just after the result that proves the winner was written.
  const refusals = await Promise.all(Array.from({ length: 12 }, send));
  expect(new Set(refusals.map(({ status, body }) => `${status} ${body.detail}`))).toEqual(
    new Set([expect.stringMatching(/^503 Redis has too few replicas: 0 of the 1/)]),
  );
  const status = await expectReadable(service, id, /too few replicas/);
  expect(status).toMatchObject({
    outcome: null,
    milestones: { national: null },
    districts: [{ outcome: null, tally: { Red: 4 } }],
  });
  const district = await service.call('GET', `/v1/elections/${id}/districts/${status.districts[0].id}`);
  expect(district.body).toMatchObject({ outcome: null, proofHash: null });
  const length = await master.call('llen', `clinch:{${id}.election}:log`);
  expect((await service.call('POST', `/v1/elections/${id}/pause`)).status).toBe(503);
  expect(await master.call('llen', `clinch:{${id}.election}:log`)).toBe(length);

  await replica.restart();
  await until(async () => (await send()).status === 200, 'the result to be taken');
  const { milestones, outcome } = await service.finished(id);
  expect((await service.call('GET', '/health')).body).toEqual({ status: 'ok' });

  await replica.kill();
  expect(await expectReadable(service, id, /too few replicas/)).toMatchObject({ milestones, outcome });
});

it('names a Redis that is out of memory, starts and reads on it, and goes on when there is room', async () => {
  const redis = await newRedis();
  const first = await serve(redis.url, { CLINCH_ADMIN_TOKEN: '' });
  const token = /Admin token: (\S+)/.exec(first.stdout)![1];
  Object.assign(first, { token });
  const site = newSite();
  const id = await first.create(smallElection(site, [4, 4, 4]));
  const desk = await first.enrol('Desk', site);
  const job = await desk.take();
  await redis.call('config', 'set', 'maxmemory', 1);
  expect(await desk.send('result', job, allFor('Red')(job))).toMatchObject({
    status: 503,
    body: { code: 'unavailable', detail: expect.stringMatching(/^Redis is out of memory/) },
  });
  await first.stop('SIGKILL');

  const second = Object.assign(await serve(redis.url, { CLINCH_ADMIN_TOKEN: '' }), { token });
  const options = { redis: redis.url, name: 'worker', site, inspect: allFor('Red'), onError: () => {} };
  kept(await runQueueStation(options), (it) => it.stop());
  await expectReadable(second, id, /out of memory/);

  await redis.call('config', 'set', 'maxmemory', 0);
  expect(await second.finished(id)).toMatchObject({ districts: [{ tally: { Red: 8 } }] });
  expect((await second.call('GET', '/health')).body).toEqual({ status: 'ok' });
});

it('refuses an ACL user who lacks a permission, and says what to grant', async () => {
  const redis = await newRedis();
  const url = `redis://clinch:secret@${HOST}:${redis.port}`;
  const grant = (rules: string) =>
    redis.call('acl', 'setuser', 'clinch', 'reset', 'on', '>secret', ...rules.split(' '));
  const inspect = allFor('Red');
  for (const [rules, lack] of [
    ['~clinch:* +@all', /PUBLISH, SUBSCRIBE/],
    ['~other:* &* +@all', /keys/],
    ['~* &* +@all -@blocking', /BZPOPMIN/],
    ['~* &* +@all -@scripting', /'eval'/],
  ] as const) {
    await grant(rules);
    await expect(runQueueStation({ redis: url, name: 'worker', inspect })).rejects.toThrow(lack);
  }
  await grant('~* &* +@all -@dangerous');
  expect(await clinch(['serve', '--port', '0', '--redis', url])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/lacks a permission.*info.*Give it these ACL rules: ~clinch:\*/),
  });
});

const ignore = () => {};
const isWell = ({ health }: Store) => health.whyReadOnly().then((cause) => cause === undefined, ignore);

it.each([
  ['Sentinel', TOPOLOGIES.sentinel],
  ['a Cluster over TLS', () => TOPOLOGIES.cluster({ overTls: true })],
])('leaves a frozen master of %s, on every connection', async (_, start) => {
  const redis = kept(await start(), (it) => it.close());
  const waits = await openStore(redis.url);
  await until(() => isWell(waits), 'the replicas to answer');
  // The first master: the one that a cluster's URL names, and that has this queue's slot.
  const [master] = await redis.masters();
  const store = await openStore(redis.url.replace('replicas=1', 'replicas=0'));
  const connect = () =>
    kept(createClient(store.address, 'wait').on('error', ignore), (it) => it.disconnect());
  const [connection, subscriber] = [connect(), connect()];
  const heard = new Set<string>();
  const options = { connection, prefix: 'clinch', drainDelay: 1 };
  const queue = new Queue('{b}', options).on('error', ignore);
  const worker = new Worker('{b}', async (job) => heard.add(job.name), options).on('error', ignore);
  kept(worker, (it) => it.close(true));
  await subscriber.on('message', (_, text) => heard.add(text)).subscribe('clinch:news');
  await until(
    async () => /blocked_clients:1/.test(await master.call('info', 'clients')),
    'the worker to block',
  );

  const failedOver = redis.failOver!(master, { how: 'freeze' });
  await until(
    () => store.health.whyReadOnly().then(ignore, (error) => /cannot be reached/.test(error.message)),
    'bad health',
  );
  await failedOver;
  await until(() => isWell(store), 'good health');
  await until(() => {
    queue.add('job', {}).catch(ignore);
    connection.publish('clinch:news', 'news').catch(ignore);
    return heard.size === 2;
  }, 'a job and a message');
});
