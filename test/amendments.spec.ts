import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clinch, temporaryFolder } from './support/cli';
import { allFor, newSite, smallElection } from './support/elections';
import { beginNight, joinNight, runOn } from './support/night';
import { Service } from './support/service';

let service: Service;
beforeAll(async () => void (service = await Service.start()));
afterAll(() => service.stop());

async function begin(sizes: number[], settings?: object, district?: object) {
  const night = await beginNight(service, sizes, settings, district);
  const report = (box: string, figures: object) =>
    night.command('results', { source: 'phone', results: [{ district: 'north', box, ...figures }] });
  const ask = (box: string, desk = night.desk) =>
    desk.call('POST', '/v1/inspections/claim', { election: night.id, district: 'north', box });
  return { ...night, report, ask, status: () => service.status(night.id) };
}

describe('a candidate', () => {
  it('is renamed with the proof standing, and figures under the former name still fit', async () => {
    const night = await begin([10, 4, 1], { stopAt: 'full' });
    await night.desk.count(allFor('Red'));
    const inHand = await night.desk.take();
    const renamed = await night.supervise('rename-candidate', { name: 'Red', to: 'Rose' });
    expect(renamed.body).toMatchObject({ outcome: { winner: 'Rose' }, party: 'Rose', reopened: 0 });
    expect((await night.desk.send('result', inHand, { votes: { Red: 2, Rose: 2 } })).status).toBe(422);
    await night.desk.send('result', inHand, { votes: { Red: 3, Blue: 1 } });
    expect((await night.district()).tally).toEqual({ Rose: 13, Blue: 1 });
    expect((await night.desk.take()).candidates).toEqual(['Rose', 'Blue']);
    expect((await night.supervise('rename-candidate', { name: 'Blue', to: 'red' })).status).toBe(409);
    expect((await night.supervise('add-candidate', { name: 'Red' })).status).toBe(409);

    await night.supervise('set-party', { name: 'Rose', party: 'Gardeners' });
    expect((await night.status()).outcome).toEqual({ winner: 'Gardeners' });
    expect((await clinch(['verify', await night.exported()])).code).toBe(0);
  });

  it('who is renamed keeps a party that others stand for, and it keeps their seat', async () => {
    const site = newSite();
    const winners = Object.entries({ north: 'Red', south: 'Red', west: 'Blue' });
    const districts = winners.map(([id]) => ({
      id,
      candidates: ['Red', 'Blue'],
      boxes: [{ id: 'b1', ballots: 9, site }],
    }));
    const night = await joinNight(service, await service.create({ rule: 'plurality', districts }), site);
    const results = winners.map(([district, name]) => ({ district, box: 'b1', votes: { [name]: 9 } }));
    await night.command('results', { source: 'phone', results });
    const { body } = await night.supervise('rename-candidate', { name: 'Red', to: 'Red (Ash)' });
    expect(body).toMatchObject({ outcome: { winner: 'Red (Ash)' }, party: 'Red' });
    expect((await service.finished(night.id)).outcome).toEqual({ winner: 'Red' });
    expect((await clinch(['verify', await night.exported()])).code).toBe(0);
  });

  it.each(['guided', 'majority-adaptive'])(
    'who has withdrawn cannot win, and their votes stay in the base (%s)',
    async (strategy) => {
      const night = await begin([60, 40], { rule: 'majority', strategy, start: false });
      await night.report('b1', { votes: { Red: 51, Blue: 9 } });
      expect((await night.district()).outcome).toEqual({ winner: 'Red' });
      const { body } = await night.supervise('withdraw', { name: 'Red' });
      expect(body).toMatchObject({ outcome: { winner: null }, candidates: [{ withdrawn: true }, {}] });
      expect(body.proof.sentence).toMatch(/needs 51.*Red has withdrawn/);
      expect((await service.call('GET', `/v1/elections/${night.id}/proof.html`)).text).toContain(
        'Red, withdrawn',
      );
      expect((await night.supervise('withdraw', { name: 'Blue' })).status).toBe(409);
      expect((await night.supervise('reinstate', { name: 'Red' })).body.outcome).toEqual({ winner: 'Red' });
    },
  );

  it.each(['guided', 'plurality-adaptive'])('who withdraws makes the count go on (%s)', async (strategy) => {
    const night = await begin(
      [100, 10],
      { strategy, start: false },
      { candidates: ['Red', 'Blue', 'Green'] },
    );
    await night.report('b1', { votes: { Red: 80, Blue: 12, Green: 8 } });
    await night.supervise('withdraw', { name: 'Red' });
    await night.command('resume');
    await night.desk.count(allFor('Green'));
    expect((await service.finished(night.id)).outcome).toEqual({ winner: 'Green' });
  });
});

