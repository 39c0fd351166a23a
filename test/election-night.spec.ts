import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clinch, temporaryFolder } from './support/cli';
import { allFor, newSite, parseLines, smallElection } from './support/elections';
import { beginNight, runOn } from './support/night';
import { Service } from './support/service';

let service: Service;
beforeAll(async () => (service = await Service.start()));
afterAll(() => service.stop());

const begin = (sizes: number[], settings?: object, district?: object) =>
  beginNight(service, sizes, settings, district);
const run = (...args: string[]) => runOn(service, ...args);

describe('an admin', () => {
  it('pauses: a held inspection is accepted, and no other goes out until the count resumes', async () => {
    const { id, desk, command } = await begin([2, 2, 2]);
    const job = await desk.take();
    expect((await command('pause')).body.state).toBe('paused');
    expect((await desk.send('result', job, { votes: { Red: 2 } })).status).toBe(200);
    expect((await desk.claim()).status).toBe(204);
    await command('resume');
    await service.statusWhen(id, (status) => status.districts[0].jobs === 1);
    await command('pause');
    await service.statusWhen(id, (status) => status.districts[0].jobs === 0);
    await command('resume');
    expect((await desk.take()).box).toBe('b2');
  });

  it('cancels, and can delete only what has ended', async () => {
    const { id, desk, command } = await begin([2, 2]);
    const job = await desk.take();
    expect((await service.call('DELETE', `/v1/elections/${id}`)).status).toBe(409);
    await command('cancel');
    expect((await desk.send('result', job, { votes: { Red: 2 } })).body).toMatchObject({
      status: 409,
      code: 'cancelled',
    });
    expect([(await desk.claim()).status, (await command('resume')).status]).toEqual([204, 409]);
    expect((await service.call('DELETE', `/v1/elections/${id}`)).status).toBe(204);
    expect((await service.call('GET', `/v1/elections/${id}`)).status).toBe(404);
  });

  it('raises stopAt from the nation to the full count, and sees each milestone', async () => {
    const site = newSite();
    const [district] = smallElection(site, [5, 1]).districts;
    const id = await service.create({
      ...smallElection(site, [], { stopAt: 'national' }),
      districts: ['a', 'b', 'c'].map((id) => ({ ...district, id })),
    });
    const desk = await service.enrol('Desk', site);
    for (const [stopAt, boxes, ballots] of [
      ['national', 2, 10],
      ['districts', 1, 15],
      ['full', 3, 18],
    ] as const) {
      await service.call('POST', `/v1/elections/${id}/stop-at`, { stopAt });
      for (let box = 0; box < boxes; box++) await desk.count(allFor('Red'));
      expect(await service.status(id)).toMatchObject({
        state: 'finished',
        outcome: { winner: 'Red' },
        milestones: { [stopAt]: { ballots, cost: ballots } },
      });
    }
  });
});

