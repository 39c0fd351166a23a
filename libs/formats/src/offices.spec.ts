import { read, refused } from './testing/reading';

// Made-up figures, in the shapes that offices publish.
describe('a column for each candidate', () => {
  it.each([
    [
      'ballots by party',
      'Ballots Cast - Left,Ballots Cast - Right,',
      'LFT,RGT,',
      'Ballots Cast,Ballots Cast,',
      '90,70,',
      ['', '', '', ''],
    ],
    ['another office between them', '', '', '', '', ['Clerk,', 'LFT,', 'Eve,', '44,']],
  ])("keeps a primary's parties apart, by %s", async (_, head, party, name, cast, other) => {
    const rows = [
      `Precinct,${head}Mayor,Mayor,${other[0]}Mayor,Mayor`,
      `,${party}LFT,LFT,${other[1]}RGT,RGT`,
      `,${name}Ann,Bob,${other[2]}Cyd,Dan`,
      `P1,${cast}51,32,${other[3]}17,43`,
      `P2,${cast}28,47,${other[3]}36,12`,
    ];
    expect((await refused(rows, { contest: 'Mayor' }))[0]).toContain('"Mayor / LFT", "Mayor / RGT"');
    expect((await read(rows, { contest: 'Mayor / RGT' })).summary.all).toEqual({
      boxes: ['P1', 'P2'],
      Cyd: 53,
      Dan: 55,
    });
  });

  it('takes no home town or party below the names for a primary', async () => {
    const { summary } = await read([
      'Town,Ann Ash,Bob Birch,Cyd Cedar',
      ',Oakham,Elmley,Ashby',
      ',Left,Right,Green',
      'T1,51,32,9',
      'T2,28,47,4',
    ]);
    expect(summary.all).toEqual({ boxes: ['T1', 'T2'], 'Ann Ash': 79, 'Bob Birch': 79, 'Cyd Cedar': 13 });
  });

  it('reads figures that are all padded with zeros', async () => {
    const { summary } = await read([
      'box,Kelvin,Red,Blue,Green',
      'a,0101,0052,0038,0011',
      'b,0087,0023,0057,0007',
      'c,0064,0031,0029,0004',
    ]);
    expect(summary.all).toEqual({ boxes: ['a', 'b', 'c'], Red: 106, Blue: 124, Green: 22 });
  });

  it('tells electors by kind from votes, and takes no postal box for a proof', async () => {
    const rows = [
      'box,A1,A2,A,B,B1,C,D,D1,D2',
      'a,401,52,453,213,0,2,211,120,91',
      'b,733,81,814,377,0,4,373,171,202',
      'c,512,64,576,298,0,1,297,160,137',
      'post,0,0,0,121,121,3,118,47,71',
    ];
    expect((await refused(rows))[0]).toContain(
      '"C" and the votes add up to "B"; say what they are with --invalid',
    );
    expect((await read(rows, { invalidColumns: ['C'] })).summary.all).toMatchObject({
      D1: 498,
      D2: 501,
      '(invalid)': 10,
    });
    const mingled = [
      'box,B,B1,C,D,D1,F1,D2,F2',
      'a,213,0,2,211,120,99,91,104',
      'b,377,0,4,373,171,180,202,188',
      'post,121,121,3,118,47,55,71,62',
    ];
    expect((await refused(mingled))[0]).toContain('--candidate-columns');
  });

  it('leaves out those who stayed at home, and numbers for which the ballots have no room', async () => {
    const { summary } = await read([
      'box,Zapis,Komers,Platne,Red,Blue,Invalid,Thuis',
      'a,300,213,211,120,91,2,87',
      'b,450,377,373,171,202,4,73',
      'c,390,298,297,160,137,1,92',
    ]);
    expect(summary.all).toMatchObject({ Red: 451, Blue: 430, '(invalid)': 7 });
    const checked = await read([
      'box,Kontrola,Obalky,Platne,Red,Blue',
      'a,6,213,211,120,91',
      'b,19,377,373,171,202',
      'c,8,298,297,160,137',
      'd,11,121,118,47,71',
      'e,7,164,164,99,65',
    ]);
    expect(checked.summary.all).toEqual({ boxes: [...'abcde'], Red: 597, Blue: 566 });
  });

  it('names the flags where small columns may be spoilt ballots', async () => {
    const behind = ['box,Red,Blue,Vuote,Invalid,Dubbie', 'a,120,91,3,2,0', 'b,171,202,5,4,1'];
    expect((await refused(behind))[0]).toMatch(/"Vuote", "Dubbie" may be blank or invalid.*--blank-columns/);
    for (const header of ['box,Red,Blue,Rontott,Mind', 'box,Red,Blue,Rontott,Ballots']) {
      const { warnings } = await read([header, 'a,120,91,2,213', 'b,171,202,4,377', 'c,160,137,1,298']);
      expect(warnings).toContainEqual(expect.stringMatching(/"Rontott" may be .* --invalid-columns/));
    }
  });

  it('reads a small table without a known header the usual way round, and names the other', async () => {
    const { summary, warnings } = await read(['Lokal,Red,Blue', 'North,10,5', 'South,7,9', 'East,20,3']);
    expect(summary.all).toEqual({ boxes: ['North', 'South', 'East'], Red: 37, Blue: 17 });
    expect(warnings).toContainEqual(expect.stringContaining('--boxes-in-columns'));
    expect((await refused(['Lista,Sez 1,Sez 2', 'Red,10,5', 'Blue,7,9']))[0]).toContain('--boxes-in-columns');
  });

  it('takes no row of dashes for a box', async () => {
    const { summary } = await read(['box,Red,Blue', '-,-,-', 'a,12,9', 'b,-,-']);
    expect(summary.all).toEqual({ boxes: ['a', 'b'], Red: 12, Blue: 9 });
  });

  it('leaves out a summary below the total', async () => {
    const { summary } = await read([
      'Suburb,Place,Red,Blue,Green,Valid,Informal',
      'Hill,School,120,91,7,218,2',
      'Dale,Hall,171,202,9,382,4',
      'Ford,Church,160,137,3,300,1',
      ',Total,451,430,19,900,7',
      '',
      'Electorate Valid Votes,Party',
      'Red,Left,451,50.11',
      'Blue,Right,430,47.78',
    ]);
    expect(summary.all).toMatchObject({ boxes: { length: 3 }, Red: 451, Blue: 430, '(invalid)': 7 });
  });

  it('knows a column of boxes that comes again with gaps', async () => {
    const { summary } = await read([
      'Precinct,Times Cast,Precinct,Red,Blue',
      'County,,,,',
      ...['P1', 'P2'].flatMap((it, at) => [
        `${it},,${it},,`,
        `Election Day,99,Election Day,${41 + at},33`,
        'Mail,40,Mail,12,17',
      ]),
    ]);
    expect(summary.all).toEqual({ boxes: ['P1', 'P2'], Red: 107, Blue: 100 });
  });
});

