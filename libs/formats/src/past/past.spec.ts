import { importElection, readPastElection, readResultsFor } from '../index';

const file = (name: string, ...lines: string[]) => ({ name, bytes: Buffer.from(lines.join('\n')) });
const json = (value: object) => file('file.json', JSON.stringify(value));
const told = (read: any) => (read.ok ? read.value : read.error.map((it: any) => `${it.path}: ${it.message}`));
const past = async (results: any, settings?: any) => told(await readPastElection({ results, settings }));
const pastFor = async (election: any, results: any, more?: object) =>
  told(await readResultsFor({ file: election, ...more }, results));
const fault = (text: RegExp) => expect.arrayContaining([expect.stringMatching(text)]);

describe('a table of rankings', () => {
  const ranked = file(
    'ballots.csv',
    'Generated ballots',
    'precinct,count,ranking',
    'p1,2,"Oak, J.>Elm"',
    'p1,1,"undervote > oak, j. >>Oak, J.>Elm"',
    'p1,3,',
    'p2,1,Elm>overvote>Fir',
    'p2,4,overvote>Elm',
    'Total,11,',
  );

  it('is cleaned, and counted as a run-off unless told otherwise', async () => {
    const { document, contents } = await past(ranked);
    expect(document).toMatchObject({
      rule: 'instant-runoff',
      districts: [{ candidates: ['Elm', 'Oak, J.'], boxes: [{ ballots: 6 }, { ballots: 5 }] }],
    });
    expect(contents[0]).toEqual([
      { votes: [0, 3], rankings: new Map([['1,0', 3]]), blank: 3, invalid: 0 },
      { votes: [1, 0], rankings: new Map([['0', 1]]), blank: 0, invalid: 4 },
    ]);
    expect((await past(ranked, { rule: 'plurality' })).contents[0][0]).toEqual({
      votes: [0, 3],
      blank: 3,
      invalid: 0,
    });
  });

  it('may have other columns, unless they would change the count', async () => {
    const withColumn = (header: string) => past(file('r.csv', `${header},ranking`, '7,A>B', '8,B'));
    expect(await withColumn('Sheet')).toMatchObject({
      contents: [[{ votes: [1, 1] }]],
      warnings: fault(/not used: "Sheet"/),
    });
    for (const header of ['Weight', 'Office']) expect(await withColumn(header)).toEqual(fault(/cannot take/));
  });

  it('gives priors by first preferences', async () => {
    const { prior } = told(await importElection({ file: ranked, earlier: ranked })).document.districts[0]
      .boxes[0];
    expect(prior['Oak, J.']).toBeCloseTo((3 + 7.5) / 13);
  });

  it('is needed for a run-off, and has its faults by row', async () => {
    expect(await past(file('r.csv', 'precinct,A,B', 'p1,3,2'), { rule: 'instant-runoff' })).toEqual(
      fault(/has no rankings/),
    );
    expect(await past(file('r.csv', 'box,count,ranking', 'p1,x,A', 'p1,1,Oak, J.>A'))).toEqual([
      expect.stringMatching(/row 2, column B: must be a number/),
      expect.stringMatching(/row 3: .*double quotes/),
    ]);
  });
});

describe('results with several marks on a ballot', () => {
  const terms = { rule: 'at-large', seats: 2 };
  const rows = ['p1,70,60,30', 'p2,41,52,17'];

  it('take their sizes from a column of ballots', async () => {
    const results = file('r.csv', 'precinct,Elm,Fir,Oak,Ballots cast', `${rows[0]},90`, `${rows[1]},60`);
    const { contents, warnings } = await past(results, terms);
    expect([contents[0].map((it: any) => it.valid), warnings]).toEqual([[90, 60], []]);
  });

  it('or from a manifest, which they must fit', async () => {
    const sized = (size: number) =>
      pastFor(
        file('m.csv', 'box,ballots', 'p2,60', `p1,${size}`),
        file('r.csv', 'precinct,Elm,Fir,Oak', ...rows),
        { settings: terms },
      );
    expect((await sized(80)).contents[0]).toMatchObject([
      { votes: [41, 52, 17] },
      { votes: [70, 60, 30], valid: 80 },
    ]);
    expect(await sized(79)).toEqual(fault(/box p1: its figures take 80 ballots, and it has 79/));
  });

  it('or else have the fewest ballots possible, with a warning', async () => {
    const { document, warnings } = await past(file('r.csv', 'precinct,Elm,Fir,Oak', ...rows), terms);
    expect([document.districts[0].boxes.map((it: any) => it.ballots), warnings]).toEqual([
      [80, 55],
      fault(/--election/),
    ]);
  });
});

