import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runQueueStation } from '#station';
import { clinch, temporaryFolder } from './support/cli';
import { allFor, newSite, parseLines, smallElection } from './support/elections';
import { answerOn, beginNight, joinNight, runOn } from './support/night';
import { TestRedis } from './support/redis';
import { Service, until } from './support/service';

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
const votes = (votes: object, rest?: object) => () => ({ votes, ...rest });
const WITH_POOL = { candidates: ['Red', 'Blue', { name: 'Write-ins', pool: true }] };
const toGreen = (votes: number) => ({ pool: 'Write-ins', into: [{ name: 'Green', votes }] });

describe('the size of a box', () => {
  it('stays the largest that was stated when the box goes missing, is written off, or is found', async () => {
    const { desk, supervise, attention } = await begin([50, 100]);
    await desk.send('problem', await desk.take(), { problem: 'size', found: 500 });
    await desk.count(votes({ Red: 90, Blue: 10 }));
    expect((await supervise('missing', { box: 'b1' })).body).toMatchObject({ outcome: null, left: 500 });
    expect((await supervise('write-off', { box: 'b1' })).body.proof.trusts).toMatchObject([
      { kind: 'write-off' },
    ]);
    expect((await supervise('found', { box: 'b1' })).body).toMatchObject({ outcome: null, left: 500 });
    expect(await attention()).toMatchObject([
      { kind: 'size', found: 500, wayOut: expect.stringMatching(/Resize/) },
    ]);
  });

  it('is heard from a desk whose lease ran out and whose job was withdrawn, and only once', async () => {
    const { id, site, desk, supervise, district } = await begin([10, 100], { leaseSeconds: 2 });
    const slow = await desk.take();
    const other = await service.enrol('Other', site);
    // On a slow machine the first lease runs out before the second box is handed over.
    const second = await other.take();
    const [small, large] =
      second.box === 'b2' ? [{ desk, job: slow }, other] : [{ desk: other, job: second }, desk];
    await large.count(votes({ Red: 90, Blue: 10 }));
    await until(
      async () => (await large.claim()) && (await district()).jobs === 0,
      'the job to be withdrawn',
    );
    const report = () => small.desk.send('problem', small.job, { problem: 'size', found: 1000 });
    expect((await report()).status).toBe(200);
    expect(await service.status(id)).toMatchObject({
      outcome: null,
      reopened: 1,
      districts: [{ left: 1000 }],
    });
    await supervise('found', { box: 'b1' });
    expect([(await report()).status, (await district()).left]).toEqual([200, 10]);
  });

  it('stays in question when a correction only repeats how many ballots were counted', async () => {
    const { site, desk, supervise } = await begin([10], { entries: 2 });
    await desk.count(votes({ Red: 10 }));
    const other = await service.enrol('Other', site);
    await other.send('problem', await other.take(), { problem: 'size', found: 500 });
    const correct = (ballots: number) =>
      supervise('correct', { box: 'b1', ballots, votes: { Red: ballots } });
    expect((await correct(10)).body.left).toBe(490);
    expect((await correct(12)).body.left).toBe(0);
  });

  it('undoes a write-off: the box goes out again', async () => {
    const { desk, supervise } = await begin([10, 100]);
    await desk.send('problem', await desk.take(), { problem: 'missing' });
    await supervise('write-off', { box: 'b1' });
    await desk.count(votes({ Red: 60, Blue: 40 }));
    expect((await supervise('resize', { box: 'b1', ballots: 104 })).body).toMatchObject({
      outcome: null,
      left: 104,
    });
    expect(await desk.take()).toMatchObject({ box: 'b1', ballots: 104 });
  });
});