describe('a row for each candidate', () => {
  const each = (header: string, ...rows: ((box: number) => string)[]) => [
    header,
    ...[1, 2, 3, 4].flatMap((box) => rows.map((row) => row(box))),
  ];
  const both = { Red: 210, Blue: 140 };

  it.each([
    [
      "a candidate's number",
      'box,candidate,Nummero,Szavazat',
      (n) => `${n},Red,13,${50 + n}`,
      (n) => `${n},Blue,22,${30 + 2 * n}`,
    ],
    [
      'a sum of like columns',
      'box,candidate,Antall for,Antall dag,Antall alle',
      (n) => `${n},Red,${n},50,${50 + n}`,
      (n) => `${n},Blue,${2 * n},30,${30 + 2 * n}`,
    ],
    [
      "a box's provisional ballots",
      'box,provisional_ballots,candidate,early_votes,election_votes',
      (n) => `${n},${n},Red,${10 + n},40`,
      (n) => `${n},${n},Blue,25,${5 + 2 * n}`,
    ],
  ] as [string, string, (n: number) => string, (n: number) => string][])(
    'finds the votes beside %s',
    async (_, header, ...rows) => {
      expect((await read(each(header, ...rows))).summary.all).toEqual({ boxes: [...'1234'], ...both });
    },
  );

  it("takes neither the winner's lead for votes nor a line's number for a box", async () => {
    const { summary } = await read([
      'line number,candidate,Szavazat,Elony',
      '1,Red,210,70',
      '2,Blue,140,',
      '3,Green,9,',
    ]);
    expect(summary.all).toEqual({ boxes: ['all'], ...both, Green: 9 });
  });

  it('reads divisions that each ward numbers from 1 as boxes', async () => {
    const rows = each(
      'ward,division,candidate,votes',
      (n) => `${(n + 1) >> 1},${2 - (n % 2)},Red,${50 + n}`,
      (n) => `${(n + 1) >> 1},${2 - (n % 2)},Blue,${30 + 2 * n}`,
    );
    expect((await read(rows)).summary).toEqual({ all: { boxes: ['1 1', '1 2', '2 1', '2 2'], ...both } });
    expect(Object.keys((await read(rows, { districtColumns: ['division'] })).summary)).toEqual(['1', '2']);
  });

  it('asks where rows of ballots stand above the candidates', async () => {
    const rows = each(
      'box,candidate,votes',
      (n) => `${n},Counter,${75 + 4 * n}`,
      (n) => `${n},Absentee,9`,
      (n) => `${n},Red,${50 + n}`,
      (n) => `${n},Blue,${30 + 2 * n}`,
    );
    expect((await refused(rows))[0]).toMatch(/"Counter", "Absentee" .* --ignore-rows/);
    expect((await read(rows, { ignoreRows: ['Counter', 'Absentee'] })).summary.all).toMatchObject(both);
  });
});

it("refuses a total row that is 2 % off in a small candidate's figure", async () => {
  const rows = ['box,Red,Blue,Green', 'a,9000,7000,60', 'b,8000,7500,40', 'Total,17000,14500,102'];
  expect((await refused(rows))[0]).toMatch(/102 for "Green".* 100.*--accept-differences/);
});
