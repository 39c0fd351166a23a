import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LIMITS } from '#election';
import { clinch, temporaryFolder } from './support/cli';

const town = (name: string) => resolve(__dirname, '../examples/town', name);
const folder = temporaryFolder();

function written(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe('clinch import', () => {
  it("prints the example's document, and on standard error what it understood", async () => {
    const companions = ['--earlier', town('earlier.csv'), '--seats', town('seats.csv')];
    const { code, stdout, stderr } = await clinch([
      'import',
      town('manifest.csv'),
      ...companions,
      '--name',
      'Generated town council',
    ]);
    expect([code, JSON.parse(stdout)]).toEqual([0, JSON.parse(readFileSync(town('election.json'), 'utf8'))]);
    expect(stderr).toContain('3 districts, 24 boxes');
    expect(stderr).toContain('"Old Town: OL-8"');
  });

  it('takes flags for columns, and names with commas in quotes', async () => {
    const manifest = written('flags.csv', 'Zone,Crate,ballots\nN,1,5\nS,1,7\n');
    const flags = [
      '--district-columns',
      'Zone',
      '--precinct-columns',
      'Crate',
      '--candidates',
      '"Red, Jr.",Blue',
      '--rule',
      'majority',
    ];
    const { rule, districts } = JSON.parse((await clinch(['import', manifest, ...flags])).stdout);
    expect([rule, districts[1]]).toEqual([
      'majority',
      { id: 'S', candidates: ['Red, Jr.', 'Blue'], boxes: [{ id: '1', ballots: 7 }] },
    ]);
  });

  it('takes candidates by district, a reserve and double entry', async () => {
    const manifest = written('boxes.csv', 'district,box,ballots\nN,1,5\nS,1,7\n');
    const list = written('list.csv', 'district,candidate\nN,Ash\nN,Birch\nS,Cedar\n');
    const flags = ['--candidate-list', list, '--reserve', '50', '--entries', '2'];
    expect(JSON.parse((await clinch(['import', manifest, ...flags])).stdout)).toMatchObject({
      entries: 2,
      districts: [
        { candidates: ['Ash', 'Birch'], reserve: 50 },
        { candidates: ['Cedar'], reserve: 50 },
      ],
    });
  });

  it('saves its mapping, and reads the next file by it without the flags', async () => {
    const mapping = join(folder, 'mapping.json');
    const header = 'Zone,Crate,Shelf,Heap';
    const flags = ['--district-columns', 'Zone', '--precinct-columns', 'Crate', '--ballots-columns', 'Heap'];
    const run = (path: string, ...more: string[]) => clinch(['import', path, '--candidates', 'A,B', ...more]);
    await run(written('monday.csv', `${header}\nN,1,3,5\n`), ...flags, '--save-mapping', mapping);
    const next = await run(written('tuesday.csv', `${header}\nS,4,2,7\n`), '--mapping', mapping);
    expect(JSON.parse(next.stdout).districts).toMatchObject([{ id: 'S', boxes: [{ id: '4', ballots: 7 }] }]);
    expect(await run(town('manifest.csv'), '--mapping', mapping)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--mapping does not fit it: it lacks "Zone"'),
    });
  });

  it('exits 2 with every fault, and prints no document', async () => {
    const { code, stdout, stderr } = await clinch([
      'import',
      written('bad.csv', 'box,ballots\na,x\u001b]0;\nb,-1\n'),
      '--candidates',
      'A,B',
    ]);
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/row 2, column B.*\n.*row 3, column B/);
    expect(stderr).not.toContain('\u001b');
  });

  it('exits 2 for a file that is missing, a folder or too large', async () => {
    const large = written('large.csv', '');
    truncateSync(large, LIMITS.tableBytes + 1);
    for (const [path, cause] of [
      [join(folder, 'none.csv'), 'no such file'],
      [folder, 'a folder'],
      [large, 'larger than the limit'],
    ]) {
      expect(await clinch(['import', path])).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(cause),
      });
    }
  });
});