describe('a box', () => {
  it('is renamed and moved while it waits, and goes to the new site alone', async () => {
    const night = await begin([10]);
    await service.statusWhen(night.id, ({ districts }) => districts[0].jobs === 1);
    const site = newSite();
    const commands = [
      { action: 'rename-box', box: 'b1', to: 'Hall' },
      { action: 'move', box: 'b1', site },
    ];
    expect((await night.supervise('commands', { commands })).status).toBe(200);
    const desk = await service.enrol('Annex', site);
    const inspection = await desk.take();
    expect((await night.desk.claim()).status).toBe(204);
    expect(inspection.box).toBe('Hall');
    expect((await service.call('GET', `/v1/elections/${night.id}/sites`)).body).toEqual([site]);
    expect((await night.report('b1', { votes: { Red: 6 } })).body.added).toBe(1);
  });

  it('is annulled until it is found, whatever is reported for it', async () => {
    const night = await begin([10, 5], { start: false });
    expect((await night.supervise('annul', { box: 'b1' })).status).toBe(409);
    await night.report('b1', { votes: { Red: 10 } });
    await night.report('b2', { votes: { Blue: 5 } });
    const { body } = await night.supervise('annul', { box: 'b1' });
    expect(body).toMatchObject({ outcome: { winner: 'Blue' }, tally: { Red: 0 }, left: 0, attention: 0 });
    expect(body.proof.trusts).toMatchObject([{ kind: 'annulled' }]);
    expect(body.ballots).toEqual({ total: 5, inspected: 5 });

    expect((await night.report('b1', { votes: { Red: 9, Blue: 1 } })).body.held).toBe(1);
    expect(await night.attention()).toMatchObject([{ kind: 'annulled-report', box: 'b1' }]);
    expect((await night.district()).outcome).toEqual({ winner: 'Blue' });
    expect((await night.supervise('recount', { box: 'b1' })).status).toBe(409);
    expect((await night.supervise('annul', { box: 'b1' })).body.attention).toBe(0);
    expect((await night.supervise('found', { box: 'b1' })).body.tally).toEqual({ Red: 9, Blue: 6 });
  });

  it('goes to the desk that asks for it, if it is free and at its site', async () => {
    const night = await begin([10, 4, 3]);
    const [other, stranger] = [
      await service.enrol('Other', night.site),
      await service.enrol('Far', newSite()),
    ];
    const { body: inspection } = await night.ask('b3');
    expect(inspection).toMatchObject({ box: 'b3', ballots: 3 });
    expect((await night.ask('b3')).body).toEqual(inspection);
    expect((await night.desk.claim()).body).toEqual(inspection);
    const refused = [await night.ask('b2'), await night.ask('b3', other), await night.ask('b2', stranger)];
    expect(refused.map(({ status }) => status)).toEqual([409, 409, 409]);
    expect((await other.call('GET', '/v1/inspections/boxes?search=B')).body).toMatchObject([
      { box: 'b1' },
      { box: 'b2' },
    ]);
    await night.desk.send('result', inspection, { votes: { Blue: 3 } });
    expect((await night.ask('b3')).body.detail).toMatch(/is counted/);

    // b1 waits in the queue, and b2 is not needed after it.
    await night.desk.send('result', (await night.ask('b1')).body, { votes: { Red: 10 } });
    await service.finished(night.id);
    await night.desk.send('result', (await night.ask('b2')).body, { votes: { Red: 4 } });
    expect((await night.district()).tally).toEqual({ Red: 14, Blue: 3 });
    expect((await other.call('POST', '/v1/inspections/claim', { box: 'b1' })).status).toBe(422);
  });
});