describe('a late box', () => {
  it('gives back to the reserve what it does not hold, until a supervisor sets the reserve', async () => {
    const { desk, supervise } = await begin([100], {}, { reserve: 50 });
    await desk.count(votes({ Red: 60, Blue: 40 }));
    await supervise('add-box', { box: { id: 'late', ballots: 50 } });
    const resize = async (ballots: number) => (await supervise('resize', { box: 'late', ballots })).body;
    expect(await resize(5)).toMatchObject({ outcome: null, reserve: 45, left: 50 });
    expect((await supervise('set-reserve', { reserve: 20 })).body).toMatchObject({ outcome: null, left: 25 });
    expect(await resize(2)).toMatchObject({ reserve: 20, left: 22 });
  });

  it('has to state its weight where ballots have one', async () => {
    const site = newSite();
    const { supervise, audit } = await begin(
      [],
      {},
      { boxes: [{ id: 'b1', ballots: 3, weight: 100, site }] },
    );
    const refused = await supervise('add-box', { box: { id: 'late', ballots: 5 } });
    expect(refused.body).toMatchObject({ status: 422, errors: [{ path: 'box.weight' }] });
    expect(await audit()).not.toContain('"late"');
    expect((await supervise('add-box', { box: { id: 'late', ballots: 5, weight: 100 } })).body.left).toBe(
      '800',
    );
  });

  it("goes to the district's only site, and is asked for its site among several", async () => {
    const { desk, supervise } = await begin([2], {}, { reserve: 9 });
    await desk.count(allFor('Red'));
    await supervise('add-box', { box: { id: 'late', ballots: 3 } });
    expect((await desk.take()).box).toBe('late');
    await supervise('add-box', { box: { id: 'far', site: newSite() } });
    expect((await supervise('add-box', { box: { id: 'lost' } })).body.errors).toMatchObject([
      { path: 'box.site' },
    ]);
  });
});

describe('a pool', () => {
  it('is split again after its figures are corrected, and the district is open meanwhile', async () => {
    const { desk, supervise, attention } = await begin([100, 100], {}, WITH_POOL);
    const first = { Red: 10, Blue: 5, 'Write-ins': 84 };
    await desk.count(votes(first, { blank: 1 }));
    await supervise('split', toGreen(84));
    await desk.count(votes({ Red: 80, Green: 20 }));
    expect((await supervise('correct', { box: 'b1', votes: first, invalid: 1 })).body.outcome).toBeNull();
    expect(await attention()).toMatchObject([{ kind: 'split', votes: '84', names: ['Green'] }]);
    expect((await supervise('split', toGreen(84))).body).toMatchObject({
      outcome: { winner: 'Green' },
      tally: { Green: 104 },
    });
  });

  it('may hold more votes for a name that was split from it', async () => {
    const { desk, supervise, attention, district } = await begin([100, 110], {}, WITH_POOL);
    await desk.count(votes({ Red: 10, 'Write-ins': 90 }));
    const inHand = await desk.take();
    await supervise('split', toGreen(90));
    await desk.send('result', inHand, { votes: { Red: 85, 'Write-ins': 25 } });
    expect(await district()).toMatchObject({
      outcome: null,
      candidates: [{}, {}, {}, { name: 'Green', pooled: 25 }],
    });
    expect(await attention()).toMatchObject([{ kind: 'split', votes: '25', names: ['Green'] }]);
  });

  it('is named in a proof that trusts it, and in no other', async () => {
    const { desk, supervise, district } = await begin([23], {}, WITH_POOL);
    await desk.count(votes({ Red: 10, Blue: 8, 'Write-ins': 5 }));
    expect((await district()).proof).toMatchObject({
      sentence: expect.stringMatching(
        /^Red wins.*trusts the pool Write-ins to hold no votes for named candidates/,
      ),
      trusts: [{ kind: 'pool' }],
    });
    const { proof } = (await supervise('correct', { box: 'b1', votes: { Red: 12, Blue: 6, 'Write-ins': 5 } }))
      .body;
    expect(JSON.stringify(proof)).not.toMatch(/pool/);
  });

  it('may hold votes for a name that was added after it was counted, but not before', async () => {
    const { desk, supervise, district } = await begin([20, 20], {}, WITH_POOL);
    await desk.count(votes({ Red: 14, 'Write-ins': 6 }));
    await supervise('add-candidate', { name: 'Green' });
    await desk.count(votes({ Green: 10, 'Write-ins': 3 }, { blank: 7 }));
    expect(await district()).toMatchObject({ outcome: null, candidates: [{}, {}, {}, { pooled: 6 }] });
    expect((await supervise('confirm', { box: 'b1' })).body.outcome).toEqual({ winner: 'Red' });
  });
});

