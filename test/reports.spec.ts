import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { check } from '#dispatch';
import { parseElection, seededRandom } from '#election';
import { clinch } from './support/cli';
import { dataset, describeWithDatasets } from './support/datasets';
import { newSite, parseLines } from './support/elections';
import { beginNight, joinNight } from './support/night';
import { Service } from './support/service';

let service: Service;
beforeAll(async () => (service = await Service.start()));
afterAll(() => service.stop());

/** One district with the box b1, and a large one that keeps it open. */
async function begin(b1: object = { ballots: 100 }, settings: object = {}, district: object = {}) {
  const site = newSite();
  const boxes = [
    { id: 'b1', site, ...b1 },
    { id: 'rest', ballots: 1000, site },
  ];
  const document = { name: site, rule: 'plurality', strategy: 'as-listed', ...settings };
  const districts = [{ id: 'north', candidates: ['Red', 'Blue'], boxes, ...district }];
  const night = await joinNight(service, await service.create({ ...document, districts }), site);
  return {
    ...night,
    /** Gives what became of it. */
    async report(source: string, figures: object, rest?: object) {
      const { body } = await night.command('results', {
        source,
        results: [{ district: 'north', box: 'b1', ...figures }],
        ...rest,
      });
      return Object.keys(body).find((key) => body[key] === 1) ?? body;
    },
    /** Red, Blue, and what is in doubt of b1. */
    async state() {
      const { tally, left } = await night.district();
      return [tally.Red, tally.Blue, left - 1000];
    },
    kinds: async () => (await night.attention()).map(({ kind }: any) => kind),
  };
}
const of = (Red: number, Blue: number, final?: true) => ({ votes: { Red, Blue }, final });

it('a dry run says what would become of each box and of the outcomes, and stores nothing', async () => {
  const site = newSite();
  const districts = ['north', 'south'].map((id) => ({
    id,
    candidates: ['Red', 'Blue'],
    boxes: ['b1', 'b2', 'b3'].map((box) => ({ id: box, ballots: box === 'b1' ? 100 : 10, site })),
  }));
  const night = await joinNight(service, await service.create({ rule: 'plurality', districts }), site);
  const at = (district: string, box: string, figures: object) => ({ district, box, ...figures });
  const send = async (results: object[], dryRun?: true) =>
    (await night.command('results', { source: 'A', results, dryRun })).body;
  await send([at('north', 'b1', of(5, 5)), at('north', 'b2', of(5, 5))]);
  const results = [
    at('north', 'b1', of(90, 10)),
    at('north', 'b2', of(5, 5)),
    at('south', 'b1', of(80, 20)),
    at('south', 'b2', of(11, 0)),
  ];
  const { boxes, effects, ...sums } = await send(results, true);
  expect(boxes).toMatchObject([
    { box: 'b1', change: 'changed', before: { inspected: 10 }, after: { figures: { votes: { Red: 90 } } } },
    { box: 'b2', change: 'unchanged' },
    { district: 'south', change: 'added', before: { state: expect.not.stringMatching('counted') } },
    { change: 'held', why: 'A report does not fit the size of the box.', after: { state: 'held-up' } },
  ]);
  expect(effects).toEqual(
    ['north', 'south', 'the election'].map((it) => `This announces an outcome for ${it}: Red wins.`),
  );
  expect(parseLines(await night.audit()).filter(({ type }) => type === 'results')).toHaveLength(1);
  expect((await night.district()).tally).toEqual({ Red: 10, Blue: 10 });
  expect([sums, await send(results)]).toEqual(Array(2).fill({ added: 1, changed: 1, unchanged: 1, held: 1 }));
});