it('takes one district on to the full count, and no other', async () => {
  const site = newSite();
  const [north] = smallElection(site, [10, 2, 2]).districts;
  const districts = ['north', 'south', 'west'].map((id) => ({ ...north, id }));
  const id = await service.create({ ...smallElection(site, [], { stopAt: 'national' }), districts });
  const night = await joinNight(service, id, site);
  await night.desk.count(allFor('Red'));
  await night.desk.count(allFor('Red'));
  await service.finished(id);
  await night.supervise('count-all');
  expect((await service.status(id)).state).toBe('counting');
  await night.desk.count(allFor('Blue'));
  await night.desk.count(allFor('Blue'));
  const status = await service.finished(id);
  expect(status.districts.map((it) => it.ballots.inspected)).toEqual([14, 10, 0]);
  expect((await night.desk.claim()).status).toBe(204);

  const commands = [
    { action: 'withdraw', name: 'Blue' },
    { action: 'annul', box: 'b3' },
  ];
  await night.supervise('commands', { commands });
  expect((await runOn(service, 'status', id)).stdout).toMatch(
    /annulled[^]*Withdrawn: Blue \(north\)\.\nTaken on to the full count: north\./,
  );
});

it('hands out nothing while a count is only prepared', async () => {
  const [site, file] = [newSite(), join(temporaryFolder(), 'election.json')];
  writeFileSync(file, JSON.stringify(smallElection(site, [10])));
  writeFileSync(file, (await clinch(['import', file, '--no-start'])).stdout);
  const { stdout, stderr } = await runOn(service, 'start', file);
  const night = await joinNight(service, stdout.trim(), site);
  expect(stderr).toContain(`clinch resume ${night.id}`);
  const listed = (await service.call('GET', '/v1/elections')).body.find(({ id }) => id === night.id);
  expect(listed).toMatchObject({ state: 'paused', prepared: true });
  const named = { election: night.id, district: 'north', box: 'b1' };
  expect((await night.desk.claim()).status).toBe(204);
  expect((await night.desk.call('POST', '/v1/inspections/claim', named)).status).toBe(409);
  expect((await night.command('resume')).body.prepared).toBeUndefined();
  expect((await night.desk.take()).box).toBe('b1');
});

it('changes nothing of an official result, and shows why it was unlocked', async () => {
  const night = await begin([10, 4]);
  expect((await night.command('lock')).status).toBe(409);
  const first = await night.desk.count(allFor('Red'));
  const late = (await night.ask('b2')).body;
  expect((await night.command('lock')).body.detail).toMatch(/still being counted/);
  const { official } = JSON.parse((await runOn(service, 'lock', night.id, '--force', '--json')).stdout);
  const attempts = [
    await night.desk.send('result', late, { votes: { Blue: 4 } }),
    await night.desk.send('heartbeat', late),
    await night.desk.send('problem', late, { problem: 'missing' }),
    await night.report('b2', { votes: { Blue: 4 } }),
    await night.supervise('recount', { box: 'b1' }),
    await night.command('stop-at', { stopAt: 'full' }),
    await night.command('cancel'),
    await service.call('DELETE', `/v1/elections/${night.id}`),
  ];
  expect(attempts.map(({ body }) => body.code)).toEqual(attempts.map(() => 'locked'));
  expect((await night.desk.send('result', first, { votes: { Red: 10 } })).status).toBe(200);
  expect(await clinch(['verify', await night.exported(), '--hash', official.hash])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`official since ${official.at}`),
  });

  expect((await night.command('unlock')).status).toBe(422);
  const unlocking = await runOn(service, 'unlock', night.id, '--reason', 'A box <came> late');
  expect(unlocking.stdout).toMatch(/was unlocked at .*"A box <came> late"/);
  const body = await night.status();
  expect([body.official, body.unlocked]).toMatchObject([undefined, [{ reason: 'A box <came> late' }]]);
  expect((await night.desk.send('result', late, { votes: { Blue: 4 } })).status).toBe(200);
  const page = await service.call('GET', `/v1/elections/${night.id}/proof.html`);
  expect(page.text).toMatch(/was unlocked at .*A box &\S+;came/);
});

it('frees a station for other counts when a lock is forced on the box in its hands', async () => {
  const night = await begin([4, 10]);
  await night.desk.take();
  await night.report('b2', { votes: { Red: 10 } });
  expect((await night.command('lock', { force: true })).status).toBe(200);
  const election = await service.create(smallElection(night.site, [5]));
  expect(await night.desk.take()).toMatchObject({ election });
  expect((await night.status()).official).toBeDefined();
});
