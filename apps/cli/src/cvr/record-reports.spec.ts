import { check } from '#dispatch';
import { parseElection } from '#election';
import { outlineOf } from '#formats';
import { boxesFrom } from '../../../../libs/cvr/src/testing/reading';
import { reportsInRecords } from './record-reports';

/** An ES&S table of these contests. A row is a precinct and its cells. */
const table = (contests: string, rows: string[]) =>
  `Cast Vote Record,Precinct,${contests}\n${rows.map((row, at) => `${at + 1},${row}\n`).join('')}`;
const times = (count: number, row: string) => new Array<string>(count).fill(row);

async function checked(files: Record<string, string>, district: object, final = false, rule = 'plurality') {
  const document = { rule, districts: [{ id: 'north', candidates: ['Ash', 'Elm'], ...district }] };
  const election = (parseElection(document) as any).value;
  const told: any = reportsInRecords(await boxesFrom(files), outlineOf(election), {}, final);
  if (!told.ok) return told.error;
  return {
    ...(check(election, told.value.document) as any).value.districts[0],
    warnings: told.value.warnings,
  };
}

describe('records as reports', () => {
  const bounded = { boxes: [{ id: 'Hill', ballots: 2, most: 9 }] };

  it('close a box with a bound only when they are final', async () => {
    const files = { 't.csv': table('Mayor', times(3, 'Hill,Ash')) };
    expect(await checked(files, bounded)).toMatchObject({ tally: { Ash: 3 }, left: 6, outcome: null });
    expect(await checked(files, bounded, true)).toMatchObject({ left: 0, outcome: { winner: 'Ash' } });
  });

  it('close no such box from two exports whose numbers begin again', async () => {
    const files = {
      'day.csv': table('Mayor', times(5, 'Hill,Ash')),
      'post.csv': table('Mayor', ['Hill,Ash', 'Hill,Elm']),
    };
    expect(await checked(files, bounded, true)).toMatchObject({
      left: 9,
      warnings: [expect.stringContaining('one id and other marks')],
    });
  });

  it('do not take the second cards of half a box for the blank ballots of its other half', async () => {
    const files = { 't.csv': table('Mayor,Levy', ['Hill,Ash,', 'Hill,,Yes', 'Hill,Ash,', 'Hill,,No']) };
    const boxes = [{ id: 'Hill', ballots: 4 }];
    expect(await checked(files, { boxes })).toMatchObject({ left: 2, outcome: null });
    expect(await checked(files, { boxes }, true)).toMatchObject({ left: 0, blank: 2 });
  });

  it("leave out another town's batch, and refuse an unlisted one that has the contest", async () => {
    const boxes = [{ id: 'Hill', ballots: 1 }];
    const beside = (row: string) => checked({ 't.csv': table('Mayor,Clerk', ['Hill,Ash,', row]) }, { boxes });
    expect(await beside('Dale,,Oak')).toMatchObject({
      left: 0,
      warnings: [expect.stringContaining('"Dale"')],
    });
    expect(await beside('Dale,Elm,')).toMatchObject([{ message: expect.stringContaining('Dale') }]);
  });

  it('prove no run-off that the write-ins could still win with the ballots to come', async () => {
    const runOff = (toCome: number) => {
      const rows = [
        ...times(5, 'Hill,Ash,undervote'),
        'Hill,Elm,undervote',
        ...times(4, 'Hill,Write-in,undervote'),
      ];
      const boxes = [
        { id: 'Hill', ballots: 10 },
        { id: 'Dale', ballots: toCome },
      ];
      return checked(
        { 't.csv': table('Mayor 1st Choice,Mayor 2nd Choice', rows) },
        { boxes },
        true,
        'instant-runoff',
      );
    };
    expect(await runOff(0)).toMatchObject({ outcome: { winner: 'Ash' }, left: 0 });
    expect(await runOff(2)).toMatchObject({ outcome: null, left: 2 + 4 });
    expect(await runOff(20)).toMatchObject({ outcome: null, left: 20 });
  });
});
