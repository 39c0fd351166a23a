import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { runHttpStation, runQueueStation } from '#station';
import { clinch, temporaryFolder } from './support/cli';
import { allFor, newSite, parseLines, smallElection } from './support/elections';
import { TestRedis } from './support/redis';
import { call, Service, until } from './support/service';

let redis: TestRedis;
let service: Service;
const CARELESS = ['--appendonly', 'yes', '--appendfsync', 'no', '--maxmemory-policy', 'allkeys-lru'];

beforeAll(async () => {
  redis = await TestRedis.start(CARELESS);
  service = await Service.start(['--redis', redis.url]);
});
afterAll(async () => {
  await service.stop();
  await redis.kill();
});

it('warns of a Redis that may evict keys or is not durable', () =>
  until(() => /may evict keys/.test(service.stderr)).then(() =>
    expect(service.stderr).toMatch(/Set appendfsync to/),
  ));

it('stores tokens only as hashes', async () => {
  const desk = await service.enrol('Desk', newSite());
  const stored = JSON.stringify(await redis.call('hgetall', 'clinch:members'));
  expect([stored.includes(desk.id), stored.includes(desk.token)]).toEqual([true, false]);
});

it("warns of a station's namesake at its own site, until that one is revoked", async () => {
  const site = newSite();
  const first = await service.enrol('Desk', site);
  const warningsAt = async (site: string) =>
    (await service.call('POST', '/v1/stations', { name: 'desk', site })).body.warnings.join();
  expect(await warningsAt(newSite())).not.toContain('same name');
  expect(await warningsAt(site)).toContain(first.id);
  await service.call('DELETE', `/v1/stations/${first.id}`);
  expect(await warningsAt(site)).not.toContain(first.id);
});

describe('the station kit', () => {
  it('gives two entries to two stations, one of each kind', async () => {
    const site = newSite();
    const id = await service.create(smallElection(site, [4, 4, 4], { entries: 2 }));
    const { token } = await service.enrol('Over HTTP', site);
    const stations = [
      runHttpStation({ url: service.url, token, inspect: allFor('Red') }),
      await runQueueStation({
        redis: redis.url,
        name: 'On Redis',
        site,
        concurrency: 2,
        inspect: allFor('Red'),
      }),
    ];
    await service.finished(id).finally(() => Promise.all(stations.map((station) => station.stop())));
    const lines = parseLines((await service.call('GET', `/v1/elections/${id}/audit`)).text);
    const entries = lines.filter((line) => line.type === 'entered');
    expect(entries.length).toBeGreaterThanOrEqual(4);
    expect(new Set(entries.map(({ box, station }) => `${box} ${station}`)).size).toBe(entries.length);
  });

  it.each(['over HTTP', 'on Redis'])('gives back what a station %s fails on or gets wrong', async (kind) => {
    const site = newSite();
    const id = await service.create(smallElection(site, [4]));
    const answers = [
      () => Promise.reject(new Error('jam')),
      () => ({ votes: { Red: 1 } }),
      () => ({ votes: { Red: 4 } }),
    ];
    const errors: string[] = [];
    const options = {
      inspect: () => answers.shift()!(),
      onError: (error: Error) => errors.push(error.message),
    };
    const station =
      kind === 'on Redis'
        ? await runQueueStation({ ...options, redis: redis.url, name: 'worker', site })
        : runHttpStation({ ...options, url: service.url, token: (await service.enrol('Desk', site)).token });
    const { districts } = await service.finished(id).finally(() => station.stop());
    expect([districts[0].tally.Red, errors]).toEqual([
      4,
      ['jam', expect.stringContaining('add up to 1 ballots, not 4')],
    ]);
  });

  it('ends with an error when its token is wrong', () =>
    expect(runHttpStation({ url: service.url, token: 'wrong', inspect: () => null }).done).rejects.toThrow(
      /token is wrong/,
    ));
});

it('keeps 1,000 stations waiting on a handful of Redis connections', async () => {
  const sites = Array.from({ length: 50 }, newSite);
  const tokens: string[] = [];
  for (let n = 0; n < 20; n++)
    tokens.push(
      ...(await Promise.all(sites.map((site) => service.enrol('Desk', site)))).map((it) => it.token),
    );
  let served = 0;
  const polls = tokens.map((token) =>
    request(`${service.url}/v1/inspections/claim`, {
      method: 'POST',
      agent: false,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    })
      .on('response', ({ statusCode }) => (served += statusCode === 200 ? 1 : 0))
      .on('error', () => {})
      .end('{"wait":120}'),
  );
  try {
    await until(async () => (await redis.call('zcard', 'clinch:presence')) >= 1000, 'all to wait');
    const id = await service.create(smallElection(sites[0], new Array(100).fill(1)));
    await until(() => served === 20, 'the 20 at the site to get work');
    expect((await service.status(id)).districts[0].jobs).toBe(20);
    expect((await redis.call('client', 'list')).trim().split('\n').length).toBeLessThan(25);
    expect((await service.call('GET', '/metrics')).text).toContain(
      `clinch_queue_depth{queue="inspections",site="${sites[0]}",state="held"} 20`,
    );
  } finally {
    polls.forEach((poll) => poll.destroy());
  }
});

