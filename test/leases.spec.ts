import { join } from 'node:path';
import { KEYS } from '#store';
import { allFor, newSite, parseLines, smallElection } from './support/elections';
import { TestRedis } from './support/redis';
import { Service, until } from './support/service';

let redis: TestRedis;
let api: Service;
/** Also the only coordinator, so it is the one to look for leases that have run out. */
let fast: Service;

beforeAll(async () => {
  redis = await TestRedis.start([]);
  const NODE_OPTIONS = `--require ${JSON.stringify(join(__dirname, 'support/fast-clock.js'))}`;
  [api, fast] = await Promise.all([
    Service.start(['--redis', redis.url, '--role', 'api']),
    Service.start(['--redis', redis.url], { NODE_OPTIONS }),
  ]);
});
afterAll(async () => {
  await Promise.all([api.stop('SIGKILL'), fast.stop('SIGKILL')]);
  await redis.kill();
});

it("goes by Redis's clock when a process's own is five minutes fast", async () => {
  const logged = await until(() => /"time":("[^"]+"|\d+)/.exec(fast.stderr));
  expect(new Date(JSON.parse(logged[1])).getTime() - Date.now()).toBeGreaterThan(120_000);

  const site = newSite();
  const kept = await api.create(smallElection(site, [1], { leaseSeconds: 120 }));
  const holder = await api.enrol('Holder', site);
  const job = await holder.take();
  const brief = await fast.create(smallElection(site, [1], { leaseSeconds: 1 }));
  await (await fast.enrol('Gone', site)).take();

  // By the time that the short lease has run out, the long one has been looked at too.
  const other = await fast.enrol('Other', site);
  expect((await other.count(allFor('Red'))).election).toBe(brief);
  expect((await other.claim()).status).toBe(204);
  expect((await holder.send('result', job, allFor('Red')(job))).status).toBe(200);

  for (const id of [kept, brief]) {
    const lines = parseLines((await fast.call('GET', `/v1/elections/${id}/audit`)).text);
    expect(lines.filter(({ type }) => type === 'claimed')).toHaveLength(id === kept ? 1 : 2);
    expect(lines.filter(({ at }) => Date.parse(at) > Date.now() + 60_000)).toEqual([]);
  }
});

it('remembers one inspection of a station, until the station is revoked or the election deleted', async () => {
  const site = newSite();
  const id = await api.create(smallElection(site, [1, 1, 1, 1], { stopAt: 'full' }));
  const remembered = async () =>
    (await redis.call('hvals', KEYS.holding)).filter((it: string) => it.startsWith(id));
  const [stays, goes] = [await api.enrol('Stays', site), await api.enrol('Goes', site)];
  for (let boxes = 0; boxes < 3; boxes++) await goes.count(allFor('Red'));
  const last = await stays.count(allFor('Red'));
  expect(await remembered()).toHaveLength(2);
  await api.call('DELETE', `/v1/stations/${goes.id}`);
  expect(await remembered()).toEqual([last.id]);
  expect((await api.call('DELETE', `/v1/elections/${id}`)).status).toBe(204);
  expect(await remembered()).toEqual([]);
});
