import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runQueueStation } from '#station';
import { clinch, temporaryFolder } from './support/cli';
import { parseLines } from './support/elections';
import { TestRedis } from './support/redis';
import { Desk, Service } from './support/service';

function fixture(name: string) {
  const path = (file: string) => join(__dirname, 'fixtures', name, file);
  const json = (file: string) => JSON.parse(readFileSync(path(file), 'utf8'));
  const shown = json('status.json');
  return { path, json, shown, id: shown.id as string, audit: path('audit.jsonl') };
}

const inHand = fixture('release-1-in-hand');
const unsound = fixture('release-1-unsound');

/** What was counted and decided. Wording, stations and forecasts may differ between releases. */
function facts({ state, outcome, ballots, cost, seats, milestones, reopened, districts }: any) {
  const district = (it: any) => [
    [it.id, it.outcome, it.filledBy, it.party, it.reopened],
    [it.tally, it.blank, it.invalid, it.left, it.reserve, it.ballots, it.boxes],
  ];
  return { state, outcome, ballots, cost, seats, milestones, reopened, districts: districts.map(district) };
}

const byDistrict = (status: any, of: (district: any) => unknown) =>
  Object.fromEntries(status.districts.map((it: any) => [it.id, of(it)]));
const holders = (status: any) => byDistrict(status, (it) => it.filledBy ?? it.outcome?.winner ?? null);

describe('verifying an export of release 1', () => {
  it('finds the status that it showed, and its published hash', async () => {
    const { hash } = inHand.shown.milestones.national;
    const { code, stdout } = await clinch(['verify', inHand.audit, '--hash', hash, '--json']);
    const { status, hashAt, reopens = [] } = JSON.parse(stdout);
    expect([code, hashAt, reopens]).toEqual([0, 2, []]);
    expect(facts(status)).toEqual(facts(inHand.shown));
  });

  it('passes an intact log whose proofs do not hold today, and says so of each', async () => {
    const [text, json] = await Promise.all(
      [[], ['--json']].map((flags) => clinch(['verify', unsound.audit, ...flags])),
    );
    expect([text.code, json.code]).toEqual([0, 0]);
    const ids: string[] = unsound.shown.districts.map((it: any) => it.id);
    const warnings = text.stdout.split('\n').filter((line) => /does not hold today/.test(line));
    expect(ids.filter((id) => !warnings.some((line) => line.includes(id)))).toEqual([]);
    const { reopens, status } = JSON.parse(json.stdout);
    expect(reopens).toMatchObject(
      ids.map((district) => ({ district, announced: expect.stringMatching(/^Ash wins/) })),
    );
    expect(status.outcome).toBeNull();
    expect(Object.values(holders(status))).not.toContain('Ash');
  });
});

