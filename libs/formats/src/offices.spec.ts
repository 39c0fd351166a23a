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
    const turned = ['Lista,Sez 1,Sez 2,Sez 3', 'Red,10,5,8', 'Blue,7,9,6'];
    expect((await refused(turned))[0]).toContain('--boxes-in-columns');
  });

  it.each([
    ['numbered', ['Lokal,P1,P2', 'North,10,5', 'South,7,9'], { P1: 17, P2: 14 }],
    ['lists', ['Lokal,Liste 1,Liste 2,Liste 3', 'North,90,5,7', 'South,70,9,8'], { 'Liste 1': 160 }],
    [
      'many',
      ['Lokal,Aa,Bb,Cc,Dd,Ee,Ff,Gg', 'North,50,41,33,29,20,14,9', 'South,47,52,21,30,11,19,7'],
      { Gg: 16 },
    ],
    ['mostly minor', ['Lokal,P1,P2,P3,P4', 'North,210,180,5,3', 'South,170,240,2,6'], { P2: 420 }],
  ])('reads columns that are %s under no known header, as release 1 did', async (_, rows, votes) => {
    expect((await read(rows)).summary.all).toMatchObject({ boxes: ['North', 'South'], ...votes });
  });

  it('takes no chance sum among many small columns for the total', async () => {
    const { summary } = await read([
      'box,Aa,Bb,Cc,Dd,Ee,Ff,Gg,Hh,Mind',
      'a,331,135,58,30,5,12,3,2,576',
      'b,539,125,35,33,10,23,6,4,775',
      'c,295,98,30,23,6,18,3,3,476',
    ]);
    expect(summary.all).toMatchObject({ Aa: 1165, Ee: 21, Hh: 9 });
  });

  it('asks about a small last column that lacks what the candidates have, and else names both readings', async () => {
    const shares = ['box,Red,%,Blue,%,Rontott', 'a,120,56.9,91,43.1,2', 'b,171,45.8,202,54.2,4'];
    expect((await refused(shares))[0]).toMatch(/"Rontott" may be blank or invalid.*--invalid-columns/);
    expect((await read(shares, { invalidColumns: ['Rontott'] })).summary.all['(invalid)']).toBe(6);
    const { warnings } = await read(['box,Red,Blue,Rontott', 'a,120,91,2', 'b,171,202,4']);
    expect(warnings).toEqual([expect.stringMatching(/as candidates.*"Rontott" may be .* --invalid-columns/)]);
  });

  it('keeps to one contest in a range of columns that take turns', async () => {
    const rows = ['box,D1,F1,D2,F2,D3,F3', 'a,120,99,91,104,31,39', 'b,171,180,202,188,44,49'];
    const { summary } = await read(rows, { candidateColumns: ['D1..D3'] });
    expect(summary.all).toEqual({ boxes: ['a', 'b'], D1: 291, D2: 293, D3: 75 });
  });

  it('tells the boxes of one place apart by a number that stands before its name', async () => {
    const { summary } = await read([
      'Kode,Urnid,Bygd,Red,Blue,Valid',
      '18,10619,Hill,120,91,211',
      '2,806,Dale,171,202,373',
      '2,807,Dale,160,137,297',
    ]);
    expect(summary.all).toMatchObject({ boxes: { length: 3 }, Red: 451, Blue: 430 });
  });

  it('finds a total under an unknown header although one of few boxes differs from it', async () => {
    const rows = [
      'box,Red,Blue,Mind',
      'a,120,91,211',
      'b,,202,373',
      'c,160,137,297',
      'd,47,71,118',
      'e,99,65,164',
      'f,80,83,163',
      'g,30,77,107',
    ];
    expect((await refused(rows))[0]).toContain('differ from "Mind" in 1 box: row 3');
  });

  it('finds the total among the ways of voting of only two boxes', async () => {
    const rows = [
      'box,method,Red,Blue',
      'a,Election Day,194,26',
      'a,Absentee,67,13',
      'a,Mind,261,39',
      'b,Election Day,122,103',
      'b,Absentee,61,49',
      'b,Mind,183,152',
    ];
    expect((await read(rows)).summary.all).toEqual({ boxes: ['a', 'b'], Red: 444, Blue: 191 });
  });

  it("finds a total that fits each box, and not each of the box's ways of voting", async () => {
    const ways = (box: string, red: number, blue: number) => [
      `${box},Election Day,${red},${blue},${red + blue - 9}`,
      `${box},Absentee,20,10,39`,
    ];
    const { summary } = await read([
      'box,method,Red,Blue,Mind',
      ...ways('a', 194, 27),
      ...ways('b', 122, 104),
      ...ways('c', 71, 88),
    ]);
    expect(summary.all).toEqual({ boxes: ['a', 'b', 'c'], Red: 447, Blue: 249 });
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

  it('finds the candidates under an unknown header, where one figure changes with them', async () => {
    const rows = each(
      'precinct,LEG,CounterType,SumOfCount',
      (n) => `${n},45,Red,${50 + n}`,
      (n) => `${n},45,Blue,${30 + 2 * n}`,
    );
    const { summary, mapping } = await read(rows);
    expect(summary.all).toEqual({ boxes: [...'1234'], ...both });
    const columns = mapping.tables[0].columns!.map((it) =>
      it.header === 'LEG' ? { ...it, role: 'candidate' as const } : it,
    );
    expect((await refused(rows, { mapping: { format: 1, tables: [{ columns }] } }))[0]).toContain(
      'one or the other',
    );
  });

  it('finds a total that stands amid its parts', async () => {
    const rows = each(
      'box,candidate,votes',
      (n) => `${n},Blue,${30 + 2 * n}`,
      (n) => `${n},Mind,${80 + 3 * n}`,
      (n) => `${n},Red,${50 + n}`,
    );
    expect((await read(rows)).summary.all).toEqual({ boxes: [...'1234'], ...both });
  });

  it('takes "Rejected" for an answer beside "Approved", and for invalid ballots elsewhere', async () => {
    const beside = (name: string) =>
      each(
        'box,candidate,votes',
        (n) => `${n},${name},${30 + 2 * n}`,
        (n) => `${n},Rejected,${50 + n}`,
      );
    const answers = { boxes: [...'1234'], Approved: 140, Rejected: 210 };
    expect((await read(beside('Approved'))).summary.all).toEqual(answers);
    expect(
      (await read(['box,Approved,Rejected', '1,32,51', '2,34,52', '3,36,53', '4,38,54'])).summary.all,
    ).toEqual(answers);
    const { summary, warnings } = await read(beside('Blue'));
    expect(summary.all).toMatchObject({ Blue: 140, '(invalid)': 210 });
    expect(warnings).toEqual([expect.stringMatching(/more invalid ballots \(210\) than votes/)]);
  });

  it('adds up ways of voting that have both a column and a row each', async () => {
    const rows = each(
      'box,candidate,early_votes,election_day',
      (n) => `${n},Red,${n},0`,
      (n) => `${n},Red,0,50`,
      (n) => `${n},Blue,${2 * n},0`,
      (n) => `${n},Blue,0,30`,
    );
    expect((await read(rows)).summary.all).toEqual({ boxes: [...'1234'], ...both });
    expect((await refused([...rows, '4,Blue,0,30']))[0]).toContain('is repeated');
  });

  it('names both readings of a small last name without a party', async () => {
    const ending = (last: string) =>
      each(
        'box,candidate,party,votes',
        (n) => `${n},Red,L,${50 + n}`,
        (n) => `${n},Blue,R,${30 + 2 * n}`,
        (n) => `${n},${last},${n}`,
      );
    expect((await read(ending('Rontott,'))).warnings).toEqual([
      expect.stringMatching(/"Rontott" may be .* --invalid-rows/),
    ]);
    expect((await read(ending('Green,G'))).warnings).toEqual([]);
  });

  it('asks about a name that the valid votes leave out, however small', async () => {
    const rows = each(
      'box,candidate,votes',
      (n) => `${n},Tomme,1`,
      (n) => `${n},Red,${500 + n}`,
      (n) => `${n},Blue,300`,
      (n) => `${n},Valid,${800 + n}`,
    );
    expect((await refused(rows))[0]).toContain('"Valid" does not include "Tomme"');
    expect((await read(rows, { blankRows: ['Tomme'] })).summary.all).toMatchObject({
      Red: 2010,
      '(blank)': 4,
    });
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

describe('twelve or more boxes', () => {
  const boxes = Array.from({ length: 24 }, (_, at) => ({
    id: `P${at + 1}`,
    town: ['Ash', 'Elm', 'Oak', 'Yew'][Math.floor(at / 6)],
    red: 100 + ((at * 53) % 190),
    blue: 90 + ((at * 89) % 170),
  }));
  type Box = (typeof boxes)[0];
  const sumOf = (some: Box[], name: 'red' | 'blue') => some.reduce((all, it) => all + it[name], 0);
  const sums = (label: string, some: Box[]) => `${label},${sumOf(some, 'red')},${sumOf(some, 'blue')}`;
  const inTown = (name: string) => boxes.filter(({ town }) => town === name);
  const table = (header: string, rows: (box: Box, at: number) => string | string[]) => [
    header,
    ...boxes.flatMap(rows),
  ];
  const long = (header: string, rows: (box: Box, name: string, votes: number) => string) =>
    table(header, (it) => [rows(it, 'Red', it.red), rows(it, 'Blue', it.blue)]);
  const plain = table('box,Red,Blue', (it) => sums(it.id, [it]));
  const answer = { boxes: { length: 24 }, Red: sumOf(boxes, 'red'), Blue: sumOf(boxes, 'blue') };

  it.each([
    [
      'a winner by a landslide',
      table('box,Green,Red,Blue', (it, at) => `${it.id},${600 + ((at * 331) % 1500)},${it.red},${it.blue}`),
    ],
    [
      'a runner-up who is ahead of the rest',
      table('box,Red,Blue,Pink,Gold', (it) => `${sums(it.id, [it])},${it.blue >> 1},${it.blue >> 2}`),
    ],
    [
      'names that hold a way of voting',
      table('box,candidate,votes', (it) => [
        `${it.id},Red,${it.red}`,
        `${it.id},Ed Turner,9`,
        `${it.id},Blue,${it.blue}`,
        `${it.id},Green,${it.red - 20}`,
      ]),
    ],
    [
      'only a number for a name',
      table('Lopnr,Red,Blue,Valid', (it, at) => `${sums(String(at + 1), [it])},${it.red + it.blue}`),
    ],
    [
      'places under unknown headers',
      long('Kreds,Sted,candidate,votes', (it, name, votes) => `${it.town},${it.id},${name},${votes}`),
    ],
    [
      'a code that divides a box',
      long(
        'office,precinct,Unit code,candidate,votes',
        (it, name, votes) => `Mayor,${it.town},${+it.id.slice(1) % 6},${name},${votes}`,
      ),
    ],
    [
      "each town's total beside its votes",
      long(
        'town,box,candidate,Own,Total votes',
        (it, name, votes) =>
          `${it.town},${it.id},${name},${votes},${sumOf(inTown(it.town), name === 'Red' ? 'red' : 'blue')}`,
      ),
    ],
    ['a box whose figures are withheld', [...plain, 'P25,Redacted,Redacted']],
    [
      'a name twice, which the total counts twice',
      [...plain.map((it) => it.replace('P9,', 'P2,')), sums('Total', boxes)],
    ],
    [
      'two further divisions of the same votes',
      [
        ...plain,
        sums('Total', boxes),
        ...[2, 3].flatMap((count) =>
          [0, 1, 2].slice(0, count).map((own) =>
            sums(
              `Part ${own} of ${count}`,
              boxes.filter((_, at) => at % count === own),
            ),
          ),
        ),
      ],
    ],
    [
      'columns for the ways of voting of each',
      [
        `candidate,${boxes.map(({ id }) => `${id} Absentee,${id} Election Day,${id} Total`)}`,
        `Red,${boxes.map(({ red }) => [30, red - 30, red])}`,
        `Blue,${boxes.map(({ blue }) => [blue - 50, 50, blue])}`,
      ],
    ],
    [
      'one header over the candidates only',
      [
        'Sted,Vaelgere,Stemmer,,',
        ',,Red,Blue,Alle',
        ...boxes.map((it, at) => `${it.id},${900 + at * at},${it.red},${it.blue},${it.red + it.blue}`),
      ],
    ],
  ])('are read with %s', async (_, rows) => {
    expect(Object.values((await read(rows)).summary)).toMatchObject([answer]);
  });

  const electors = ({ red, blue }: Box, at: number) => Math.round((red + blue) * (1.4 + (at % 7) / 20)) + at;
  it.each([
    [
      'electors in a column',
      table('box,Roll,Red,Blue', (it, at) => `${it.id},${electors(it, at)},${it.red},${it.blue}`),
      '"Roll" is never less',
    ],
    [
      'electors in a row',
      table('box,candidate,votes', (it, at) => [
        `${it.id},Roll,${electors(it, at)}`,
        `${it.id},Red,${it.red}`,
        `${it.id},Blue,${it.blue}`,
      ]),
      '"Roll" is never less',
    ],
    [
      "districts' numbers",
      table('box,HD,Red,Blue', (it, at) => `${it.id},${40 + (at >> 2)},${it.red},${it.blue}`),
      '"HD" hardly change',
    ],
    [
      'a second contest',
      table(
        'box,Red,Blue,Pink,Gold',
        (it, at) => `${sums(it.id, [it])},${it.blue + 40},${it.red - 70 + (at % 7)}`,
      ),
      'like two contests',
    ],
    [
      'a second list of blanks',
      table('box,Red,Blue,Blanks,Pink,Gold,Blanks', (it) => `${sums(it.id, [it])},3,${it.blue >> 2},20,9`),
      '"Blanks" comes again',
    ],
    [
      'two ballots as ways of voting',
      long(
        'box,ballot type,candidate,votes',
        (it, name, votes) => `${it.id},List,${name},${votes}\n${it.id},Seat,${name},${votes - 2}`,
      ),
      'add --contest with one of "List", "Seat"',
    ],
    [
      'rows after sums',
      [...plain, sums('North', boxes.slice(0, 9)), sums('South', boxes.slice(9)), sums('Elm', inTown('Elm'))],
      'row 28 may be boxes',
    ],
    ['a name twice, and no total', plain.map((it) => it.replace('P9,', 'P2,')), '"P2" is repeated'],
    [
      'the sum of a bloc whose lists stand apart',
      table('box,Red,Blue,Pink,Left', (it, at) => `${sums(it.id, [it])},${at * at},${it.red + at * at}`),
      '"Left" is the sum of "Red", "Pink"',
    ],
    [
      'primaries that each have write-ins',
      table(
        'box,DEM Ann,DEM Bo,DEM Write-ins,REP Cy,REP Di,REP Write-ins',
        (it, at) => `${sums(it.id, [it])},${at % 3},${at * at},${70 - at},${at % 2}`,
      ),
      'add --contest with one of "DEM", "REP"',
    ],
  ])('are refused with %s', async (_, rows, cause) => {
    expect((await refused(rows))[0]).toContain(cause);
  });

  const share = (part: number, whole: number) => Math.round((100 * part) / whole);
  const shares = ({ red, blue }: Box) => [red, blue].map((it) => share(it, red + blue));
  const turnout = (it: Box, at: number) => [electors(it, at), share(it.red + it.blue, electors(it, at))];
  it.each<[string, (box: Box, at: number) => number[]]>([
    ['Electors,X,Red,Blue', (it, at) => [...turnout(it, at), it.red, it.blue]],
    ['Red,Blue,Roll,X', (it, at) => [it.red, it.blue, ...turnout(it, at)]],
    ['Red,Blue,X,Z', (it) => [it.red, it.blue, ...shares(it)]],
    ['Red,X,Blue,Z', (it) => [it.red, shares(it)[0], it.blue, shares(it)[1]]],
  ])('count no whole percentages among %s', async (header, figures) => {
    const { summary, warnings } = await read(
      table(`box,${header}`, (it, at) => `${it.id},${figures(it, at)}`),
    );
    expect(summary.all).toEqual({ ...answer, boxes: boxes.map(({ id }) => id) });
    expect(warnings.join()).toMatch(/"X" is not counted, since it is .* in percent of/);
  });

  it("count no minor candidate's share, although it hardly changes", async () => {
    const rows = table('box,Red,Blue,Pink,X,Y,Z', ({ id, red, blue }) => {
      const votes = [red, blue, Math.round((red + blue) / 49)];
      return `${id},${votes},${votes.map((it) => share(it, red + blue + votes[2]))}`;
    });
    expect(Object.keys((await read(rows)).summary.all).sort()).toEqual(['Blue', 'Pink', 'Red', 'boxes']);
  });

  const steady = (it: Box, at: number) => `${it.id},${electors(it, at)},${it.red},${it.blue}`;
  const four = (it: Box, at: number) => `${sums(it.id, [it])},${1 + at * at},${70 - at}`;
  it.each<[string, (box: Box, at: number) => string, RegExp]>([
    ['Ann Lee,Bo Kim,Cy Cruz', steady, /"Ann Lee" .* may be electors.*--ignore-columns/],
    [
      'Green,Red,Blue',
      (it, at) => `${it.id},${3 * it.red + ((at * 37) % 60)},${it.red},${(it.red >> 1) + (at % 5)}`,
      /"Green" .* may be electors.*--ignore-columns/,
    ],
    ['DEM Ann,DEM Bo,REP Cy,REP Di', four, /if "DEM", "REP" are contests.*--contest/],
    ['Labour Ann,Labour Bo,Green Cy,Green Di', four, /if "Labour", "Green" are contests.*--contest/],
    ['Red,Blue,Done', (it) => `${sums(it.id, [it])},1`, /"Done" may count precincts.*--ignore-columns/],
  ])('have the candidates %s, and a warning of the other reading', async (header, row, warning) => {
    const { summary, warnings } = await read(table(`box,${header}`, row));
    expect(Object.keys(summary.all).sort()).toEqual([...header.split(','), 'boxes'].sort());
    expect(warnings.join()).toMatch(warning);
  });
});