it('offers the inspections that were held at once when a count is restored', async () => {
  const site = newSite();
  const id = await service.create(smallElection(site, [1], { leaseSeconds: 3600 }));
  const job = await (await service.enrol('Before', site)).take();
  const file = join(temporaryFolder(), 'audit.jsonl');
  writeFileSync(file, (await service.call('GET', `/v1/elections/${id}/audit`)).text);
  await service.call('POST', `/v1/elections/${id}/cancel`);
  await service.call('DELETE', `/v1/elections/${id}`);
  expect((await clinch(['restore', file, '--redis', redis.url])).code).toBe(0);
  expect((await (await service.enrol('After', site)).count(allFor('Red'))).id).toBe(job.id);
  expect((await service.status(id)).state).toBe('finished');
});

it('shows the failure of one election, and goes on with the others', async () => {
  const site = newSite();
  const damaged = await service.create(smallElection(site, [1]));
  await service.statusWhen(damaged, (status) => status.districts[0].jobs === 1);
  await redis.call('rpush', `clinch:{${damaged}.0}:log`, '{"type":"proved","winner":"Blue"}');
  const sound = await service.create(smallElection(site, [1]));
  await (await service.enrol('Desk', site)).count(allFor('Red'));
  expect((await service.status(sound)).state).toBe('finished');
  const failing = { id: damaged, outcome: null, failure: expect.stringContaining('does not match its hash') };
  expect((await service.call('GET', '/v1/elections')).body).toContainEqual(expect.objectContaining(failing));
  await until(() => service.stderr.includes(`A step of election ${damaged} failed`));
  await service.call('POST', `/v1/elections/${damaged}/cancel`);
  expect((await service.call('DELETE', `/v1/elections/${damaged}`)).status).toBe(204);
});

it('answers 503 while Redis is down, and recovers by itself', async () => {
  const site = newSite();
  const id = await service.create(smallElection(site, [1]));
  const desk = await service.enrol('Desk', site);
  await redis.kill();
  const answers = await Promise.all([
    service.call('GET', '/health'),
    service.call('POST', '/v1/elections', smallElection(site, [1])),
    desk.claim(30),
  ]);
  expect(answers.map(({ status, body }) => `${status} ${body.code}`)).toEqual(
    new Array(3).fill('503 unavailable'),
  );
  expect((await service.call('GET', '/health/live')).status).toBe(200);
  await redis.start(CARELESS);
  await until(async () => (await service.call('GET', '/health')).status === 200);
  await desk.count(allFor('Red'));
  expect((await service.status(id)).state).toBe('finished');
});

it('drains on SIGTERM: a long poll ends with 204, and the exit code is 0', async () => {
  const desk = await service.enrol('Desk', newSite());
  const poll = desk.claim(200);
  await until(
    async () => (await service.call('GET', '/v1/stations')).body.find((it: any) => it.id === desk.id).live,
  );
  expect([await service.stop(), (await poll).status]).toEqual([0, 204]);
});

it('refuses to open a Redis that a newer Clinch has written to', async () => {
  await redis.call('set', 'clinch:format', 999);
  expect(await clinch(['serve', '--port', '0', '--redis', redis.url])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/format 999.*upgrade/),
  });
});

it('names every bad setting at once', async () => {
  const { code, stderr } = await clinch(['serve', '--port', 'x', '--redis', 'http://:secret@x'], {
    CLINCH_ROLE: 'boss',
  });
  expect([code, stderr.match(/^ {2}\S+:/gm)]).toEqual([2, ['  --redis:', '  CLINCH_ROLE:', '  --port:']]);
});

it('makes an admin token at the first start only, which works after a restart', async () => {
  const start = (folder: string) => Service.start(['--data', folder], { CLINCH_ADMIN_TOKEN: '' });
  const folder = temporaryFolder();
  const first = await start(folder);
  await first.stop();
  const second = await start(folder);
  const me = await call(second.url, /Admin token: (\S+)/.exec(first.stdout)![1], 'GET', '/v1/me').finally(
    () => second.stop(),
  );
  expect([me.body.role, second.stdout.includes('token')]).toEqual(['admin', false]);
});