describe('a report', () => {
  it("does nothing if it repeats its source's last one, final and all", async () => {
    const { report, audit, state } = await begin({ most: 100 });
    expect([await report('A', of(30, 20)), await report('A', of(30, 20))]).toEqual(['added', 'unchanged']);
    expect(parseLines(await audit()).filter(({ type }) => type === 'results')).toHaveLength(1);
    expect([await report('A', of(30, 20, true)), await state()]).toEqual(['changed', [30, 20, 0]]);
  });

  it('is listed if its box is annulled, and the box stays annulled', async () => {
    const { report, state, kinds, supervise } = await begin();
    await report('A', of(60, 40));
    await supervise('annul', { box: 'b1' });
    expect([await report('A', of(60, 40)), await kinds()]).toEqual(['unchanged', []]);
    for (const figures of [of(40, 60), of(400, 600)])
      expect([await report('B', figures), await state(), await kinds()]).toEqual([
        'held',
        [0, 0, 0],
        ['annulled-report'],
      ]);
  });

  it.each([
    ['is more than the box can hold', { most: 100 }, of(400, 100), 500],
    ['is final at another size than an exact one', { ballots: 100 }, of(50, 40, true), 100],
  ])('waits if it %s, until a supervisor gives the box that size', async (_, box, figures, doubt) => {
    const { report, state, kinds, supervise } = await begin(box);
    expect([await report('A', figures), await state(), await kinds()]).toEqual([
      'held',
      [0, 0, doubt],
      ['size'],
    ]);
    await supervise('resize', { box: 'b1', ballots: figures.votes.Red + figures.votes.Blue });
    expect([await state(), await kinds()]).toEqual([[figures.votes.Red, figures.votes.Blue, 0], []]);
  });

  it('waits while a desk has the size in question; overruling it does not settle the size', async () => {
    const { desk, report, state, supervise } = await begin();
    await desk.send('problem', await desk.take(), { problem: 'size', found: 300 });
    expect([await report('A', of(60, 40)), await state()]).toEqual(['held', [0, 0, 300]]);
    await supervise('correct', { box: 'b1', votes: { Red: 60, Blue: 40 } });
    expect(await state()).toEqual([60, 40, 200]);
  });

  it('waits with the whole figures of another source, until the two agree', async () => {
    const { report, state, attention } = await begin();
    await report('A', of(60, 40));
    expect([await report('B', of(40, 60)), await state()]).toEqual(['held', [0, 0, 100]]);
    expect(await attention()).toMatchObject([
      { kind: 'report', entries: [{ station: 'A' }, { station: 'B' }] },
    ]);
    expect([await report('A', of(40, 60)), await state()]).toEqual(['changed', [40, 60, 0]]);
  });

  it("waits with a station's or a supervisor's figures, also those of a box that was in hand", async () => {
    const { site, desk, report, state, supervise, exported } = await begin();
    const job = await desk.take();
    await report('A', of(60, 40));
    await desk.send('result', job, { votes: { Red: 40, Blue: 60 } });
    expect(await state()).toEqual([0, 0, 100]);
    await supervise('correct', { box: 'b1', votes: { Red: 41, Blue: 59 } });
    expect([await report('A', of(60, 40)), await state()]).toEqual(['unchanged', [41, 59, 0]]);
    expect([await report('B', of(40, 60)), await state()]).toEqual(['held', [0, 0, 100]]);
    await (await service.enrol('Other', site)).take();
    await supervise('recount', { box: 'b1' });
    expect((await desk.count(() => ({ votes: { Red: 41, Blue: 59 } }))).box).toBe('b1');
    expect([await state(), (await clinch(['verify', await exported()])).code]).toEqual([[41, 59, 0], 0]);
  });

  it('for part of a counted box is only logged, unless it has more of anything or takes back a whole one', async () => {
    const { report, state } = await begin();
    await report('A', of(60, 40));
    expect([await report('B', of(10, 40)), await state()]).toEqual(['changed', [60, 40, 0]]);
    expect([await report('B', of(10, 41)), await state()]).toEqual(['held', [0, 0, 100]]);
    await report('B', of(10, 40));
    expect([await report('A', of(50, 40)), await report('A', of(55, 40))]).toEqual(['held', 'held']);
  });

  it('that is whole counts the box at that size, and no station is sent for it', async () => {
    const { id, desk, report, state, district } = await begin({ ballots: 70, most: 100 });
    await service.statusWhen(id, (status) => status.districts[0].jobs === 1);
    await report('A', of(30, 20, true));
    expect([await state(), (await district()).ballots]).toEqual([
      [30, 20, 0],
      { total: 1050, inspected: 50 },
    ]);
    expect((await desk.take()).box).toBe('rest');
  });

  it('that is partial takes the place of the last, and a station then counts the whole box', async () => {
    const { id, desk, report, state } = await begin({ ballots: 100, numbered: true }, { jobSize: 10 });
    await service.statusWhen(id, (status) => status.districts[0].jobs === 1);
    await report('A', of(30, 20));
    expect([await report('B', of(25, 10)), await state()]).toEqual(['changed', [25, 10, 65]]);
    expect(await desk.count(() => ({ votes: { Red: 70, Blue: 30 } }))).toMatchObject({
      box: 'b1',
      first: 1,
      ballots: 100,
      most: 100,
      exact: true,
    });
    expect([await state(), (await service.status(id)).ballots.inspected]).toEqual([[70, 30, 0], 100]);
  });

  it('that is partial holds up whole figures with less of anything', async () => {
    const { desk, report, state } = await begin();
    await report('A', of(30, 20));
    await desk.count(() => ({ votes: { Red: 81, Blue: 19 } }));
    expect(await state()).toEqual([0, 0, 100]);
  });

  it('that is partial waits if the box cannot hold both it and what stations have counted', async () => {
    const { desk, report, state, attention } = await begin({ ballots: 100 }, { jobSize: 60 });
    await desk.count(() => ({ votes: { Red: 60 } }));
    expect([await report('A', of(25, 40)), await state()]).toEqual(['changed', [25, 40, 35]]);
    expect([await report('A', of(25, 41)), await state()]).toEqual(['held', [0, 0, 100]]);
    expect((await attention())[0].what).toContain('A entered Red 25, Blue 41, for a part of the box.');
  });

  it('that waits stays on the list when the rest of its box is written off', async () => {
    const { desk, report, kinds, supervise } = await begin({ ballots: 100 }, { jobSize: 60 });
    await desk.count(() => ({ votes: { Red: 60 } }));
    await report('A', of(50, 50));
    await supervise('write-off', { box: 'b1' });
    expect(await kinds()).toEqual(['report']);
  });

  it('does not call off a recount, whose result then checks it', async () => {
    const { desk, report, district, supervise } = await begin({ ballots: 100 }, { stopAt: 'full' });
    await desk.count(() => ({ votes: { Red: 60, Blue: 40 } }));
    await desk.count(() => ({ votes: { Red: 1000 } }));
    await supervise('recount', { box: 'b1' });
    await report('A', of(60, 40));
    const job = await desk.take();
    await desk.send('result', job, { votes: { Red: 40, Blue: 60 } });
    expect([job.box, (await district()).left]).toEqual(['b1', 100]);
  });

  it('with the figures that stand keeps their rulings, and does not confirm them for a candidate added since', async () => {
    const { report, state, supervise, kinds } = await begin();
    const figures = { ...of(60, 38), disputed: 2 };
    await report('A', figures);
    await supervise('rule', { box: 'b1', votes: { Blue: 2 } });
    await report('A', { ...figures, final: true });
    expect(await state()).toEqual([60, 40, 0]);
    await supervise('add-candidate', { name: 'Green' });
    await report('B', figures);
    expect([await state(), await kinds()]).toEqual([[0, 0, 100], ['unconfirmed']]);
  });

  it('is one of two entries if it is whole, and not tallied if it is partial', async () => {
    const [first, second] = [
      await begin({ ballots: 100 }, { entries: 2 }),
      await begin({ most: 150 }, { entries: 2 }),
    ];
    await first.report('A', of(30, 20));
    expect(await first.state()).toEqual([0, 0, 100]);
    await first.report('A', of(60, 40));
    expect(await first.state()).toEqual([0, 0, 100]);
    await first.report('B', of(60, 40));
    await second.report('A', of(60, 40, true));
    await second.desk.count(() => ({ votes: { Red: 60, Blue: 40 } }));
    expect([await first.state(), await second.state()]).toEqual([
      [60, 40, 0],
      [60, 40, 0],
    ]);
    expect((await second.desk.take()).box).toBe('rest');
  });

  it('undoes a write-off, and waits if a watched file shrinks', async () => {
    const { report, state, supervise } = await begin();
    await supervise('write-off', { box: 'b1' });
    expect([await report('A', of(30, 20), { watched: true }), await state()]).toEqual([
      'added',
      [30, 20, 50],
    ]);
    expect([await report('A', of(30, 2), { watched: true }), await state()]).toEqual(['held', [0, 0, 100]]);
    expect([await report('A', of(30, 25), { watched: true }), await state()]).toEqual([
      'changed',
      [30, 25, 45],
    ]);
  });

  it('leaves a contest that it does not name uncounted, and takes its rulings with it when it changes', async () => {
    const { desk, report, district, supervise, state } = await begin(
      { ballots: 100 },
      {},
      { contests: [{ id: 'Levy', candidates: ['Yes', 'No'] }] },
    );
    await report('A', { ...of(60, 38), disputed: 2 });
    await supervise('rule', { box: 'b1', votes: { Blue: 2 } });
    expect([await state(), (await district()).contests[0].left, (await desk.take()).box]).toEqual([
      [60, 40, 0],
      1100,
      'b1',
    ]);
    await report('A', { ...of(59, 38), disputed: 3, contests: { Levy: { votes: { Yes: 100 } } } });
    expect([await state(), (await district()).contests[0].left]).toEqual([[59, 38, 3], 1000]);
  });

  it('refuses all of a document for any fault, with every one and the nearest name', async () => {
    const { command, audit } = await begin();
    const results = [
      { district: 'north', box: 'b1', votes: { Red: 1 } },
      { district: 'nort', box: 'b1' },
      { district: 'north', box: 'B1' },
      { district: 'north', box: 'rest', votes: { Bleu: 1 } },
    ];
    expect((await command('results', { source: 'A', results })).body.errors).toEqual([
      { path: 'results[1].district', message: expect.stringContaining('the nearest is "north"') },
      { path: 'results[2].box', message: expect.stringContaining('the nearest is "b1"') },
      { path: 'results[3].votes.Bleu', message: expect.stringContaining('the nearest is "Blue"') },
    ]);
    expect(await audit()).not.toContain('"results"');
  });
});