describe.each(['left in Redis', 'restored from their exports'])('counts of release 1, %s', (how) => {
  const isRestored = how !== 'left in Redis';
  let redis: TestRedis;
  let service: Service;

  beforeAll(async () => {
    redis = await TestRedis.start();
    for (const { audit, path } of [inHand, unsound]) {
      if (isRestored)
        expect(await clinch(['restore', audit, '--redis', redis.url])).toMatchObject({ code: 0 });
      else
        for (const [command, ...args] of parseLines(readFileSync(path('redis.jsonl'), 'utf8')))
          await redis.call(command, ...args);
    }
    service = await Service.start(['--redis', redis.url]);
  });

  afterAll(async () => {
    await service?.stop();
    await redis?.kill();
  });

  const deskOf = async ({ json }: typeof inHand, site: string) =>
    isRestored
      ? service.enrol(`Desk ${site}`, site)
      : new Desk(service, '', json('station-tokens.json')[site]);

  async function expectExportToHold({ id, shown }: typeof inHand) {
    const file = join(temporaryFolder(), 'audit.jsonl');
    writeFileSync(file, (await service.call('GET', `/v1/elections/${id}/audit`)).text);
    const { code, stdout } = await clinch([
      'verify',
      file,
      '--hash',
      shown.milestones.national.hash,
      '--json',
    ]);
    const { status, reopens = [] } = JSON.parse(stdout);
    expect([code, reopens]).toEqual([0, []]);
    expect(facts(status)).toEqual(facts(await service.status(id)));
  }

  it('show what they showed, take the inspection that was in hand, and count on', async () => {
    expect(facts(await service.status(inHand.id))).toEqual(facts(inHand.shown));
    const desk = await deskOf(inHand, 'in-hand');
    // A restore brings back no tokens, so there the box goes out again.
    const held = isRestored ? await desk.take() : inHand.json('inspection.json');
    expect(held.box).toBe('b');
    // Its station may ask again, and must find every field as it was.
    if (!isRestored) expect(await desk.take()).toMatchObject(held);
    expect((await desk.send('result', held, { votes: { Ash: 14, Birch: 16 } })).status).toBe(200);
    const station = await runQueueStation({
      redis: redis.url,
      name: 'A program for release 1',
      site: 'in-hand',
      concurrency: 1,
      lockSeconds: 15,
      inspect: ({ ballots, candidates: [ash, birch] }) => ({ votes: { [ash]: 10, [birch]: ballots - 10 } }),
    });
    const status = await service.finished(inHand.id).finally(() => station.stop());
    expect(status.districts[4].tally).toEqual({ Ash: 36, Birch: 54 });
    expect(holders(status)).toEqual({ ...holders(inHand.shown), 'in-hand': 'Birch' });
    await expectExportToHold(inHand);
  });

  it('reopen where a proof does not hold today, and can be finished', async () => {
    const { id } = unsound;
    const reopened = await service.status(id);
    expect([reopened.state, reopened.outcome]).toEqual(['counting', null]);
    expect(byDistrict(reopened, (it) => [it.outcome, it.filledBy, it.left, it.reserve])).toEqual({
      'larger-box': [null, undefined, 500, 0],
      'undone-split': [null, undefined, 0, 0],
      'more-write-ins': [null, undefined, 0, 0],
      'other-tie': [{ winner: null }, undefined, 0, 0],
      'turned-up': [null, undefined, 104, 0],
      'mistyped-late-box': [null, undefined, 50, 45],
    });
    expect((await service.call('GET', `/v1/elections/${id}/attention`)).body).toEqual(
      expect.arrayContaining(
        [
          { district: 'larger-box', kind: 'size', found: 500 },
          { district: 'undone-split', kind: 'split', votes: '84', names: ['Cedar'] },
          { district: 'more-write-ins', kind: 'split', votes: '25', names: ['Cedar'] },
          { district: 'other-tie', kind: 'unfilled', eligible: ['Ash', 'Cedar'] },
        ].map((item) => expect.objectContaining(item)),
      ),
    );

    const command = async (district: string, ...commands: object[]) => {
      const path = `/v1/elections/${id}/districts/${district}/commands`;
      expect(await service.call('POST', path, { reason: 'To finish', commands })).toMatchObject({
        status: 200,
      });
    };
    const count = async (site: string, votes: object) =>
      (await deskOf(unsound, site)).count(() => ({ votes }));
    const toCedar = (votes: number) => ({
      action: 'split',
      pool: 'Write-ins',
      into: [{ name: 'Cedar', votes }],
    });
    await command('larger-box', { action: 'found', box: 'a' }, { action: 'resize', box: 'a', ballots: 500 });
    await count('larger-box', { Ash: 100, Birch: 400 });
    await command('undone-split', toCedar(84));
    await command('more-write-ins', toCedar(25));
    await command('other-tie', { action: 'fill', winner: 'Cedar', method: 'lot' });
    await count('turned-up', { Ash: 30, Birch: 74 });
    await count('mistyped-late-box', { Birch: 5 });
    await command('mistyped-late-box', { action: 'close-reserve' });

    expect(byDistrict(await service.finished(id), (it) => [it.party, it.tally[it.party]])).toEqual({
      'larger-box': ['Birch', 410],
      'undone-split': ['Cedar', 104],
      'more-write-ins': ['Cedar', 115],
      'other-tie': ['Cedar', 20],
      'turned-up': ['Birch', 114],
      'mistyped-late-box': ['Ash', 60],
    });
    await expectExportToHold(unsound);
  });
});