describe('a decision', () => {
  it('by lot is asked for again when others are tied, and stands while the same are', async () => {
    const { id, desk, supervise, attention } = await begin(
      [11],
      {},
      { candidates: ['Red', 'Blue', 'Green'] },
    );
    await desk.count(votes({ Red: 5, Blue: 5 }, { blank: 1 }));
    await supervise('fill', { winner: 'Red', method: 'lot' });
    const correct = async (votes: object) =>
      (await supervise('correct', { box: 'b1', votes, invalid: 1 })).body;
    expect((await correct({ Red: 5, Blue: 5 })).filledBy).toBe('Red');
    expect((await correct({ Red: 5, Green: 5 })).filledBy).toBeUndefined();
    expect((await service.status(id)).outcome).toEqual({ winner: null, pending: ['north'] });
    expect(await attention()).toMatchObject([{ kind: 'unfilled', eligible: ['Red', 'Green'] }]);
  });

  it('by run-off is asked for again when a correction changes who came second', async () => {
    const { desk, supervise } = await begin(
      [12],
      { rule: 'majority' },
      { candidates: ['Red', 'Blue', 'Green'] },
    );
    await desk.count(votes({ Red: 5, Blue: 4, Green: 3 }));
    await supervise('fill', { winner: 'Blue', method: 'run-off' });
    expect(
      (await supervise('correct', { box: 'b1', votes: { Red: 5, Blue: 3, Green: 4 } })).body.party,
    ).toBeNull();
  });

  it('on disputed ballots lapses when any inspection that they may be from is counted again', async () => {
    const { desk, supervise } = await begin([4], { jobSize: 2 });
    for (let part = 0; part < 2; part++) await desk.count(votes({}, { disputed: 1, blank: 1 }));
    await supervise('rule', { box: 'b1', votes: { Red: 1, Blue: 1 } });
    const { body } = await supervise('recount', { box: 'b1', first: 1 });
    expect(body).toMatchObject({ tally: { Red: 0, Blue: 0 }, left: 3 });
  });
});

describe('a name that is not listed', () => {
  it('leaves its box uncounted, and the boxes counted before until each is confirmed or recounted', async () => {
    const { site, desk, supervise, attention, district } = await begin([10, 10, 30, 5]);
    for (let box = 0; box < 2; box++) await desk.count(votes({ Red: 9 }, { invalid: 1 }));
    const job = await desk.take();
    expect((await desk.send('problem', job, { problem: 'unlisted' })).status).toBe(422);
    await desk.send('problem', job, { problem: 'unlisted', name: 'green' });
    expect(await attention()).toMatchObject([{ kind: 'unlisted', box: 'b3', name: 'green' }]);
    const other = await service.enrol('Other', site);
    const inHand = await other.take();
    expect((await supervise('add-candidate', { name: 'Green' })).body).toMatchObject({
      left: 55,
      tally: { Red: 0 },
    });
    await other.send('result', inHand, { votes: { Red: 5 } });
    expect((await attention()).map((it: any) => `${it.kind} ${it.box}`)).toEqual(
      ['b1', 'b2', 'b4'].map((box) => `unconfirmed ${box}`),
    );
    expect((await desk.count(votes({ Green: 20 }, { blank: 10 }))).candidates).toContain('Green');
    await supervise('commands', { commands: ['b1', 'b4'].map((box) => ({ action: 'confirm', box })) });
    await supervise('recount', { box: 'b2' });
    await desk.count(votes({ Red: 9, Green: 1 }));
    expect(await district()).toMatchObject({ outcome: { winner: 'Red' }, tally: { Red: 23, Green: 21 } });
    expect((await supervise('confirm', { box: 'b1' })).status).toBe(409);
  });

  it('leaves a box unconfirmed if only the second of its entries had a line for it', async () => {
    const { site, desk, supervise, attention } = await begin([10], { entries: 2 });
    await desk.count(votes({ Red: 10 }));
    await supervise('add-candidate', { name: 'Green' });
    await (await service.enrol('Other', site)).count(votes({ Red: 10, Green: 0 }));
    expect(await attention()).toMatchObject([{ kind: 'unconfirmed', added: ['Green'] }]);
  });

  it('reopens a district that looked unopposed', async () => {
    const { desk, district } = await begin([5], { stopAt: 'full' }, { candidates: ['Red'] });
    await desk.send('problem', await desk.take(), { problem: 'unlisted', name: 'Green' });
    expect((await district()).outcome).toBeNull();
  });
});