describe('a box that is known by a bound', () => {
  it('goes out whole, is closed at any size up to it, and is in doubt up to it again when recounted', async () => {
    const { desk, state, supervise } = await begin(
      { ballots: 60, most: 100, numbered: true },
      { jobSize: 10 },
    );
    const job = await desk.take();
    expect([job.ballots, job.most, await state()]).toEqual([60, 100, [0, 0, 100]]);
    expect((await desk.send('result', job, { votes: { Red: 101 } })).status).toBe(422);
    for (let repeat = 0; repeat < 2; repeat++)
      expect((await desk.send('result', job, { votes: { Red: 80 } })).status).toBe(200);
    expect(await state()).toEqual([80, 0, 0]);
    await supervise('recount', { box: 'b1' });
    expect(await state()).toEqual([0, 0, 100]);
  });

  it('is closed by a correction of a partial report, or beyond its bound, only with its size stated', async () => {
    const { report, state, supervise } = await begin({ most: 100 });
    const correct = async (Red: number, ballots?: number) =>
      (await supervise('correct', { box: 'b1', votes: { Red }, ballots })).status;
    await report('A', of(30, 20));
    expect([await correct(50), await state()]).toEqual([422, [30, 20, 50]]);
    await report('A', of(30, 20, true));
    expect([await correct(101), await correct(101, 101), await state()]).toEqual([422, 200, [101, 0, 0]]);
  });

  it('loses an entry of another size when it turns out to hold just its estimate', async () => {
    const { desk, supervise, state } = await begin({ ballots: 60, most: 100 }, { entries: 2 });
    await desk.count(() => ({ votes: { Red: 70 } }));
    await supervise('resize', { box: 'b1', ballots: 60 });
    expect([(await supervise('choose', { box: 'b1', entry: 1 })).status, await state()]).toEqual([
      409,
      [0, 0, 60],
    ]);
  });

  it('can be corrected when it was taken for empty and is not', async () => {
    const { desk, state, supervise } = await begin({ most: 100 }, { stopAt: 'full' });
    await desk.count(() => ({ votes: {} }));
    await desk.count(() => ({ votes: { Red: 1000 } }));
    await supervise('resize', { box: 'b1', ballots: 5 });
    await desk.count(() => ({ votes: { Blue: 5 } }));
    await supervise('correct', { box: 'b1', votes: { Blue: 4 }, blank: 1 });
    expect((await state())[1]).toBe(4);
  });

  it('is listed with its bound and its figures when a report exceeds it', async () => {
    const { report, attention } = await begin({ ballots: 60, most: 100 });
    await report('A', of(400, 50));
    expect((await attention()).map((it: any) => it.what)).toEqual([
      expect.stringMatching(/with at most 100 ballots; A found 450\..*A entered Red 400, Blue 50/),
    ]);
  });

  it('does not take its size from a further contest alone', async () => {
    const { report, state } = await begin(
      { most: 100 },
      {},
      { contests: [{ id: 'Levy', candidates: ['Yes', 'No'] }] },
    );
    const levy = { contests: { Levy: { votes: { Yes: 10 }, ballots: 10 } }, final: true };
    expect((await report('A', levy)).errors).toMatchObject([{ path: 'results[0].ballots' }]);
    expect([await report('A', { ...levy, ballots: 80 }), await state()]).toEqual(['added', [0, 0, 80]]);
  });

  it('draws its bound from the reserve if it is late, and gives back what it did not hold; the proof names bounds', async () => {
    const { desk, supervise, district } = await beginNight(
      service,
      [200],
      { stopAt: 'full' },
      { reserve: 50 },
    );
    await desk.count(() => ({ votes: { Red: 200 } }));
    const { body } = await supervise('add-box', { box: { id: 'late', most: 40 } });
    expect(body).toMatchObject({ reserve: 10, left: 50, proof: { trusts: [{ kind: 'bound' }] } });
    await desk.count(() => ({ votes: { Blue: 15 } }));
    expect(await district()).toMatchObject({ reserve: 35, left: 35 });
  });
});

