import { read, refused } from './testing/reading';

describe('a stated total', () => {
  const column = (total: number | string) => ['box,Red,Blue,Total', `a,613,387,${total}`];
  const row = (red: number | string, blue: number | string) => [
    'box,Red,Blue',
    'a,613,387',
    'b,387,213',
    `Total,${red},${blue}`,
  ];

  it('is said to have been checked', async () => {
    expect((await read(column(1000))).notes).toContain('file.csv: checked: "Total" agrees in 1 box');
    expect((await read(row(1000, 600))).notes).toContain(
      'file.csv: checked: the totals in row 4 agree with their boxes',
    );
  });

  it('gets a warning up to 0.5 % off', async () => {
    expect((await read(column(1005))).warnings).toEqual([expect.stringContaining('1005 against 1000')]);
    expect((await read(row(1005, 600))).warnings).toEqual([expect.stringContaining('1,005 for "Red"')]);
  });

  it.each([[column(1006)], [column(994)], [row(1006, 600)]])(
    'refuses a reading further off, with both figures: %j',
    async (rows) => {
      expect(await refused(rows)).toEqual([
        expect.stringMatching(/(1,006|994).* 1,000.*--accept-differences/),
      ]);
      const { summary, warnings } = await read(rows, { acceptDifferences: true });
      expect([summary.all.boxes.includes('Total'), warnings.length]).toEqual([false, 1]);
    },
  );

  it.each([[column('')], [column(0)], [row('', '')], [row(0, 0)]])(
    'is none if empty or zero: %j',
    async (rows) => {
      expect((await read(rows)).summary.all.boxes).not.toContain('Total');
    },
  );

  it('is checked against its ways of voting, in rows or in columns', async () => {
    const rows = ['precinct,method,Red,Blue', '1,Mail,10,20', '1,Polls,31,42', '1,Total,41,72'];
    const columns = [',Red,,,Blue,,', 'precinct,Mail,Polls,Total,Mail,Polls,Total', '1,10,31,41,20,42,72'];
    for (const table of [rows, columns])
      expect((await refused(table))[0]).toMatch(/ways of voting.*103.*113/);
  });

  it('may come under one label again and again', async () => {
    const rows = ['box,Red,Blue', 'a,5,3', 'b,2,1', 'Subtotal,7,4', 'c,1,1', 'd,4,9', 'Subtotal,5,10'];
    expect((await read(rows)).summary.all).toEqual({ boxes: ['a', 'b', 'c', 'd'], Red: 12, Blue: 14 });
  });
});

describe('ballots cast and electors', () => {
  const table = (...rows: string[]) => ['box,Electors,Ballots cast,Red,Blue', ...rows];

  it('are only upper bounds, and what lies beyond the votes is noted', async () => {
    const { document, notes, warnings } = await read(table('a,200,100,30,10', 'b,,50,30,20'));
    expect(document.districts[0].boxes.map(({ ballots }) => ballots)).toEqual([40, 50]);
    expect([notes.at(-1), warnings]).toEqual([expect.stringContaining('states 60 ballots beyond'), []]);
  });

  it('may be exceeded in a few boxes with a warning, but not as a rule', async () => {
    const fine = ['b,900,500,300,190', 'c,800,400,150,240'];
    expect((await read(table('a,10,100,60,35', ...fine))).warnings).toEqual([
      expect.stringContaining('more than "Electors" in 1 box'),
    ]);
    expect((await refused(table('a,200,100,90,80', ...fine)))[0]).toContain('more than "Ballots cast"');
  });
});

describe('a total that no label gives away', () => {
  const boxesOf = async (...rows: string[]) =>
    (await read(['box,Red,Blue', ...rows])).summary.all.boxes.join('');

  it('is found before or after its boxes, over one box, and in a block of its own', async () => {
    const [a, b, c] = ['a,613,387', 'b,211,452', 'c,97,134'];
    expect(await boxesOf(a, b, 'X,824,839', c, 'Y,97,134', 'Z,921,973')).toBe('abc');
    expect(await boxesOf('Z,921,973', 'X,824,839', a, b, 'Y,97,134', c)).toBe('abc');
    expect(await boxesOf(a, b, c, 'd,58,76', 'X,824,839', 'Y,155,210')).toBe('abcd');
  });

  it('is checked although it has a slip', async () => {
    const rows = ['box,Red,Blue', 'a,613,387', 'b,211,452', 'c,97,134', 'Z,931,973'];
    expect((await refused(rows))[0]).toContain('gives 931 for "Red", and its boxes add up to 921');
  });

  it('is not seen in boxes that are alike, or that add up by chance', async () => {
    expect(await boxesOf('a,173,127', 'b,173,127', 'c,173,127')).toBe('abc');
    expect(await boxesOf('a,30,20', 'b,30,20', 'c,60,40')).toBe('abc');
  });
});
