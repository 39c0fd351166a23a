import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WRITERS } from '../bench/records/exports';
import { generatePapers, RACES } from '../bench/records/papers';
import { zipped } from '../bench/records/writing';
import { choice, numbered, record, report } from '../libs/cvr/src/testing/generated-report';
import { temporaryFolder } from './support/cli';
import { clinchHere } from './support/in-process';
import { FURTHER, lastTime, save } from './support/records';

const cvr = (args: string[]) => clinchHere(['cvr', ...args]);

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
    expect(stderr).toMatch(/^clinch: \S+1\.xml, .* and 2 more:\n +is empty\n$/);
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
      clinchHere(['replay', archive, '--in-process', '--json', '--stop-at', 'full', ...flags]);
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
      clinchHere([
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