describeWithDatasets("Berlin's boxes, reported in random order and some in part", () => {
  it('prove the districts that a plain calculation does, in check and in a live count alike', async () => {
    const random = seededRandom(12);
    const boxes = new Map<string, { district: string; box: string; votes: Record<string, number> }>();
    for (const row of parse(readFileSync(dataset('elections', 'berlin-2023', 'later.csv')), {
      columns: true,
    }) as any[]) {
      const key = `${row.district}/${row.precinct}`;
      if (!boxes.has(key)) boxes.set(key, { district: row.district, box: row.precinct, votes: {} });
      boxes.get(key)!.votes[row.candidate] = Number(row.votes);
    }
    const sum = (votes: object) => Object.values(votes).reduce((a, b) => a + b, 0);
    const all = [...boxes.values()].map((it) => ({ ...it, most: Math.ceil(1.25 * sum(it.votes)) }));
    const byDistrict = [...new Set(all.map((it) => it.district))].map((id) =>
      all.filter((it) => it.district === id),
    );
    const districts = byDistrict.map((own) => ({
      id: own[0].district,
      candidates: [...new Set(own.flatMap((it) => Object.keys(it.votes)))],
      boxes: own.map(({ box, most }) => ({ id: box, most, site: 'Berlin' })),
    }));
    const document = { rule: 'plurality', stopAt: 'districts', strategy: 'as-listed', districts };
    const id = await service.create(document);
    const election = (parseElection(document) as any).value;
    // Districts do not affect each other, so one step takes the next report of each, and every state of each is compared.
    const queues = byDistrict.map((own) =>
      own
        .flatMap(({ district, box, votes }) => {
          const at = random();
          const part = Object.fromEntries(
            Object.entries(votes).map(([name, count]) => [name, Math.floor(count * 0.6)]),
          );
          const whole = { at, report: { district, box, votes, final: true } };
          return random() < 0.3
            ? [{ at: at * random(), report: { district, box, votes: part, final: false } }, whole]
            : whole;
        })
        .sort((a, b) => a.at - b.at),
    );
    const latest = new Map<string, (typeof queues)[number][number]['report']>();
    const provedIn = (status: any) => status.districts.map((it: any) => it.outcome?.winner ?? null);
    const sizes = new Set<number>();
    while (queues.some((it) => it.length > 0)) {
      const results = queues.flatMap((it) => it.shift()?.report ?? []);
      for (const report of results) latest.set(`${report.district}/${report.box}`, report);
      await service.call('POST', `/v1/elections/${id}/results`, { source: 'Office', results });
      const expected = byDistrict.map((own) => {
        const tally = new Map<string, number>();
        let left = 0;
        for (const { district, box, most } of own) {
          const { votes = {}, final = false } = latest.get(`${district}/${box}`) ?? {};
          for (const [name, count] of Object.entries(votes)) tally.set(name, (tally.get(name) ?? 0) + count);
          left += final ? 0 : most - sum(votes);
        }
        const [[name, lead] = [null, 0], [, second] = [null, 0]] = [...tally].sort((a, b) => b[1] - a[1]);
        return lead > second + left ? name : null;
      });
      expect(provedIn(await service.status(id))).toEqual(expected);
      sizes.add(expected.filter(Boolean).length);
      // `check` starts anew each time, so it is given only the districts that have news.
      const ids = new Set(results.map((it) => it.district));
      const wanted = expected.filter((_, place) => ids.has(districts[place].id));
      const { value: checked }: any = check(
        { ...election, districts: election.districts.filter((it: any) => ids.has(it.id)) },
        { results: [...latest.values()].filter((it) => ids.has(it.district)) },
      );
      const open = new Set([...ids].filter((_, place) => !wanted[place]));
      expect([provedIn(checked), new Set(checked.next.map((it: any) => it.district))]).toEqual([
        wanted,
        open,
      ]);
    }
    expect(sizes.size).toBeGreaterThan(20);
  });
});
