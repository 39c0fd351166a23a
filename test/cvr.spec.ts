import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { declare } from '../apps/cli/src/commands/cvr';
import type { Exit } from '../apps/cli/src/exit';
import { runOffWinners } from '../libs/cvr/src/testing/run-off';
import { WRITERS } from '../bench/records/exports';
import { generatePapers, RACES } from '../bench/records/papers';
import { zipped } from '../bench/records/writing';
import {
  CANDIDATES,
  choice,
  encoded,
  numbered,
  record,
  report,
} from '../libs/cvr/src/testing/generated-report';
import { CLINCH, clinch, temporaryFolder } from './support/cli';
import { dataset, describeWithDatasets } from './support/datasets';
import { schemaFaults } from './support/nist-schema';
import { Service, until } from './support/service';

const times = (count: number, ballot: string) => new Array<string>(count).fill(ballot);
const lastTime = (records: unknown[]) => report(records, { election: { Name: 'Last time' } });

function save(files: Record<string, unknown>, folder = temporaryFolder()) {
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), typeof content === 'string' ? content : encoded(name, content));
  return folder;
}

/** `clinch cvr` in this process, which is many times quicker to start. */
async function cvr(args: string[]) {
  const [log, error] = (['log', 'error'] as const).map((it) => jest.spyOn(console, it).mockImplementation());
  const program = new Command();
  declare(program);
  const exit = await program.parseAsync(['cvr', ...args], { from: 'user' }).then(
    () => null,
    (exit: Exit) => exit,
  );
  const stdout = log.mock.calls.map(([line]) => `${line}\n`).join('');
  for (const spy of [log, error]) spy.mockRestore();
  return { code: exit ? exit.code : 0, stdout, stderr: exit?.message };
}

describe('clinch cvr without a service', () => {
  const ours = report(numbered(['Red', 'Red', 'blank'], 'b1'));

  it('shows what a folder holds, counting a repeated export once', async () => {
    const folder = save({
      'a.json': ours,
      'b.xml': ours,
      '._a.json': '\0',
      'notes.txt': 'none',
      'layout.json': '{}',
    });
    expect(JSON.parse((await cvr([folder, '--json'])).stdout).boxes).toMatchObject([
      { id: 'b1', ballots: 3, contests: [{ contest: 'MAYOR', votes: { Red: 2 }, blank: 1 }] },
    ]);
    const linking = temporaryFolder();
    symlinkSync(folder, join(linking, 'stick'));
    expect((await cvr([linking])).stdout).toMatch(/b1 +MAYOR +Red +2\n/);
  });

  it('refuses a mix of elections until one is chosen', async () => {
    const folder = save({ 'a.json': lastTime(numbered(['Blue'], 'b9')), 'b.json': ours });
    expect(await cvr([folder])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--election.*Last time/s),
    });
    const { stdout } = await cvr([folder, '--json', '--election', 'generated election']);
    expect(JSON.parse(stdout)).toMatchObject({ boxes: [{ id: 'b1' }], refused: [{ kind: 'foreign' }] });
  });

  it('refuses test records until a flag allows them', async () => {
    const folder = save({ 'a.json': { ...ours, ReportType: ['other'], OtherReportType: 'test' } });
    expect(await cvr([folder])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--test-records'),
    });
    expect((await cvr([folder, '--test-records'])).stdout).toMatch(/Red +2\n/);
  });

  it('gives a reason once for all the files that it refuses', async () => {
    const { stderr } = await cvr([save(Object.fromEntries([1, 2, 3, 4, 5].map((it) => [`${it}.xml`, ''])))]);
    expect(stderr).toMatch(/^\S+1\.xml, .* and 2 more:\n +is empty$/);
  });

  it('names every file that it cannot read', async () => {
    const folder = save({ 'a.xml': '<CastVoteRecordReport>', 'b.json': ours });
    expect(await cvr([folder, join(folder, 'lost.json')])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/a\.xml:\n +line 1.*lost\.json:\n +no such file/s),
    });
  });

  it.each([
    [['--url', 'nowhere', '--token', 't'], /http:\/\//],
    [['--contest', 'Judge'], /No record has the contest/],
  ])('explains what is wrong with %j', async (args, message) => {
    expect(await cvr([save({ 'a.json': ours }), ...args])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

/** The sample's further contests, worked out from its papers. */
const FURTHER = (() => {
  const papers = generatePapers(90, 15).map(({ races }) => races);
  const marks = papers.flatMap(([, [council = []]]) => (council.length <= 2 ? council : []));
  const tally = Object.fromEntries(
    RACES[1].candidates.map((name) => [name, marks.filter((it) => it === name).length]),
  );
  const rankings = papers.map(([, , ranks]) => {
    const overvote = ranks.findIndex((it) => it.length > 1);
    return { ranking: (overvote < 0 ? ranks : ranks.slice(0, overvote)).flat(), count: 1 };
  });
  const [winner] = runOffWinners(rankings);
  return [
    { id: 'Council', rule: 'at-large', seats: 2, tally },
    { id: 'Treasurer', outcome: { winner } },
  ];
})();

describe('the sample records', () => {
  const sample = join(__dirname, '../examples/records/dominion.csv');

  it('are the generated ones', () => {
    const written = WRITERS['Dominion CSV'](RACES, generatePapers(90, 15))['export.csv'] as string;
    expect(readFileSync(sample, 'utf8')).toBe(written.replaceAll('\r', ''));
  });

  it('are replayed from an archive: one contest, or all of them', async () => {
    const archive = join(temporaryFolder(), 'records.zip');
    writeFileSync(archive, zipped({ 'export.csv': readFileSync(sample) }));
    const replay = (...flags: string[]) =>
      clinch(['replay', archive, '--in-process', '--json', '--stop-at', 'full', ...flags]);
    const alone = (name: string) =>
      generatePapers(90, 15).filter(({ races }) => `${races[0]}` === name).length;
    expect(JSON.parse((await replay('--contest', 'mayor')).stdout).districts).toMatchObject([
      {
        id: 'Mayor',
        outcome: { winner: 'Ash' },
        tally: Object.fromEntries(RACES[0].candidates.map((it) => [it, alone(it)])),
      },
    ]);
    const [own, listed] = [await replay(), await replay('--election', join(sample, '../election.json'))];
    for (const { stdout } of [own, listed])
      expect(JSON.parse(stdout).districts[0].contests).toMatchObject(FURTHER);
  });

  it('are not replayed where disputed ballots could change the outcome', async () => {
    const unclear = record({ CVRContestSelection: [choice('Blue', { HasIndication: 'unknown' })] });
    const replay = (...ballots: string[]) =>
      clinch([
        'replay',
        save({ 'b1.json': report([...ballots.map((it) => record(it)), unclear]) }),
        '--in-process',
      ]);
    expect(await replay('Red')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('could change the outcome'),
    });
    expect(await replay('Red', 'Red')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Red wins'),
    });
  });
});

describe('a count from generated cast vote records', () => {
  let service: Service;
  const running: ChildProcess[] = [];
  beforeAll(async () => {
    service = await Service.start();
  });
  afterEach(() => running.splice(0).forEach((child) => child.kill('SIGKILL')));
  afterAll(() => service.stop());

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
    const folder = join(__dirname, '../examples/records');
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
});
