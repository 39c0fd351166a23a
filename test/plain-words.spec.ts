import { runQueueStation } from '#station';
import { clinch } from './support/cli';
import { allFor, newSite, smallElection } from './support/elections';
import { beginNight, joinNight, runOn } from './support/night';
import { TestRedis } from './support/redis';
import { call, Service, until } from './support/service';

let redis: TestRedis;
let service: Service;
beforeAll(async () => {
  redis = await TestRedis.start();
  service = await Service.start(['--redis', redis.url]);
});
afterAll(async () => {
  await service.stop();
  await redis.kill();
});

const begin = (sizes: number[], settings?: object, district?: object) =>
  beginNight(service, sizes, settings, district);
const itemOf = (attention: () => Promise<any[]>, kind: string) =>
  until(
    async () => (await attention()).find((item) => item.kind === kind),
    `an item of the kind ${kind}`,
    60,
  );

describe('a stall is listed, with its way out', () => {
  it.concurrent(
    'when a site that the proof needs has no station; there is no forecast meanwhile',
    async () => {
      const [site, far] = [newSite(), newSite()];
      const boxes = [
        { id: 'near', ballots: 2, site },
        { id: 'far', ballots: 9, site: far },
      ];
      const id = await service.create(smallElection(site, [], { leaseSeconds: 3 }, { boxes }));
      const { desk, attention } = await joinNight(service, id, site);
      await desk.count(allFor('Red'));
      expect(await itemOf(attention, 'no-station')).toMatchObject({
        site: far,
        wayOut: expect.stringMatching(/Enrol/),
      });
      expect(await service.status(id)).toMatchObject({
        secondsLeft: null,
        districts: [{ attention: 1, unstaffed: [far] }],
      });
      const listed = async () =>
        (await service.call('GET', '/v1/elections')).body.find((it: any) => it.id === id);
      expect(await listed()).toMatchObject({ stalled: true, attention: 1 });
      await (await service.enrol('Far', far)).take();
      expect(await attention()).toEqual([]);
      expect(await listed()).not.toHaveProperty('stalled');
    },
  );

  it.concurrent.each([
    ['choose', { entry: 1 }, { Red: 4, Blue: 0 }],
    ['correct', { votes: { Blue: 4 } }, { Red: 0, Blue: 4 }],
    ['recount', {}, { Red: 0, Blue: 0 }],
  ])('when one desk is left for double entry: the supervisor can %s', async (action, fields, tally) => {
    const { desk, supervise, attention } = await begin([4], { entries: 2, leaseSeconds: 3 });
    await desk.count(allFor('Red'));
    expect(await itemOf(attention, 'lone-entry')).toMatchObject({
      box: 'b1',
      entries: [{ votes: { Red: 4 } }],
    });
    expect((await supervise('choose', { box: 'b1', entry: 2 })).status).toBe(409);
    expect((await supervise(action, { box: 'b1', ...fields })).body.tally).toEqual(tally);
    expect((await attention()).map(({ kind }: any) => kind)).not.toContain('lone-entry');
  });

  it.concurrent('when the only other station stays busy', async () => {
    const { id, site, desk, attention } = await begin([4], { entries: 2, leaseSeconds: 2 });
    await desk.count(allFor('Red'));
    await service.call('POST', `/v1/elections/${id}/pause`);
    await service.create(smallElection(site, [9], { name: 'Another' }));
    await (await service.enrol('Other', site)).take();
    await service.call('POST', `/v1/elections/${id}/resume`);
    expect(await itemOf(attention, 'lone-entry')).toMatchObject({
      busy: true,
      actions: ['choose', 'recount'],
    });
  });

  it('when the only other station has the name of the first, which is no enrolled one', async () => {
    const { id, site, desk, attention } = await begin([4], { entries: 2, leaseSeconds: 3 });
    const inspect = async (job: any) => allFor('Red')(job);
    const worker = await runQueueStation({ redis: redis.url, name: 'Desk', site, inspect });
    try {
      await itemOf(attention, 'lone-entry');
      const refused = desk.claim(3);
      await until(async () => (await service.status(id)).stations.live === 2, 'both stations');
      expect(await attention()).toMatchObject([{ kind: 'lone-entry' }]);
      expect((await refused).status).toBe(204);
    } finally {
      await worker.stop();
    }
  });

  it.concurrent('when a box is given back again and again', async () => {
    const { desk, attention } = await begin([4]);
    for (let turn = 0; turn < 3; turn++) await desk.send('release', await desk.take());
    expect(await attention()).toMatchObject([{ kind: 'given-back', box: 'b1', times: 3, by: 'Desk' }]);
  });

  it.concurrent('when a station keeps the last box and never answers', async () => {
    const { desk, attention } = await begin([4], { leaseSeconds: 0.1 });
    const job = await desk.take();
    const stillThere = async () => (await desk.send('heartbeat', job), attention());
    expect(await itemOf(stillThere, 'long-held')).toMatchObject({ box: 'b1', by: 'Desk' });
  });

  it.concurrent('when no coordinator runs', async () => {
    const alone = await TestRedis.start();
    const api = await Service.start(['--redis', alone.url, '--role', 'api']);
    try {
      const { attention } = await beginNight(api, [4], { leaseSeconds: 3 });
      expect((await itemOf(attention, 'no-coordinator')).wayOut).toContain('--role coordinator');
    } finally {
      await api.stop();
      await alone.kill();
    }
  });
});

