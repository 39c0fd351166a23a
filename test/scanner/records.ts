import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CANDIDATES, numbered, report } from '../../libs/cvr/src/testing/generated-report';
import { CLINCH, clinch } from '../support/cli';
import { dataset, describeWithDatasets } from '../support/datasets';
import { schemaFaults } from '../support/nist-schema';
import { FURTHER, lastTime, save, times } from '../support/records';
import type { Counts } from '../support/scanner';
import { until, type Service } from '../support/service';

export function describeRecords(counts: Counts) {
  describe('the station for cast vote records', () => withRecords(counts));
}

function withRecords(counts: Counts) {
  let service: Service;
  const running: ChildProcess[] = [];
  beforeAll(() => {
    service = counts.service();
  });
  afterEach(() => running.splice(0).forEach((child) => child.kill('SIGKILL')));

  /** Each test has a site of its own, so that its station sees no other's boxes. */
  async function count(
    site: string,
    sizes: Record<string, number>,
    folder: string,
    args: string[] = [],
    settings: object = {},
  ) {
    const boxes = Object.entries(sizes).map(([id, ballots]) => ({ id, ballots, site }));
    const districts = [{ id: 'north', candidates: CANDIDATES, boxes }];
    const id = await service.create({ rule: 'plurality', stopAt: 'full', districts, ...settings });
    const { token } = await service.enrol(`Tabulator at ${site}`, site);
    const child = spawn(process.execPath, [CLINCH, 'cvr', folder, '--url', service.url, ...args], {
      env: { ...process.env, CLINCH_TOKEN: token },
    });
    running.push(child);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    const get = (path: string) => service.call('GET', `/v1/elections/${id}/${path}`);
    return {
      id,
      get,
      child,
      exited: once(child, 'close').then(([code]) => code),
      said: (text: RegExp) => until(() => text.test(stderr), `the station to say ${text}`),
      attention: (items: number) =>
        until(async () => (({ body }) => body.length === items && body)(await get('attention'))),
    };
  }

  it('tallies each ballot once, in pieces, from repeated and cumulative exports', async () => {
    const b1 = numbered([...times(5, 'Red'), 'Blue', 'blank'], 'b1');
    const b2 = numbered(['Grün', 'invalid', 'Red', 'Blue'], 'b2');
    const folder = save({
      'early.xml': report(b1.slice(0, 4)),
      'late.json': report([...b1, ...b2], { day: 2 }),
      'late again.json': report([...b1, ...b2], { day: 2 }),
      'b3.xml': report(numbered(['Blue', 'Red'])),
    });
    const { id, child, exited, said } = await count('hall', { b1: 7, b2: 4, b3: 2 }, folder, [], {
      jobSize: 3,
      name: 'Spring vote',
    });
    await said(/Warning: .*"Generated election".*"Spring vote"/);
    expect((await service.finished(id)).districts[0]).toMatchObject({
      outcome: { winner: 'Red' },
      tally: { Red: 7, Blue: 3, Grün: 1 },
      blank: 1,
      invalid: 1,
    });
    child.kill('SIGTERM');
    expect(await exited).toBe(0);
  });

  it("proves the sample's three contests from Dominion's table", async () => {
    const folder = join(__dirname, '../../examples/records');
    const [{ boxes, ...district }] = JSON.parse(
      readFileSync(join(folder, 'election.json'), 'utf8'),
    ).districts;
    const districts = [{ ...district, boxes: boxes.map((it: object) => ({ ...it, site: 'town' })) }];
    const { id } = await count('town', {}, folder, [], { districts, jobSize: 10 });
    expect((await service.finished(id)).districts[0]).toMatchObject({
      outcome: { winner: 'Ash' },
      contests: FURTHER,
    });
  });

  it('hands the supervisor what is missing, of another size or disputed, and counts the rest', async () => {
    const folder = save({
      'all.json': report([...numbered(['Red', 'disputed'], 'b1'), ...numbered(['Blue'], 'b2')]),
    });
    const { id, attention } = await count('school', { b1: 2, b2: 3, b3: 1 }, folder);
    expect(await attention(3)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ kind: 'disputed', box: 'b1', ballots: 1 }),
        expect.objectContaining({ kind: 'size', box: 'b2', found: 1 }),
        expect.objectContaining({ kind: 'missing', box: 'b3' }),
      ]),
    );
    expect((await service.status(id)).districts[0]).toMatchObject({
      outcome: null,
      tally: { Red: 1, Blue: 0 },
    });
  });

  it('waits for a box while watching, past a half-written file and one of another election', async () => {
    const folder = save({ 'part.json': report(numbered(['Red'], 'b1')) });
    const { id, said } = await count('depot', { b1: 3 }, folder, ['--watch']);
    await said(/box b1: waiting for its records: 1 record/);
    save(
      { 'old.json': lastTime(numbered(times(3, 'Blue'), 'b1')), 'rest.xml': '<CastVoteRecordReport><CVR>' },
      folder,
    );
    await said(/old\.json:\n +is from another election/);
    await said(/rest\.xml:\n.*not well-formed/);
    save({ 'rest.xml': report(numbered(['Red', 'Red', 'Blue'], 'b1'), { day: 2 }) }, folder);
    expect((await service.finished(id)).districts[0].tally).toMatchObject({ Red: 2, Blue: 1 });
    save({ 'rest.xml': report(numbered(['Red', 'Blue', 'Blue'], 'b1'), { day: 3 }) }, folder);
    await said(/box b1: its records have changed/);
  });

  it('closes a box with a bound once its records rest and all files are sound, and reports one that does not come', async () => {
    const folder = save({
      'b1.json': report(numbered(['Red', 'Red', 'Blue'])),
      'b2.json': report(numbered(['Blue'])),
    });
    const boxes = [{ id: 'b1', ballots: 2, most: 9, site: 'annex' }];
    const districts = (id: string) => [{ id: 'north', candidates: CANDIDATES, boxes: [{ ...boxes[0], id }] }];
    const { id, said } = await count('annex', {}, folder, ['--watch', '--wait', '1'], {
      districts: districts('b1'),
    });
    expect((await service.finished(id)).districts[0]).toMatchObject({ tally: { Red: 2, Blue: 1 }, left: 0 });

    save({ 'more.xml': '<CastVoteRecordReport><CVR>' }, folder);
    await said(/more\.xml:/);
    for (const [box, note] of [
      ['b2', 'more.xml cannot be read'],
      ['b3', 'no cast vote record'],
    ]) {
      const next = await service.create({ rule: 'plurality', districts: districts(box) });
      const listed = async () => (await service.call('GET', `/v1/elections/${next}/attention`)).body[0];
      expect(await until(listed)).toMatchObject({ kind: 'missing', box });
      await said(new RegExp(`box ${box}: reported.*${note}`));
    }
  });

  it('gives the inspection back and stops when the candidates are others', async () => {
    const districts = [{ id: 'north', candidates: ['Yes', 'No'], boxes: [{ id: 'b1', site: 'library' }] }];
    const { exited, said, get } = await count(
      'library',
      {},
      save({ 'b1.json': report(numbered(['Red'])) }),
      [],
      { districts },
    );
    expect(await exited).toBe(2);
    await said(/names none of the candidates/);
    expect((await get('attention')).body).toEqual([]);
    expect(await (await service.enrol('Desk', 'library')).take()).toMatchObject({ box: 'b1' });
  });

  it('fails on a token that the service does not know', async () => {
    const args = [
      'cvr',
      save({ 'b1.json': report(numbered(['Red'])) }),
      '--url',
      service.url,
      '--token',
      'unknown',
    ];
    expect(await clinch(args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('refused this station'),
    });
  });

  describe('and its exports', () => {
    let early: Awaited<ReturnType<typeof count>>;
    beforeAll(async () => {
      const folder = save({ 'b1.json': report(numbered(times(9, 'Red'))) });
      early = await count('office', { b1: 9, b2: 2 }, folder, [], { stopAt: 'districts' });
      await service.statusWhen(early.id, (it) => it.state === 'finished' && it.milestones.national);
    });

    it('are marked partial', async () => {
      expect((await early.get('results.csv')).text).toContain('north,candidate,Red,Red,9,11,partial,won');
      expect((await early.get('results.json')).body.Status).toBe('unofficial-partial');
      expect((await early.get('fetch-list.html?site=office')).text).toContain('Boxes to fetch at office');
    });

    it.each([
      ['proof.html', '9 &#62; 0 + 2'],
      ['districts/north/proof.html', '9 &#62; 0 + 2'],
    ])('have in %s a hash that the log bears out', async (path, inequality) => {
      const { text } = await early.get(path);
      expect(text).toContain(inequality);
      expect(text).toContain('7 unlisted ballots');
      const log = join(save({ 'audit.jsonl': (await early.get('audit')).text }), 'audit.jsonl');
      expect(await clinch(['verify', log, '--hash', /--hash (\w+)/.exec(text)![1]])).toMatchObject({
        code: 0,
      });
    });

    describeWithDatasets("by NIST's schema", () => {
      it('are valid', async () => {
        const { body } = await early.get('results.json');
        expect(schemaFaults(dataset('nist', 'election-results-v2.schema.json'), body)).toEqual([]);
      });
    });
  });
}