describe('a supervisor', () => {
  it('keeps a missing box in what is left, until it is found or written off', async () => {
    const { id, desk, supervise, attention } = await begin([5, 5, 4]);
    await desk.send('problem', await desk.take(), { problem: 'missing' });
    await desk.send('problem', await desk.take(), { problem: 'size', found: 3 });
    await desk.count(allFor('Red'));
    expect(await attention()).toMatchObject([
      { kind: 'missing', box: 'b1', by: 'Desk' },
      { kind: 'size', box: 'b2', found: 3 },
    ]);
    await supervise('resize', { box: 'b2', ballots: 3 });
    expect(await desk.count(allFor('Blue'))).toMatchObject({ box: 'b2', ballots: 3 });
    expect(await service.status(id)).toMatchObject({ outcome: null, districts: [{ left: 5 }] });
    expect((await supervise('write-off', { box: 'b1' })).body.outcome).toEqual({ winner: 'Red' });
    await service.finished(id);
    expect((await supervise('found', { box: 'b1' })).body).toMatchObject({ outcome: null, reopened: 1 });
    await desk.count(allFor('Blue'));
    expect(await service.status(id)).toMatchObject({ outcome: { winner: 'Blue' }, reopened: 1 });
  });

  it('no longer trusts the listed size of a box in which more were found', async () => {
    const { id, desk, supervise } = await begin([10, 15]);
    await desk.send('problem', await desk.take(), { problem: 'size', found: 50 });
    await desk.count(allFor('Red'));
    expect(await service.status(id)).toMatchObject({ outcome: null, districts: [{ left: 50 }] });
    expect((await supervise('found', { box: 'b1' })).body.outcome).toEqual({ winner: 'Red' });
  });

  it('still gets a recount whose box turns out to have another size', async () => {
    const { id, desk, supervise } = await begin([2, 20]);
    for (const name of ['Blue', 'Red']) await desk.count(allFor(name));
    await supervise('recount', { box: 'b1' });
    await desk.send('problem', await desk.take(), { problem: 'size', found: 3 });
    await supervise('resize', { box: 'b1', ballots: 3 });
    await desk.count(allFor('Blue'));
    expect((await service.status(id)).districts[0].tally).toEqual({ Red: 20, Blue: 3 });
  });

  it('does not record a ruling twice when it is sent again', async () => {
    const { desk, supervise } = await begin([4]);
    await desk.count(() => ({ votes: {}, disputed: 4 }));
    const rule = (reason: string) => supervise('rule', { box: 'b1', votes: { Red: 1 }, reason });
    expect([(await rule('one')).status, (await rule('one')).status]).toEqual([200, 409]);
    expect((await rule('another')).body.tally.Red).toBe(2);
  });

  it('draws late boxes from the reserve, and closes it', async () => {
    const { id, site, desk, supervise, attention } = await begin([5], {}, { reserve: 10 });
    await desk.count(allFor('Red'));
    expect((await supervise('add-box', { box: { id: 'b1', prior: { Green: 1 } } })).body.errors).toHaveLength(
      2,
    );
    expect((await supervise('add-box', { box: { id: 'post', ballots: 4, site } })).body).toMatchObject({
      reserve: 6,
      left: 10,
    });
    await desk.count(allFor('Blue'));
    expect(await attention()).toMatchObject([{ kind: 'reserve', reserve: '6' }]);
    await supervise('close-reserve');
    expect((await service.status(id)).outcome).toEqual({ winner: 'Red' });
  });

  it('rules on disputed ballots, then records the lot that the tie needs', async () => {
    const { id, desk, supervise } = await begin([6]);
    await desk.count(() => ({ votes: { Red: 3, Blue: 1 }, disputed: 2 }));
    expect((await supervise('fill', { winner: 'Red', method: 'lot' })).status).toBe(409);
    expect((await supervise('rule', { box: 'b1', votes: { Blue: 3 } })).body.code).toBe('count_mismatch');
    await supervise('rule', { box: 'b1', votes: { Blue: 2 } });
    expect((await service.status(id)).outcome).toEqual({ winner: null, pending: ['north'] });
    await supervise('fill', { winner: 'Blue', method: 'lot' });
    expect(await service.status(id)).toMatchObject({
      outcome: { winner: 'Blue' },
      districts: [{ outcome: { winner: null }, filledBy: 'Blue' }],
    });
  });

  it('corrects and recounts a box, which reopens the district and the nation; the log says who and why', async () => {
    const { id, desk, supervise } = await begin([6, 3]);
    await desk.count(allFor('Red'));
    await service.finished(id);
    expect(
      (await supervise('correct', { box: 'b1', votes: { Red: 4, Blue: 2 }, reason: undefined })).body.errors,
    ).toMatchObject([{ path: 'reason' }]);
    await supervise('correct', {
      box: 'b1',
      votes: { Red: 4, Blue: 2 },
      reason: 'Two were in the wrong pile',
    });
    expect(await service.status(id)).toMatchObject({ state: 'counting', outcome: null, reopened: 1 });
    await desk.count(allFor('Blue'));
    await supervise('recount', { box: 'b2' });
    expect((await desk.count(allFor('Red'))).box).toBe('b2');
    expect(await service.status(id)).toMatchObject({
      outcome: { winner: 'Red' },
      ballots: { inspected: 9 },
      cost: { spent: 12 },
    });
    const { text } = await service.call('GET', `/v1/elections/${id}/audit`);
    expect(parseLines(text)).toContainEqual(
      expect.objectContaining({ action: 'correct', by: 'admin', reason: 'Two were in the wrong pile' }),
    );
    const file = join(temporaryFolder(), 'audit.jsonl');
    writeFileSync(file, text);
    expect((await clinch(['verify', file])).code).toBe(0);
  });

  it('splits a pool that leads', async () => {
    const { id, desk, supervise, attention } = await begin(
      [10],
      {},
      { candidates: ['Red', { name: 'Others', pool: true }] },
    );
    await desk.count(() => ({ votes: { Red: 4, Others: 6 } }));
    expect([(await service.status(id)).outcome, await attention()]).toMatchObject([
      null,
      [{ kind: 'split', pool: 'Others' }],
    ]);
    await supervise('split', { pool: 'Others', into: [{ name: 'Green', votes: 5 }] });
    expect(await service.status(id)).toMatchObject({
      outcome: { winner: 'Green' },
      districts: [{ tally: { Red: 4, Others: 1, Green: 5 } }],
    });
  });

  it('settles two entries that differ; until then the box is uncounted', async () => {
    const { id, site, desk, supervise, attention } = await begin([4], { entries: 2 });
    await desk.count(allFor('Red'));
    expect((await desk.claim()).status).toBe(204);
    const second = await (await service.enrol('Second', site)).count(allFor('Blue'));
    expect(JSON.stringify(second)).not.toContain(desk.id);
    expect(await service.status(id)).toMatchObject({ ballots: { inspected: 0 }, cost: { spent: 8 } });
    expect(await attention()).toMatchObject([
      { kind: 'difference', entries: [{ station: 'Desk', votes: { Red: 4 } }, { station: 'Second' }] },
    ]);
    expect((await supervise('choose', { box: 'b1', entry: 2 })).body.outcome).toEqual({ winner: 'Blue' });
  });
});