describe('results for an election document', () => {
  const levy = { id: 'Levy', candidates: ['Yes', 'No'], boxes: ['b2'] };
  const boxes = [
    { id: 'b1', ballots: 10, prior: { Red: 1 } },
    { id: 'b2', ballots: 8 },
  ];
  const election = (contests?: object[]) =>
    json({ rule: 'majority', districts: [{ id: 'town', candidates: ['Red', 'Blue'], contests, boxes }] });
  const table = (...rows: string[]) => file('r.csv', 'precinct,candidate,votes', ...rows);
  const usual = ['B2,blue,5', 'B2,Red,3', 'B1,Red,6', 'B1,blue,3'];

  it("keep the document's order, rule and priors, and are blank where they fall short", async () => {
    const { document, contents, warnings } = await pastFor(election(), table(...usual));
    expect(document).toMatchObject({ rule: 'majority', districts: [{ boxes }] });
    expect(contents[0]).toMatchObject([{ votes: [6, 3], blank: 1 }, { votes: [3, 5] }]);
    expect(warnings).toEqual(fault(/1 ballot fewer/));
  });

  it.each([
    [[...usual, 'b3,Red,1', 'b3,blue,1'], /unknown box "b3"/],
    [usual.slice(2), /box b2: the results have nothing/],
    [[...usual, 'B1,Green,1'], /unknown candidate "Green"/],
    [[...usual, 'B2,invalid,1'], /take 9 ballots, and it has 8/],
  ])('are refused where they do not fit it (%#)', async (rows, cause) => {
    expect(await pastFor(election(), table(...rows))).toEqual(fault(cause));
  });

  it('give a further contest its own rows, and never those of another', async () => {
    const rows = [...usual.map((it) => `Mayor,${it}`), 'Levy,B2,Yes,4', 'Levy,B2,No,2'];
    const both = file('r.csv', 'office,precinct,candidate,votes', ...rows);
    const { contents } = await pastFor(election([levy]), both, { hints: { contest: 'Mayor' } });
    expect(contents[0]).toMatchObject([{ further: [null] }, { further: [{ votes: [4, 2], blank: 0 }] }]);
    const alike = { id: 'Clerk', candidates: ['Red', 'Blue'] };
    expect(await pastFor(election([alike]), table(...usual))).toEqual(fault(/"Clerk": has no figures/));
  });

  it('may be a results document', async () => {
    const results = (contests?: object) =>
      json({
        results: [
          { district: 'town', box: 'b1', votes: { Red: 9 }, disputed: 1 },
          { district: 'town', box: 'b2', votes: { Red: 3, Blue: 5 }, contests },
        ],
      });
    const read = await pastFor(election([levy]), results({ Levy: { votes: { No: 7 }, ballots: 7 } }));
    expect(read.contents[0]).toMatchObject([{ invalid: 1 }, { further: [{ votes: [0, 7] }] }]);
    expect(await pastFor(election([levy]), results())).toEqual(fault(/b2, Levy: it has no figures/));
    expect(await pastFor(election([levy]), results({ Levy: { votes: { No: -1 } } }))).toEqual(
      fault(/Levy: votes.No: must be/),
    );
    expect(
      await pastFor(election([levy]), results({ Levy: { votes: { No: 4, Yes: 3 }, disputed: 1 } })),
    ).toEqual(fault(/Levy: 1 disputed ballot could change/));
  });
});

describe('the terms of an import', () => {
  const imported = async (settings: object) =>
    told(
      await importElection({
        file: file('m.csv', 'box,ballots', 'b1,9'),
        candidates: ['Red', 'Blue'],
        settings,
      }),
    );

  it('go to every district', async () => {
    const { document } = await imported({
      rule: 'dhondt',
      seats: 5,
      quorum: 4,
      thresholds: { red: '>=0/1' },
    });
    expect(document).toEqual({
      rule: 'dhondt',
      districts: [
        expect.objectContaining({
          seats: 5,
          quorum: 4,
          candidates: [{ name: 'Red', threshold: '>=0/1' }, 'Blue'],
        }),
      ],
    });
  });

  it('must fit the rule and the candidates', async () => {
    expect(await imported({ marks: 2 })).toEqual(fault(/takes no marks/));
    expect(await imported({ rule: 'dhondt', thresholds: { Green: '>1/9' } })).toEqual(
      fault(/no candidate is named "Green"/),
    );
  });
});
