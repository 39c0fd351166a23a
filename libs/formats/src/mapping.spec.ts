import { read, refused } from './testing/reading';

describe('a proposal', () => {
  const both = { boxes: ['A', 'B'], Ann: 178, Ben: 174 };

  it.each([
    [['Precinct,Ann,,Ben,', ',2020,2024,2020,2024', 'A,55,101,61,93', 'B,143,77,122,81']],
    [['Precinct,Ann 2024,Ann 2020,Ben 2024,Ben 2020', 'A,101,55,93,61', 'B,77,143,81,122']],
    [['Precinct,Ann,,Ben,', ',Result,Previous,Result,Previous', 'A,101,55,93,61', 'B,77,143,81,122']],
    [
      [
        ',Election Day,,Absentee,,Total,',
        'Precinct,Ann,Ben,Ann,Ben,Ann,Ben',
        'A,100,90,1,3,101,93',
        'B,70,80,7,1,77,81',
      ],
    ],
    [['Precinct,Ann Mail,Ann Election Day,Ben Mail,Ben Election Day', 'A,1,100,3,90', 'B,7,70,1,80']],
    [
      [
        'Precinct,Ann,Ben',
        'A,,',
        'Mail,1,3',
        'Polls,100,90',
        'Total,101,93',
        'B,,',
        'Mail,7,1',
        'Polls,70,80',
        'Total,77,81',
      ],
    ],
    [['Candidate,Party,A,B,Total', 'Ann,L,101,77,178', 'Ben,R,93,81,174', 'Total,,194,158,352']],
    [
      [
        'Precinct,Candidate,Votes',
        'A,Ann,101',
        'A,Ben,93',
        'A,Yhteensä,194',
        'B,Ann,77',
        'B,Ben,81',
        'B,Yhteensä,158',
      ],
    ],
    [['Lfd,Precinct,Ann,Ben', '17,A,101,93', '18,B,77,81']],
  ])('finds the current votes of each candidate in %j', async (rows) => {
    expect((await read(rows)).summary.all).toEqual(both);
  });

  it.each([
    [
      [
        'Precinct,Post,Candidate,Votes',
        'A,Mayor,Ann,101',
        'A,Mayor,Ben,93',
        'A,Clerk,Cy,77',
        'A,Clerk,Di,113',
      ],
    ],
    [['Precinct,Post,Candidate,Votes', 'A,Mayor,Ann,101', 'A,Mayor,Ben,93', 'A,Clerk,Cy,7', 'A,Clerk,Di,11']],
    [
      [
        'Official results,,Mayor,,Clerk,',
        'County,Precinct,Ann,Ben,Cy,Di',
        'Percentage,,52%,48%,41%,59%',
        'Elk,A,101,93,77,113',
      ],
    ],
    [['Precinct,Mayor,,Clerk,', ',Ann,Ben,Cy,Di', 'A,101,93,77,113']],
    [['Precinct,Mayor Ann,Mayor Ben,Clerk Cy,Clerk Di', 'A,101,93,77,113']],
    [['Candidate,Box 1,Box 2', 'Mayor,,', 'Ann,100,1', 'Ben,90,3', 'Clerk,,', 'Cy,70,7', 'Di,110,3']],
  ])('merges no two contests in %j', async (rows) => {
    expect((await refused(rows))[0]).toMatch(/--contest with one of "Mayor", "Clerk"/);
    const [{ boxes, ...votes }] = Object.values((await read(rows, { contest: 'Mayor' })).summary);
    expect([boxes.length > 0, votes]).toEqual([true, { Ann: 101, Ben: 93 }]);
  });

  it('takes no unknown column of ballots for a candidate, where contests follow it', async () => {
    const rows = [
      'Precinct,TOTV,PD,PR,SD,SR',
      '1,1011,601,397,577,371',
      '2,613,411,193,399,171',
      '3,171,97,71,93,64',
    ];
    expect((await refused(rows))[0]).toContain('"TOTV" looks like the ballots of several contests');
  });

  it('merges no two districts whose candidates have only zeros in the other', async () => {
    const rows = ['Precinct,Ann,Ben,Cy,Di', '1,9,4,0,0', '2,7,8,0,0', '3,0,0,5,6', '4,0,0,3,9'];
    expect((await refused(rows))[0]).toContain('have different rivals');
  });

  it('refuses contests that only headings part', async () => {
    const rows = [
      'Precinct,Candidate,Votes',
      'MAYOR,,',
      'A,Ann,101',
      'A,Ben,93',
      'CLERK,,',
      'A,Cy,77',
      'A,Di,113',
    ];
    expect((await refused(rows))[0]).toContain('the rows under "CLERK" have other candidates');
  });

  it('names both readings where two remain, and takes the flag that chooses', async () => {
    const rows = ['Zorp,Ash,Elm', 'Oak,101,93', 'Yew,77,81'];
    expect((await read(rows)).warnings[0]).toMatch(
      /--precinct-columns if each row is a box, --boxes-in-columns if/,
    );
    expect((await read(rows, { precinctColumns: ['Zorp'] })).summary.all).toEqual({
      boxes: ['Oak', 'Yew'],
      Ash: 178,
      Elm: 174,
    });
    expect((await read(rows, { boxesInColumns: true })).summary.all).toEqual({
      boxes: ['Ash', 'Elm'],
      Oak: 194,
      Yew: 158,
    });
  });

  it('takes a flag for each meaning, and names a row that is not there', async () => {
    const rows = [
      'Urna,Nimi,Eka,Toka',
      'A,Ann,101,7',
      'A,Ben,93,2',
      'A,Tyhjät,4,1',
      'A,Muu,50,9',
      'B,Ann,1,1',
    ];
    const hints = {
      nameColumns: ['Nimi'],
      votesColumns: ['Eka', 'Toka'],
      blankRows: ['tyhjat'],
      ignoreRows: ['Muu', 'B'],
    };
    expect((await read(rows, hints)).summary.all).toEqual({ boxes: ['A'], Ann: 108, Ben: 95, '(blank)': 5 });
    expect((await refused(rows, { ...hints, blankRows: ['Tyhja'] }))[0]).toContain(
      '"Tyhja", which no row has',
    );
  });
});