it("takes a scanner's doubtful sheet to a desk, which can read it once", async () => {
  const { id, site, desk: scanner } = await begin([3]);
  const job = await scanner.take();
  const image = Buffer.from('89504e470d0a1a0a', 'hex').toString('base64');
  expect((await scanner.send('sheets', job, { sheet: 2, reason: 'faint', image: 'AAAA' })).status).toBe(422);
  await scanner.send('sheets', job, { sheet: 2, reason: 'faint', image });
  const [desk, elsewhere] = [await service.enrol('Desk', site), await service.enrol('Far', newSite())];
  expect((await desk.call('GET', '/v1/sheets')).body).toEqual([]);
  await scanner.send('result', job, { votes: { Red: 1, Blue: 1 }, disputed: 1 });
  const [sheet] = (await desk.call('GET', '/v1/sheets')).body;
  expect((await desk.call('GET', `/v1/sheets/${sheet.id}/image`)).headers.get('content-type')).toBe(
    'image/png',
  );
  const read = async (reader: typeof desk) =>
    (await reader.call('POST', `/v1/sheets/${sheet.id}/reading`, { result: 'vote', candidate: 'Blue' }))
      .status;
  expect(await read(elsewhere)).toBe(404);
  expect((await Promise.all([read(desk), read(desk)])).sort()).toEqual([200, 404]);
  expect((await service.status(id)).districts[0]).toMatchObject({
    outcome: { winner: 'Blue' },
    tally: { Red: 1, Blue: 2 },
  });
});

it('is run from the command line', async () => {
  const site = newSite();
  const file = join(temporaryFolder(), 'election.json');
  writeFileSync(
    file,
    JSON.stringify(smallElection(site, [4], {}, { reserve: 3, candidates: ['Red', 'x=y'] })),
  );
  const id = (await run('start', file)).stdout.trim();
  await (await service.enrol('Desk', site)).count(allFor('Red'));
  expect(
    (
      await run(
        'correct',
        id,
        'north',
        '--box',
        'b1',
        '--votes',
        'Red=1',
        'x=y=2',
        '--blank',
        '1',
        '--reason',
        'why',
      )
    ).code,
  ).toBe(0);
  expect(
    (
      await run(
        'add-box',
        id,
        'north',
        '--box',
        'post',
        '--ballots',
        '3',
        '--site',
        site,
        '--prior',
        'Red=1',
        '--reason',
        'why',
      )
    ).code,
  ).toBe(0);
  expect(
    await run('rule', id, 'north', '--box', 'b1', '--votes', 'Green=1', '--reason', 'why'),
  ).toMatchObject({ code: 2, stderr: expect.stringContaining('votes.Green: unknown candidate') });
  await run('missing', id, 'north', '--box', 'post', '--reason', 'why');
  expect((await run('attention', id)).stdout).toMatch(/north +post +missing/);
  expect((await run('pause', id)).stdout).toContain('paused');
  await run('write-off', id, 'north', '--box', 'post', '--reason', 'why');
  expect((await run('status', id)).stdout).toContain('x=y wins with 2 votes counted');
  expect((await run('export', id, 'results')).stdout).toContain('x=y');
  expect((await run('delete', id)).code).toBe(0);
  expect((await run('status', id)).code).toBe(2);
});
