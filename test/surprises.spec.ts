import { PUBLIC_ELECTIONS, readPublicElection } from '../bench/ballots/public-elections';
import { caught, falseAlarms, trueBoxes } from '../bench/surprises/trial';
import { dataset, describeWithDatasets } from './support/datasets';
import { newSite } from './support/elections';
import { answerOn, joinNight, runOn } from './support/night';
import { Service } from './support/service';

describe('a surprise in a running count', () => {
  let service: Service;
  beforeAll(async () => (service = await Service.start()));
  afterAll(() => service.stop());

  const [TRUE, SWAPPED] = [{ votes: { Red: 100, Blue: 900 } }, { votes: { Red: 900, Blue: 100 } }];

  /** The first box is entered with its figures swapped, which only its prior can tell. */
  async function begin(prior: object | undefined, candidates: unknown[] = ['Red', 'Blue']) {
    const site = newSite();
    const boxes = [
      { id: 'b1', ballots: 1000, site, prior },
      { id: 'b2', ballots: 20, site },
      { id: 'b3', ballots: 780, site },
    ];
    const document = { name: site, rule: 'plurality', strategy: 'as-listed' };
    const id = await service.create({ ...document, districts: [{ id: 'north', candidates, boxes }] });
    const night = await joinNight(service, id, site);
    const claim = await night.desk.take();
    const heard = [claim, (await night.desk.send('result', claim, SWAPPED)).body];
    return { ...night, heard, kinds: async () => (await night.attention()).map(({ kind }: any) => kind) };
  }
  const PRIOR = { Red: 0.1, Blue: 0.9 };

  it('that the proof rests on is put to whoever makes the result official', async () => {
    const { id, desk } = await begin(PRIOR);
    await desk.count(() => ({ votes: { Red: 15, Blue: 5 } }));
    await service.finished(id);
    expect(await answerOn(service, `lock ${id}`, 'n')).toContain('look mistaken');
    expect((await service.status(id)).official).toBeUndefined();
  });

  it('is listed, and changes nothing of the count or of what a station hears', async () => {
    const nights = [await begin(PRIOR), await begin({ Red: 0.9, Blue: 0.1 })];
    const seen = [];
    for (const { id, desk, heard } of nights) {
      const claim = await desk.take();
      heard.push(claim, (await desk.send('result', claim, { votes: { Red: 15, Blue: 5 } })).body);
      const { state, outcome, stalled, attention, districts } = await service.finished(id);
      const { tally, left, proof } = districts[0];
      const told = JSON.stringify(heard, (key, value) =>
        /^(id|lease|election.*|site|expires.*)$/.test(key) ? 0 : value,
      );
      seen.push({ state, outcome, stalled, attention, tally, left, proof, told });
      for (const path of ['', '/attention'])
        expect((await desk.call('GET', `/v1/elections/${id}${path}`)).status).toBe(403);
    }
    expect(seen[0]).toEqual(seen[1]);
    expect(seen[0]).toMatchObject({ outcome: { winner: 'Red' }, stalled: undefined });
    expect(await nights[1].attention()).toEqual([]);
    expect(await nights[0].attention()).toMatchObject([
      {
        kind: 'surprise',
        box: 'b1',
        mistake: 'swap',
        decisive: true,
        actions: ['confirm', 'correct', 'recount'],
      },
    ]);
    expect((await runOn(service, 'status', nights[0].id)).stdout).toContain(
      "1 surprise is on the supervisor's list, and a proof rests on it",
    );
  });

  it('is confirmed until its figures change', async () => {
    const { supervise, kinds, district } = await begin(PRIOR);
    const { tally, left, surprises } = await district();
    expect(surprises).toEqual({ listed: 1, decisive: 0 });
    expect((await supervise('confirm', { box: 'b1' })).body).toMatchObject({ tally, left });
    expect([await kinds(), (await district()).surprises]).toEqual([[], undefined]);
    expect((await supervise('confirm', { box: 'b1' })).status).toBe(409);
    await supervise('correct', { box: 'b1', votes: { Red: 899, Blue: 101 } });
    expect(await kinds()).toEqual(['surprise']);
    await supervise('correct', { box: 'b1', ...TRUE });
    expect(await kinds()).toEqual([]);
  });

  it('ends with a recount that finds the same figures', async () => {
    const { supervise, kinds, desk, district } = await begin(PRIOR);
    await supervise('recount', { box: 'b1' });
    const figures = ({ box, ballots }: any) => (box === 'b1' ? SWAPPED : { blank: ballots });
    while ((await desk.count(figures)).box !== 'b1');
    expect([(await district()).tally.Red, await kinds()]).toEqual([900, []]);
  });

  it('says so if confirming it would also clear a pool of an added name', async () => {
    const { supervise, attention } = await begin(PRIOR, ['Red', 'Blue', { name: 'Others', pool: true }]);
    await supervise('add-candidate', { name: 'Green' });
    expect(await attention()).toMatchObject([
      { kind: 'surprise', wayOut: expect.stringMatching(/no votes for Green/) },
    ]);
  });

  it('is not dismissed unseen with the confirmation that an added candidate calls for', async () => {
    const { supervise, kinds } = await begin(PRIOR);
    await supervise('add-candidate', { name: 'Green' });
    expect(await kinds()).toEqual(['unconfirmed']);
    await supervise('confirm', { box: 'b1' });
    expect(await kinds()).toEqual(['surprise']);
  });

  it('follows new names, and goes while its box is annulled', async () => {
    const { supervise, attention, kinds } = await begin(PRIOR);
    await supervise('rename-candidate', { name: 'Red', to: 'Rose' });
    await supervise('rename-box', { box: 'b1', to: 'Hall' });
    expect(await attention()).toMatchObject([{ box: 'Hall', figures: [{ name: 'Rose' }, { name: 'Blue' }] }]);
    await supervise('annul', { box: 'Hall' });
    expect(await kinds()).toEqual([]);
    await supervise('found', { box: 'Hall' });
    expect(await kinds()).toEqual(['surprise']);
    await supervise('confirm', { box: 'b1' });
    await supervise('rename-candidate', { name: 'Blue', to: 'Navy' });
    expect(await kinds()).toEqual([]);
  });

  it('carries no proof that a withdrawal settles either way', async () => {
    const { supervise, desk, district } = await begin(PRIOR);
    await desk.count(() => ({ votes: { Red: 15, Blue: 5 } }));
    expect(await district()).toMatchObject({ outcome: { winner: 'Red' }, surprises: { decisive: 1 } });
    await supervise('withdraw', { name: 'Blue' });
    expect(await district()).toMatchObject({ outcome: { winner: 'Red' }, surprises: { decisive: 0 } });
  });

  it('is looked for in turns by the statuses of a large election, and at once by the list', async () => {
    const boxes = Array.from({ length: 10_001 }, (_, box) =>
      box === 0 ? { id: 'b0', ballots: 1000, prior: PRIOR } : { id: `b${box}`, ballots: 1 },
    );
    const districts = ['a', 'b', 'c'].map((id) => ({ id, candidates: ['Red', 'Blue'], boxes }));
    const id = await service.create({ name: 'large', rule: 'plurality', strategy: 'as-listed', districts });
    const results = districts.map((it) => ({ district: it.id, box: 'b0', ...SWAPPED }));
    await service.call('POST', `/v1/elections/${id}/results`, { source: 'phone', results });
    const listed = async () => (await service.status(id)).surprises?.listed;
    expect(await listed()).toBe(2);
    const list = (await service.call('GET', `/v1/elections/${id}/attention`)).body;
    expect([list.filter(({ kind }: any) => kind === 'surprise').length, await listed()]).toEqual([3, 3]);
  });
});

describeWithDatasets('surprises in real elections', () => {
  it.each([...PUBLIC_ELECTIONS.keys()])(
    'are few among true entries, and most of the wide swaps: %s',
    async (name) => {
      const boxes = trueBoxes(await readPublicElection(dataset('elections'), name));
      const [alarms, swaps] = [falseAlarms(boxes), caught(boxes, 'swap', name === 'uk-2019' ? 10 : 2)];
      expect(alarms.listed / alarms.tried).toBeLessThanOrEqual(0.01);
      expect(swaps.tried).toBeGreaterThan(200);
      expect(swaps.named / swaps.tried).toBeGreaterThanOrEqual(0.85);
    },
  );
});
