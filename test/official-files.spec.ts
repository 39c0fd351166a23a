import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { importElection, readPastElection } from '#formats';
import type { TableHints } from '#protocol';
import { figuresOf, file, read, refused, summary, valueOf } from '../libs/formats/src/testing/reading';
import { dataset, describeWithDatasets } from './support/datasets';

const official = (name: string) => readFileSync(dataset('files', name));
const sum = (figures: number[]) => figures.reduce((all, figure) => all + figure, 0);
const leaderOf = (votes: number[]) => votes.indexOf(Math.max(...votes));

describeWithDatasets('files as officials publish them', () => {
  it('reads Massachusetts without a flag or a warning', async () => {
    const { summary, document, warnings } = await read(official('massachusetts-president-2016.csv'));
    expect(summary.all).toMatchObject({
      'Clinton/ Kaine': 1_995_196,
      'Trump/ Pence': 1_090_893,
      '(blank)': 53_755,
    });
    const { boxes } = document.districts[0];
    expect([boxes.length, sum(boxes.map(({ ballots }) => ballots!)), warnings]).toEqual([
      2174,
      3_378_801,
      [],
    ]);
  });

  it('reads Appling with --contest, and asks for it', async () => {
    const bytes = official('georgia-appling-2016.csv');
    expect((await refused(bytes))[0]).toContain('17 contests; add --contest');
    const [{ boxes, ...votes }] = Object.values((await read(bytes, { contest: 'President' })).summary);
    expect([boxes.length, votes]).toEqual([
      14,
      { 'DONALD J. TRUMP': 5494, 'HILLARY CLINTON': 1434, 'GARY JOHNSON': 77 },
    ]);
  });

  it('reads the United Kingdom without a flag', async () => {
    const { document, contents } = await read(official('uk-2019-by-candidate.csv'));
    const winners = document.districts.map(
      ({ candidates }, at) => candidates[leaderOf([...contents[at][0].votes])],
    );
    expect(winners).toHaveLength(650);
    expect(winners.filter((it) => typeof it === 'object' && it.party === 'Con')).toHaveLength(365);
    expect(sum(document.districts.map(({ boxes }) => boxes[0].ballots!))).toBe(32_014_110);
  });

  it('reads Poland without a flag', async () => {
    const { boxes, ...votes } = (await read(official('poland-runoff-2020-first-300.csv'))).summary.all;
    expect(boxes).toHaveLength(300);
    expect(votes).toEqual({
      'Andrzej Sebastian DUDA': 972_112,
      'Rafał Kazimierz TRZASKOWSKI': 1_110_798,
      '(invalid)': 17_650,
    });
  });

  it('reads Berlin with --district-columns, and asks for it', async () => {
    const bytes = official('berlin-2023-first-200.csv');
    expect((await refused(bytes))[0]).toContain('add --district-columns');
    const districts = Object.values((await read(bytes, { districtColumns: ['Bezirk', 'AghWkr'] })).summary);
    expect([districts.length, districts.flatMap(({ boxes }) => boxes).length]).toEqual([5, 200]);
    const figures = ['P01', 'P02', 'P03', '(invalid)'].map((name) => sum(districts.map((it) => it[name])));
    expect(figures).toEqual([16_321, 19_716, 26_569, 624]);
  });

  it.each<[string, TableHints, object]>([
    ['australia-2019-by-vote-type.csv', {}, { districts: 151, ballots: 15_088_616, invalid: 835_223 }],
    [
      'germany-2013-kerg.csv',
      { contest: 'Erststimmen', districtColumns: ['Gebiet'] },
      { districts: 299, ballots: 44_289_652, invalid: 688_428, tally: { CDU: 16_225_769 } },
    ],
    [
      'utah-grand-2018-ess.csv',
      { contest: 'US Senate' },
      { boxes: 18, tally: { 'DEM JENNY WILSON': 2138, 'REP MITT ROMNEY': 1935 } },
    ],
    [
      'kansas-harvey-2017-clarity.xlsx',
      {},
      { tally: { 'Ron Estes': 3883, 'James A. Thompson': 3416, 'Chris Rockhold': 113 } },
    ],
    ['clarity-detail.xml', {}, { tally: { 'Mitch McCONNELL': 1135, 'Matt BEVIN': 820 } }],
    [
      'netherlands-assen-2023-osv.csv',
      {},
      { boxes: 12, ballots: 324_893 + 506 + 539, blank: 506, invalid: 539, tally: { VVD: 40_761 } },
    ],
  ])('reads %s with %j, and checks it', async (name, hints, answer) => {
    const past = await read(official(name), hints);
    expect(figuresOf(past)).toMatchObject(answer);
    expect(past.notes.join()).toMatch(/checked: .*agree/);
  });

  it("gives every vote of the United Kingdom's 2019 a line, where 2017's candidates do not", async () => {
    const table = (name: string) => readFileSync(dataset('elections', 'uk-2019', name));
    const rows: string[][] = parse(table('later.csv'), { from: 2 });
    const csv = (header: string, lines: string[][]) =>
      file([header, ...new Set(lines.map((cells) => cells.map((it) => `"${it}"`).join()))]);
    const input = {
      file: csv(
        'district,box,ballots',
        rows.map(([district, box]) => [district, box, '1']),
      ),
      earlier: file(table('earlier.csv')),
    };
    const unlisted = async (more: object) => {
      const { document, warnings } = valueOf(await importElection({ ...input, ...more }));
      const lines = new Set(
        document.districts.flatMap(({ id, candidates }) =>
          candidates.map((it) => `${id}/${typeof it === 'string' ? it : it.name}`),
        ),
      );
      const lost = rows.filter(([district, , name]) => !lines.has(`${district}/${name.trim()}`));
      return [new Set(lost.map(([district]) => district)).size, warnings];
    };
    expect(await unlisted({})).toEqual([466, [expect.stringContaining('the wrong winner could be proved')]]);
    const candidateList = csv(
      'district,candidate',
      rows.map(([district, , name]) => [district, name]),
    );
    expect(await unlisted({ candidateList })).toEqual([0, []]);
  });

  it.each([
    'berlin-2023',
    'us-president-2020',
    'georgia-governor-2018',
    'georgia-secretary-2018',
    'georgia-president-2024',
    'poland-first-round-2025',
  ])('finds every ballot and leader of %s', async (election) => {
    const input = (name: string) => {
      const path = dataset('elections', election, name);
      return existsSync(path) ? { name, bytes: readFileSync(path) } : undefined;
    };
    const past = valueOf(await readPastElection({ results: input('later.csv')!, seats: input('seats.csv') }));
    const districts: Record<string, any> = summary(past);
    for (const [district, winner, ballots] of parse(input('winners.csv')!.bytes, { from: 2 })) {
      const votes = Object.entries<number>(districts[district]).filter(([name]) => name !== 'boxes');
      expect(sum(votes.map(([, count]) => count))).toBe(Number(ballots));
      if (winner !== '') expect(votes[leaderOf(votes.map(([, count]) => count))][0]).toBe(winner);
    }
  });
});