describe('a step of several commands', () => {
  const tipped = [
    { action: 'resize', box: 'b3', ballots: 0 },
    { action: 'resize', box: 'b2', ballots: 120 },
  ];

  it('announces no outcome between them; a dry run says what one alone would, and stores nothing', async () => {
    const { desk, supervise, audit, exported } = await begin([100, 60, 60]);
    await desk.count(votes({ Red: 85, Blue: 15 }));
    const alone = await supervise('commands', { commands: [tipped[0]], dryRun: true });
    expect(alone.body).toMatchObject({
      outcome: { winner: 'Red' },
      effects: [expect.stringMatching(/announces.*Red wins/)],
    });
    expect((await supervise('commands', { commands: tipped })).body).toMatchObject({
      outcome: null,
      left: 120,
      reopened: 0,
    });
    expect(
      parseLines(await audit()).filter(({ type }) => ['commanded', 'proved'].includes(type)),
    ).toMatchObject(tipped);
    expect((await clinch(['verify', await exported()])).code).toBe(0);
  });

  it('stores none of them if one does not fit, and says which', async () => {
    const { supervise, audit } = await begin([100, 60, 60]);
    const tried = async (last: object) => (await supervise('commands', { commands: [...tipped, last] })).body;
    expect(await tried({ action: 'found', box: 'b1' })).toMatchObject({
      status: 409,
      detail: expect.stringMatching(/^Command 3/),
    });
    expect(await tried({ action: 'found', box: 'b9' })).toMatchObject({
      status: 422,
      errors: [{ path: 'commands[2].box' }],
    });
    expect(await tried({ action: 'burn' })).toMatchObject({
      status: 422,
      errors: [{ path: 'commands[2].action' }],
    });
    expect(await audit()).not.toContain('resize');
  });

  it('can make a tie and record its lot', async () => {
    const { desk, supervise } = await begin([4]);
    await desk.count(allFor('Red'));
    const commands = [
      { action: 'correct', box: 'b1', votes: { Red: 2, Blue: 2 } },
      { action: 'fill', winner: 'Blue', method: 'lot' },
    ];
    expect((await supervise('commands', { commands })).body).toMatchObject({
      outcome: { winner: null },
      party: 'Blue',
    });
  });

  it('is given from a file on the command line; a terminal is asked before an outcome changes', async () => {
    const { id, desk, district } = await begin([100, 60, 60]);
    await desk.count(votes({ Red: 85, Blue: 15 }));
    const file = join(temporaryFolder(), 'step.json');
    writeFileSync(file, JSON.stringify(tipped));
    expect((await runOn(service, 'commands', id, 'north', file, '--reason', 'why')).code).toBe(0);
    const answering = async (answer: string) => {
      const shown = await answerOn(service, `write-off ${id} north --box b2 --reason why`, answer);
      return [/announces an outcome for north: Red wins/.test(shown), (await district()).outcome];
    };
    expect([await answering('n'), await answering('y')]).toEqual([
      [true, null],
      [true, { winner: 'Red' }],
    ]);
  });
});