describe('a saved mapping', () => {
  const rows = ['Zorp,Ash,Elm,Oak', 'a,101,93,4', 'b,77,81,2'];
  const saved = async () =>
    (await read(rows, { precinctColumns: ['Zorp'], invalidColumns: ['Oak'] })).mapping;

  it('is said in words', async () => {
    expect((await read(rows, { mapping: await saved() })).notes).toContain(
      'file.csv: one district; box in "Zorp"; candidates "Ash", "Elm"; invalid in "Oak"',
    );
  });

  it("fits the office's next file, with a title, columns in another order and a total", async () => {
    const next = ['At ten', 'Zorp,Oak,Elm,Ash', 'a,4,93,101', 'c,1,5,7', 'Total,5,98,108'];
    expect((await read(next, { mapping: await saved() })).summary.all).toEqual({
      boxes: ['a', 'c'],
      Ash: 108,
      Elm: 98,
      '(invalid)': 5,
    });
  });

  it('drops no column that it does not know', async () => {
    const faults = await refused(['Zorp,Ash,Elm,Yew,Oak', 'a,101,93,900,4'], { mapping: await saved() });
    expect(faults).toContainEqual(expect.stringContaining('the mapping says nothing of "Yew"'));
  });

  it('can make a row a box, a total or nothing', async () => {
    const [table] = (await saved()).tables;
    const places = [
      { label: 'Total', role: 'box' },
      { label: 'a', role: 'total' },
      { label: 'b', role: 'unused' },
    ] as const;
    const { summary } = await read([...rows, 'Total,100,90,3', 'c,1,3,1'], {
      mapping: { format: 1, tables: [{ ...table, places }] },
    });
    expect(summary.all).toEqual({ boxes: ['Total', 'c'], Ash: 101, Elm: 93, '(invalid)': 4 });
  });

  it('is checked like any input', async () => {
    const mapping: any = { format: 1, tables: [{ columns: [{ column: 0, header: 'Ash', role: 'winner' }] }] };
    expect(await refused(rows, { mapping })).toEqual([
      expect.stringContaining('columns[0].column'),
      expect.stringContaining('columns[0].role'),
    ]);
  });
});