describe('a warning', () => {
  it('meets a station whose site no count has, at enrolment and at its desk', async () => {
    const site = newSite();
    const { stdout, stderr } = await runOn(service, 'enrol', 'Desk', '--site', site, '--json');
    expect(stderr).toContain(`No count has a box at the site "${site}"`);
    const me = async () => (await call(service.url, JSON.parse(stdout).token, 'GET', '/v1/me')).body;
    expect((await me()).warnings).toHaveLength(1);
    await service.create(smallElection(site, [1]));
    expect(await me()).not.toHaveProperty('warnings');
  });

  it('meets a document that is started while it is being counted', async () => {
    const document = smallElection(newSite(), [1]);
    const start = async () => (await service.call('POST', '/v1/elections', document)).body;
    const [first, second] = [await start(), await start()];
    expect([first.warnings, second.warnings]).toEqual([undefined, [expect.stringContaining(first.id)]]);
  });
});

describe('the words of a proof', () => {
  it('name the winner of a lot, in status and in verify', async () => {
    const { id, desk, supervise, exported } = await begin([4]);
    await desk.count(() => ({ votes: { Red: 2, Blue: 2 } }));
    await supervise('fill', { winner: 'Blue', method: 'lot' });
    for (const { stdout } of await Promise.all([
      runOn(service, 'status', id),
      clinch(['verify', await exported()]),
    ])) {
      expect(stdout).toMatch(/Blue wins by lot.*Red and Blue are tied at 2/);
      expect(stdout).not.toMatch(/nobody wins/i);
    }
  });

  it("are the district's, where there is only one; verify says when they were overturned", async () => {
    const { id, desk, supervise, exported } = await begin([6, 3]);
    await desk.count(allFor('Red'));
    const { proof, milestones } = await service.status(id);
    expect(proof).toMatchObject({ inequality: '6 > 0 + 3', voidedBy: '3' });
    const { proofHash } = (await service.call('GET', `/v1/elections/${id}/districts/north`)).body;
    await supervise('correct', { box: 'b1', votes: { Blue: 6 } });
    const [file, now] = [await exported(), (await service.status(id)).milestones.national.hash];
    const said = async (hash: string) => (await clinch(['verify', file, '--hash', hash])).stdout;
    expect(await Promise.all([milestones.national.hash, proofHash, now].map(said))).toEqual([
      expect.stringMatching(/the election: Red wins.*OVERTURNED.*now: Blue wins/),
      expect.stringMatching(/north: Red wins.*OVERTURNED.*now: Blue wins/),
      expect.stringMatching(/Blue wins. That still stands/),
    ]);
  });

  it.each([
    // One seat is to spare, so the two smallest margins have to go.
    [[3, 5, 7, 9], [], '8'],
    // Nobody has three of four. Blue gets a chance of a third seat by tying where Red leads by 4.
    [[6, 4], [8, 5], '4'],
  ])(
    'give the weight that voids the outcome, not one seat: margins %j against %j',
    async (red, blue, voidedBy) => {
      const site = newSite();
      const districts = [...red, ...blue].map((size, place) => ({
        ...smallElection(site, [size]).districts[0],
        id: `d${place}`,
      }));
      const id = await service.create({ ...smallElection(site, []), districts });
      const desk = await service.enrol('Desk', site);
      for (const place of districts.keys()) await desk.count(allFor(place < red.length ? 'Red' : 'Blue'));
      expect((await service.status(id)).proof.voidedBy).toBe(voidedBy);
    },
  );
});

it('invents nothing about an election that it cannot read, and logs what an export passes over', async () => {
  const [{ id: lost }, damaged] = [
    await begin([1], { rule: 'majority' }),
    await begin([1], { rule: 'majority' }),
  ];
  await damaged.desk.take();
  for (const log of [`${lost}.election`, `${damaged.id}.0`])
    await redis.call('RPUSH', `clinch:{${log}}:log`, 'torn');
  const { body } = await service.call('GET', '/v1/elections');
  const listed = (id: string) => body.find((it: any) => it.id === id);
  expect(listed(lost)).toEqual({
    id: lost,
    name: lost,
    state: 'unreadable',
    outcome: null,
    failure: expect.any(String),
  });
  expect(listed(damaged.id)).toMatchObject({ rule: 'majority', failure: expect.stringContaining('damaged') });
  expect(await damaged.attention()).toMatchObject([{ kind: 'failure' }]);
  expect(await damaged.audit()).toContain('torn');
  await until(
    () => (service.stdout + service.stderr).includes(`export of election ${damaged.id}`),
    'the line in the log',
  );
});