describe('an idempotency key', () => {
  it('keeps a ruling from counting twice, whatever came between', async () => {
    const { id, desk, supervise } = await begin([23], {}, { reserve: 1 });
    await desk.count(votes({ Red: 9, Blue: 10 }, { disputed: 4 }));
    const rule = (red: number, key: string, rest?: object) =>
      supervise('rule', { box: 'b1', votes: { Red: red }, ...rest }, id + key);
    expect([(await rule(9, 'a')).status, (await rule(1, 'a', { dryRun: true })).status]).toEqual([422, 200]);
    await rule(2, 'a');
    await supervise('close-reserve');
    expect((await rule(2, 'a')).body).toMatchObject({ outcome: null, tally: { Red: 11 } });
    expect([
      (await rule(1, 'a')).status,
      (await supervise('recount', { box: 'b1' }, `${id}a`)).status,
    ]).toEqual([409, 409]);
    await rule(1, 'b');
    expect((await rule(1, 'c')).body.tally.Red).toBe(13);
  });

  it('keeps a pause that changed nothing from acting later', async () => {
    const { id, command } = await begin([2]);
    await command('pause');
    await command('pause', {}, id);
    await command('resume');
    expect((await command('pause', {}, id)).body.state).toBe('counting');
  });

  it('starts one count and enrols one station, and brings back neither', async () => {
    const site = newSite();
    const start = () => service.call('POST', '/v1/elections', smallElection(site, [2]), `start ${site}`);
    const enrol = () => service.call('POST', '/v1/stations', { name: 'Desk', site }, `enrol ${site}`);
    const [{ id }, ...again] = (await Promise.all([start(), start(), start()])).map(({ body }) => body);
    const [station, same] = (await Promise.all([enrol(), enrol()])).map(({ body }) => body);
    expect([...again, same]).toEqual([{ id }, { id }, station]);
    await service.call('POST', `/v1/elections/${id}/cancel`);
    await service.call('DELETE', `/v1/elections/${id}`);
    await service.call('DELETE', `/v1/stations/${station.id}`);
    expect([(await start()).body.id, (await enrol()).body.id]).toEqual([id, station.id]);
    expect((await service.call('GET', `/v1/elections/${id}`)).status).toBe(404);
    expect((await service.call('GET', '/v1/stations')).text).not.toContain(station.id);
  });

  it('is always sent by the command line', async () => {
    const { id, audit } = await begin([2, 2]);
    await runOn(service, 'missing', id, 'north', '--box', 'b2', '--reason', 'why');
    expect(parseLines(await audit()).find(({ action }) => action === 'missing')).toHaveProperty('once.key');
  });
});

describe('a log that lost its end', () => {
  it("never takes one box's figures for another's", async () => {
    const site = newSite();
    const id = await service.create(smallElection(site, [10, 10, 10, 10], { stopAt: 'full' }));
    const { supervise, command, district } = await joinNight(service, id, site);
    const paper: Record<string, string> = { b1: 'Red', b2: 'Red', b3: 'Blue', b4: 'Blue' };
    const held: string[] = [];
    let letGo!: () => void;
    const gate = new Promise<void>((resolve) => (letGo = resolve));
    const inspect = async (job: any) => (held.push(job.box), await gate, allFor(paper[job.box])(job));
    const errors: string[] = [];
    const onError = ({ message }: Error) => errors.push(message);
    const station = await runQueueStation({
      redis: redis.url,
      name: 'Scanner',
      site,
      concurrency: 3,
      inspect,
      onError,
    });
    try {
      await until(() => held.length === 3, 'three inspections in hand');
      await command('pause');
      // As a failover to a replica would. The same numbers then go to other boxes, and to the same station.
      await redis.call('LTRIM', `clinch:{${id}.0}:log`, 0, 0);
      await supervise('missing', { box: 'b1' });
      await redis.call('DEL', ...((await redis.call('KEYS', `clinch:*:${id}-0-*`)) as string[]));
      await command('resume');
      const twin = await runQueueStation({
        redis: redis.url,
        name: 'Scanner',
        site,
        concurrency: 3,
        inspect,
        onError,
      });
      await until(() => held.length === 6, 'three more inspections in hand');
      letGo();
      await until(async () => (await district()).left === 10, 'the three boxes that are there');
      await twin.stop();
      expect((await district()).tally).toEqual({ Red: 10, Blue: 20 });
      expect(errors.join()).toMatch(/lease is not the current one/);
    } finally {
      letGo();
      await station.stop();
    }
  });

  it('refuses the second entry of a station that is enrolled again after a restore', async () => {
    const { id, site, desk, exported } = await begin([4], { entries: 2 });
    await desk.count(allFor('Red'));
    const data = temporaryFolder();
    await clinch(['restore', await exported(), '--data', data]);
    const restored = await Service.start(['--data', data]);
    try {
      const again = await restored.enrol('desk ', site);
      await restored.statusWhen(id, (status) => status.districts[0].jobs === 1);
      expect((await again.claim(3)).status).toBe(204);
      await (await restored.enrol('Other', site)).count(allFor('Red'));
      expect((await restored.status(id)).outcome).toEqual({ winner: 'Red' });
    } finally {
      await restored.stop();
    }
  });

  it('does not keep two stations of one name, both enrolled, from making the two entries', async () => {
    const { site, desk, district } = await begin([4], { entries: 2 });
    await desk.count(allFor('Red'));
    await (await service.enrol('Desk', site)).count(allFor('Red'));
    expect((await district()).outcome).toEqual({ winner: 'Red' });
  });
});
