import { setTimeout as sleep } from 'node:timers/promises';
import { simulate, SimulatedBallots } from '#dispatch';
import { parseElection } from '#election';
import { generateElection } from '#generate';
import { SHARDS, shardOf } from '#queues';
import { runQueueStation, type RunningStation } from '#station';
import { KEYS, parseRedisUrl, Store } from '#store';
import { TestRedis } from './support/redis';
import { Service, until } from './support/service';

let redis: TestRedis;
let api: Service;
/** By the id under which each owns its shards. */
const coordinators = new Map<string, Service>();

/** Of each shard, and then of the national step. */
async function owners(): Promise<string[]> {
  return (await redis.call('hmget', KEYS.owners[1], ...Array(SHARDS).keys(), 'nation')) as string[];
}

beforeAll(async () => {
  redis = await TestRedis.start();
  const serve = (role: string) => Service.start(['--redis', redis.url, '--role', role]);
  const starting = serve('api');
  for (let n = 0; n < 2; n++) {
    const coordinator = await serve('coordinator');
    const id = await until(async () => (await owners()).find((it) => it && !coordinators.has(it)));
    coordinators.set(id, coordinator);
  }
  api = await starting;
});
afterAll(async () => {
  await Promise.all([api, ...coordinators.values()].map((it) => it?.stop('SIGKILL')));
  await redis?.kill();
});

async function evenlyOwned() {
  const isEven = (all: string[]) => all.slice(0, SHARDS).filter((it) => it === all[0]).length === SHARDS / 2;
  return until(() => owners().then((all) => (isEven(all) ? all : null)), 'an even share of the shards');
}

it.each([3, 5, 13])(
  'settles on one owner for each shard among %d, and covers for one that leaves',
  async (n) => {
    const address = (parseRedisUrl(`${redis.url}/${n}`) as any).value;
    const store = await Store.open(address);
    const settle = async (ids: string[]) => {
      for (const id of [...ids, ...ids]) await store.owners.heartbeat(id, SHARDS, 60_000);
      const all = await Promise.all(ids.map((id) => store.owners.heartbeat(id, SHARDS, 60_000)));
      const sizes = all.map(({ shards }) => shards.length);
      expect(all.flatMap(({ shards }) => shards).sort((a, b) => a - b)).toEqual([...Array(SHARDS).keys()]);
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
      expect(all.filter(({ isNational }) => isNational)).toHaveLength(1);
    };
    const [first, ...others] = Array.from({ length: n }, (_, it) => `coordinator ${it}`);
    try {
      await settle([first, ...others]);
      await store.owners.leave(first);
      await settle(others);
    } finally {
      store.close();
    }
  },
);

describe('when no heartbeat is on time', () => {
  let store: Store;
  const beat = async (id: string) => (await store.owners.heartbeat(id, SHARDS, 100)).shards.length;
  /** As if so much time had passed. */
  async function pass(milliseconds: number) {
    for (const id of ['one', 'other']) await store.client.zincrby(KEYS.owners[0], -milliseconds, id);
  }

  beforeEach(async () => {
    store = await Store.open((parseRedisUrl(`${redis.url}/1`) as any).value);
    await store.client.flushdb();
    for (const id of ['one', 'other', 'one']) await beat(id);
  });
  afterEach(() => store.close());

  it('moves no shard for an outage that all sat through', async () => {
    await pass(10_000);
    expect([await beat('one'), await beat('one'), await beat('other')]).toEqual([6, 6, 6]);
  });

  it("has a coordinator that is always late take a dead one's shards", async () => {
    for (let n = 0; n < 10; n++) await pass(600).then(() => beat('one'));
    expect(await beat('one')).toBe(SHARDS);
  });
});

it('makes the choices of the sequential strategy with one station, whoever owns a district', async () => {
  // So many districts that they are not ranked again after every result.
  const past = generateElection({
    seed: 3,
    districts: 130,
    boxesPerDistrict: 1,
    ballotsPerBox: 20,
    parties: 3,
  });
  const document = { ...past.document, stopAt: 'national' };
  const ballots = new SimulatedBallots(document.districts, past.contents);
  const asked: string[] = [];
  await evenlyOwned();
  const station = await runQueueStation({
    redis: redis.url,
    name: 'Alone',
    inspect: (job) => (asked.push(`${job.district}/${job.box}`), ballots.inspect(job)),
  });
  await api.finished(await api.create(document)).finally(() => station.stop());

  const sequential: string[] = [];
  simulate((parseElection(document) as any).value, past.contents, {
    onEvent: (district, event) =>
      event.type === 'issued' && sequential.push(`${document.districts[district].id}/${event.box}`),
  });
  expect(asked).toEqual(sequential);
});

describe('with a coordinator frozen', () => {
  const { document, contents } = generateElection({
    seed: 1,
    districts: SHARDS,
    boxesPerDistrict: 600,
    ballotsPerBox: 20,
    sites: 'district',
  });
  /** For each district, when its results were stored. */
  const stored = document.districts.map((): number[] => []);
  let stations: RunningStation[] = [];
  let id: string;

  beforeAll(async () => {
    const ballots = new SimulatedBallots(document.districts, contents);
    id = await api.create({ ...document, stopAt: 'full' });
    stations = await Promise.all(
      document.districts.map(({ boxes: [{ site }] }, district) =>
        runQueueStation({
          redis: redis.url,
          name: `Station ${district}`,
          site,
          // The time that a box takes: at this pace they outlast any wait of the test.
          inspect: (job) => sleep(150).then(() => ballots.inspect(job)),
          onStored: () => void stored[district].push(performance.now()),
        }),
      ),
    );
  });
  afterAll(() => Promise.all(stations.map((it) => it.stop())));

  /** Three, since a job that was out already needs no coordinator. */
  const goneOnSince = (time: number) =>
    until(() => stored.every((times) => (times.at(-3) ?? 0) > time), 'every district to go on');

  it.each([
    ['takes the national steps', true],
    ['only owns districts', false],
  ])("that %s, the other's districts never pause and its own soon go on", async (_, isNational) => {
    await evenlyOwned();
    await goneOnSince(performance.now());
    const before = await evenlyOwned();
    const [frozen, { process }] = [...coordinators].find(([it]) => (it === before[SHARDS]) === isNational)!;
    const from = performance.now();
    process.kill('SIGSTOP');
    await goneOnSince(from).finally(() => process.kill('SIGCONT'));
    const to = performance.now();

    const longestPauses = (ofFrozen: boolean) =>
      stored
        .filter((_, district) => (before[shardOf(id, district)] === frozen) === ofFrozen)
        .map((times) => [from, ...times.filter((it) => it > from && it < to), to])
        .map((times) => Math.max(...times.slice(1).map((it, at) => it - times[at])));
    expect(Math.max(...longestPauses(false))).toBeLessThan(1_000);
    expect(Math.min(...longestPauses(true))).toBeGreaterThan(1_000);
    expect(to - from).toBeLessThan(15_000);
  });
});
