import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { WRITERS } from '../../../../bench/records/exports';
import { links, workbook } from '../../../../bench/records/tables';
import { zipped, type Paper, type Race } from '../../../../bench/records/writing';
import { readBox, summarise } from '../index';
import { boxesFrom, faultsOf, readingsOf, totalsOf } from '../testing/reading';

const ODD = 'Grün, "Jo": Jr.';
const RACES: Race[] = [
  { name: 'Mayor', marks: 1, candidates: ['Ash', ODD, 'Write-in'] },
  { name: 'Treasurer', marks: 1, ranks: 3, candidates: ['A', 'B', 'C', 'Write-in'] },
  { name: 'Council', marks: 2, candidates: ['Elm', 'Fir', 'Oak'] },
];
const PAPERS: Paper[] = [
  { batch: 1, races: [[['Ash']], [['A'], ['B'], ['C']], [['Elm', 'Fir']]] },
  { batch: 1, races: [[[ODD]], [[], ['A'], ['A']], [['Elm']]] },
  { batch: 1, races: [[['Ash', ODD]], [['A'], ['B', 'C'], ['B']], [['Elm', 'Fir', 'Oak']]] },
  { batch: 2, races: [[['Write-in']], [['A', 'B'], ['C']], [[]]] },
  { batch: 2, races: [[[]], [['Write-in'], ['B']], null] },
  { batch: 2, races: [[['Ash']], [[]], null] },
];
const TOTALS = {
  Mayor: { votes: { Ash: 2, [ODD]: 1, 'Write-in': 1 }, blank: 1, invalid: 1, disputed: 0, ballots: 6 },
  Council: { marks: 2, votes: { Elm: 2, Fir: 1 }, blank: 1, invalid: 1, disputed: 0, ballots: 4 },
  Treasurer: {
    firstPreferences: { A: 3, B: 1 },
    rankings: [
      { ranking: ['A'], count: 2 },
      { ranking: ['A', 'B', 'C'], count: 1 },
      { ranking: ['B'], count: 1 },
    ],
    blank: 1,
    invalid: 1,
    disputed: 0,
  },
};
const lines = (...rows: string[]) => rows.join('\n') + '\n';

describe.each(Object.entries(WRITERS))('%s', (maker, write) => {
  const files = write(RACES, PAPERS);

  it('gives the figures of a plain, a vote-for-two and a ranked contest', async () => {
    expect(await totalsOf(files)).toMatchObject(TOTALS);
  });

  it('counts once from an archive in an archive, beside a copy', async () => {
    const inner = Object.fromEntries(Object.entries(files).map(([name, it]) => [`in/${name}`, it]));
    const archive = zipped({ 'inner.zip': zipped(inner), '__MACOSX/._x.json': '\0', 'read me.txt': 'Hello' });
    expect(await totalsOf({ archive })).toMatchObject(TOTALS);
    expect(await totalsOf({ archive, ...files })).toMatchObject(TOTALS);
  });

  it('answers for a batch or a precinct, and only in the form of the count', async () => {
    const job = { district: 'd', box: '002', boxBallots: 3, candidates: ['Ash', ODD, 'Write-ins'] };
    const boxes = await boxesFrom(files);
    expect(readBox(boxes, job)).toMatchObject({ value: { ballots: [['Write-ins'], 'blank', ['Ash']] } });
    expect(readBox(await boxesFrom(files, 'precinct'), { ...job, box: 'Town', boxBallots: 6 }).ok).toBe(true);
    const refusal = (candidates: string[]) => JSON.stringify(readBox(boxes, { ...job, candidates }));
    expect(refusal(['A', 'B', 'C'])).toMatch(/is ranked/);
    expect(refusal(['Elm', 'Fir', 'Oak'])).toMatch(
      maker === 'Hart XML' ? /"ok":true.*states no limit of marks/ : /allows 2 votes/,
    );
  });

  it('gives figures that add up, or faults, when bytes are changed', async () => {
    const change = fc.tuple(fc.nat(), fc.nat(), fc.nat(20), fc.uint8Array({ maxLength: 3 }));
    const check = async ([which, place, cut, put]: [number, number, number, Uint8Array]) => {
      const name = Object.keys(files)[which % Object.keys(files).length];
      const whole = Buffer.from(files[name]);
      const at = place % whole.length;
      const changed = {
        ...files,
        [name]: Buffer.concat([whole.subarray(0, at), put, whole.subarray(at + cut)]),
      };
      if ((await readingsOf(changed)).some((it) => it.kind === 'records' && it.faults.length > 0)) return;
      for (const box of summarise(await boxesFrom(changed)).boxes)
        for (const it of box.contests) expect(it.ballots).toBeLessThanOrEqual(box.ballots);
    };
    await fc.assert(fc.asyncProperty(change, check), {
      seed: 103,
      numRuns: Number(process.env.CLINCH_PROPERTY_RUNS ?? 15),
    });
  });
});

describe('Dominion', () => {
  const table = (...rows: string[]) => ({
    't.csv': lines(
      'Generated,5.2,,,,',
      ',,,,Mayor (Vote For=1),Mayor (Vote For=1)',
      ',,,,Ash,Birch',
      'CvrNumber,TabulatorNum,BatchId,RecordId,,',
      ...rows,
    ),
  });
  const block = (IsCurrent: boolean, ...Marks: object[]) => ({ IsCurrent, Contests: [{ Id: 0, Marks }] });
  const mark = (CandidateId: number, more = {}) => ({ CandidateId, Rank: 1, IsVote: true, ...more });
  const sessions = (...blocks: object[]) => ({
    'CvrExport.json': JSON.stringify({
      Sessions: blocks.map((it) => ({ TabulatorId: 1, BatchId: 1, RecordId: 'X', ...it })),
    }),
  });
  const manifests = WRITERS['Dominion JSON'](RACES, []);

  it('reads formulas, densities, hidden votes and two cards of one record', async () => {
    const rows = ['="1",="3",="8",="1",1 (97%),0 (0%)', '2,3,8,1,0,1', '3,4,8,1,*,*', '2,3,8,1,0,1'];
    const boxes = await boxesFrom(table(...rows));
    expect(summarise(boxes).boxes).toMatchObject([
      {
        id: '3-8',
        remarks: [expect.stringContaining('repeat')],
        contests: [{ votes: { Ash: 1, Birch: 1 } }],
      },
      { id: '4-8', contests: [{ disputed: 1 }] },
    ]);
    const found = (box: string) =>
      readBox(boxes, { district: 'd', box, boxBallots: 2, candidates: ['Ash', 'Birch'] }).ok;
    expect(['3 / 008', '8', '3.8'].map(found)).toEqual([true, false, false]);
  });

  it('refuses a row of sums, and a file that ends in a row', async () => {
    expect(await faultsOf(table('Redacted,,,,12,7'))).toMatch(/row 5, column 5: must be 0 or 1/);
    expect(await faultsOf(table('Redacted and Aggregated,,,,1,1'))).toMatch(/row 5: .*not a sum/);
    expect(await faultsOf({ 't.csv': table('1,1,1,1,1,0')['t.csv'] + '2,1,1,2,0' })).toMatch(
      /row 6: is cut short/,
    );
  });

  it('takes the adjudicated marks, and no ambiguous or void one', async () => {
    const files = sessions(
      { Original: block(false, mark(0)), Modified: block(true, mark(1)) },
      { Original: block(true, mark(0, { IsVote: false, IsAmbiguous: true })) },
      { Original: block(true, mark(0, { IsVote: false, OutstackConditionIds: [7] })) },
      { Original: block(false, mark(0)) },
    );
    const others = { blank: 1, invalid: 1, disputed: 1, ballots: 4 };
    expect((await totalsOf({ ...manifests, ...files })).Mayor).toMatchObject({
      votes: { [ODD]: 1 },
      ...others,
    });
    expect((await totalsOf(files))['0']).toMatchObject({ votes: { 1: 1 }, ...others });
  });

  it('disputes a contest whose marks the office has hidden', async () => {
    const files = sessions({
      Original: { IsCurrent: true, Contests: [{ Id: 0, Marks: '*** REDACTED ***' }] },
    });
    expect((await totalsOf({ ...manifests, ...files })).Mayor).toMatchObject({ disputed: 1, ballots: 1 });
  });

  it("keeps two tabulators' batches apart under either heading", async () => {
    const text = table('1,3,8,1,1,0', '2,4,8,1,0,1')['t.csv'].replace('TabulatorNum', 'TabulatorId');
    expect([...(await boxesFrom({ text })).keys()]).toEqual(['3-8', '4-8']);
  });

  it('refuses a record that names what the manifests lack', async () => {
    const files = sessions(
      { Original: block(true, mark(77)) },
      { Original: { IsCurrent: true, Contests: [{ Id: 9 }] } },
    );
    expect(await faultsOf({ ...manifests, ...files })).toMatch(
      /record 1: .*"77" of the contest "Mayor".*\nrecord 2: .*contest "9"/,
    );
  });
});

describe('ES&S', () => {
  it('reads ordinal ranks, numbered names and a precinct as the box', async () => {
    const text = lines(
      'Cast Vote Record;Precinct;Ballot Style;Senate 1st Choice North (5);Senate 2nd Choice North (6);;',
      '1;Hill;1;Ash, A. (71) ;Birch, B. (72);;',
      '2;Hill;1;Ash, A.;Birch, B.;;',
    );
    expect(
      summarise(await boxesFrom({ 'e.csv': encode(text, 'utf16le', { addBOM: true }) })).boxes,
    ).toMatchObject([
      {
        id: 'Hill',
        contests: [{ contest: 'Senate North', rankings: [{ ranking: ['Ash, A.', 'Birch, B.'], count: 2 }] }],
      },
    ]);
  });

  it('reads rows of any length, and no remark or list of ballots as a ballot', async () => {
    const boxes = await boxesFrom({
      'e.csv':
        'Cast Vote Record,Precinct,Mayor,Clerk\n1,Hill,Ash\n2,Hill,Ash,Elm\nPrinted on Monday\n3,Hill,Ash,Elm\n4,Hill,Ash',
      'ballots.csv': lines('Cast Vote Record,Batch,Write-in Type,Other', '1,b,None,x'),
    });
    expect(summarise(boxes).boxes).toMatchObject([
      { id: 'Hill', ballots: 4, contests: [{ ballots: 4 }, { ballots: 2 }] },
    ]);
  });

  it('takes the notice of a lost picture, and a line without a name, for a write-in', async () => {
    const text = lines(
      'Cast Vote Record,Precinct,Mayor',
      '1,Hill,No image found',
      '2,Hill,Qualified Write In',
    );
    expect((await totalsOf({ text })).Mayor.votes).toEqual({ 'Write-in': 2 });
  });

  it('takes a picture on an empty cell for a write-in', async () => {
    const book = workbook(
      [
        ['Cast Vote Record', 'Precinct', 'Mayor'],
        ['1', 'Hill', ''],
        ['2', 'Hill', ''],
      ],
      {
        '_rels/sheet.xml.rels': links('drawing', 'drawing.xml'),
        'drawing.xml': '<wsDr><twoCellAnchor><from><col>2</col><row>1</row></from></twoCellAnchor></wsDr>',
      },
    );
    expect((await totalsOf({ book })).Mayor).toMatchObject({ votes: { 'Write-in': 1 }, ballots: 1 });
  });
});

describe('a table as an office hands it out', () => {
  const ESS = 'Cast Vote Record,Precinct';
  const votes = async (...rows: string[]) =>
    Object.fromEntries(
      Object.entries(await totalsOf({ 't.csv': lines(...rows) })).map(([name, it]) => [name, it.votes]),
    );
  const DOMINION = [
    'Generated,5.2',
    ',,,Levy (Vote For=1),Levy (Vote For=1),',
    ',,,Yes,No,',
    'CvrNumber,PrecinctPortion,BallotType,,,',
  ];

  it('keeps each vote under its heading, though a name with a comma is not quoted', async () => {
    expect(await votes(`${ESS},Sheriff,Levy,`, '1,Hill,Ash, Jr.,Yes,', '2,Hill, Elm,No,')).toEqual({
      Sheriff: { 'Ash, Jr.': 1, Elm: 1 },
      Levy: { Yes: 1, No: 1 },
    });
    expect(await votes(`${ESS},Levy, 2 mills,Bond`, '1,Hill,Yes,No')).toEqual({
      'Levy, 2 mills': { Yes: 1 },
      Bond: { No: 1 },
    });
    expect(await votes(...DOMINION, '1,Hill, North,1,0,1,')).toEqual({ Levy: { No: 1 } });
    expect(await votes('Cast Vote Record, Precinct, Levy', '1, Hill, Yes')).toEqual({ Levy: { Yes: 1 } });
  });

  it.each([
    ['more cells than the header', [`${ESS},Levy,Bond`, '1,Hill,North,Yes,No']],
    ['has no number of a record', [`${ESS},Levy`, ',,Yes or No', '1,Hill,Yes']],
    ['is one ballot', [`${ESS},Levy,Count`, '1,Hill,Yes,12']],
    ['a ballot, with a number', [`${ESS},Levy`, '(id),(name),(choice)', '1,Hill,Yes']],
  ])('is refused where a row %s', async (fault, rows) => {
    expect(await faultsOf({ 't.csv': lines(...rows) })).toMatch(new RegExp(`row 2\\b.*${fault}`));
  });

  it("takes no row of units for a ballot, and no office's column for a contest", async () => {
    const [title, contests, choices, header] = DOMINION;
    const rows = [
      title,
      `${contests}Notes`,
      `${choices}Seen`,
      header,
      '(id),,,(mark),(mark),',
      '1,Hill,1,1,0,1',
    ];
    expect(await totalsOf({ 't.csv': lines(...rows) })).toEqual({
      Levy: expect.objectContaining({ votes: { Yes: 1 }, ballots: 1 }),
    });
    expect(await votes('CVRNumber\tDistrict\tLevy\tNotes', '1\tHill\tYes\tTorn')).toEqual({
      Levy: { Yes: 1 },
    });
  });

  it('joins the columns of a contest that a program has numbered, and the ranks of one in any order', async () => {
    const header = `${ESS},Board,Board.1,Chair 2nd Choice,CHAIR 1st Choice`;
    expect(await totalsOf({ 't.csv': lines(header, '1,Hill,Ash,Elm,B,A') })).toMatchObject({
      Board: { marks: 2, votes: { Ash: 1, Elm: 1 } },
      Chair: { rankings: [{ ranking: ['A', 'B'] }] },
    });
  });

  it('makes one ballot of its rows in the exports of two contests', async () => {
    const files = { 'a.csv': lines(`${ESS},Levy`, '1,Hill,Yes'), 'b.csv': lines(`${ESS},Bond`, '1,Hill,No') };
    expect(summarise(await boxesFrom(files)).boxes).toMatchObject([
      { ballots: 1, contests: [{ votes: { Yes: 1 } }, { votes: { No: 1 } }] },
    ]);
  });

  it("adds up a precinct's batches whose ids are hidden", async () => {
    const batch = (id: string) => lines(`${ESS},Batch,Levy`, `X,Hill,${id},Yes`);
    const boxes = await boxesFrom({ 'a.csv': batch('1'), 'b.csv': batch('2') }, 'precinct');
    expect(summarise(boxes).boxes).toMatchObject([{ id: 'Hill', ballots: 2 }]);
  });
});

describe('Hart', () => {
  const sheets = (...contests: string[]) =>
    Object.fromEntries(
      contests.map((it, at) => [
        `${at}.xml`,
        `<Cvr><Contests><Contest><Name>Mayor</Name>${it}</Contest></Contests><BatchNumber>1</BatchNumber><CvrGuid>${at}</CvrGuid></Cvr>`,
      ]),
    );
  const options = (...inner: string[]) =>
    `<Options>${inner.map((it) => `<Option>${it}<Value>1</Value></Option>`).join('')}</Options>`;
  const written = (status: string, text = '') =>
    options(
      `<Id>w</Id><WriteInData><Text>${text}</Text><WriteInDataStatus>${status}</WriteInDataStatus></WriteInData>`,
    );

  it('follows the adjudication of write-ins, and the flags of a contest', async () => {
    const ash = options('<Name>Ash</Name>');
    const files = sheets(
      written('Resolved', 'Yew'),
      written('Resolved', 'Box'),
      written('Unresolved'),
      written('Rejected'),
      `${ash}<InvalidVote/>`,
      `${ash}<InvalidStraightPartyVote/>`,
      '<NoVote/>',
    );
    expect((await totalsOf(files)).Mayor).toMatchObject({
      votes: { Yew: 1, Box: 1, 'Write-in': 1 },
      blank: 1,
      invalid: 2,
      ballots: 6,
    });
  });

  it('does not skip a ranked write-in that was resolved to a name which the count lacks', async () => {
    const boxes = await boxesFrom(sheets(options('<Name>Ash</Name>'), written('Resolved', 'Yew')));
    const job = { district: 'd', box: '1', boxBallots: 2, form: 'ranking' as const, candidates: ['Ash'] };
    expect(readBox(boxes, job)).toMatchObject({ error: { note: expect.stringContaining('"Yew"') } });
    expect(
      readBox(boxes, { ...job, form: 'one', candidates: ['Ash', 'Others'], pools: ['Others'] }),
    ).toMatchObject({
      value: { ballots: [['Ash'], ['Others']] },
    });
  });

  it('takes the number of marks from the records, unless told otherwise', async () => {
    const files = sheets(options('<Name>Ash</Name>', '<Name>Elm</Name>'), options('<Name>Elm</Name>'));
    expect((await totalsOf(files)).Mayor).toMatchObject({
      votes: { Ash: 1, Elm: 2 },
      marks: 2,
    });
    expect((await totalsOf(files, { marks: 1 })).Mayor).toMatchObject({
      votes: { Elm: 1 },
      invalid: 1,
    });
  });
});

describe("VotingWorks' lines", () => {
  const line = (_ballotId: string, more: object) =>
    JSON.stringify({ _ballotId, _precinctId: 'hill', _batchId: 'f3a', _batchLabel: 'Batch 1', ...more });
  const text = lines(
    line('a', { mayor: ['ash'], levy: ['yes'] }),
    line('b', { mayor: ['ash', 'elm'], levy: [] }),
    '',
    line('c', { mayor: ['__write-in-0'], _pageNumbers: [1, 2] }),
    line('c', { levy: ['no'], _pageNumbers: [3, 4] }),
    line('d', { mayor: ['write-in__ASH'] }),
  );

  it("count each sheet once, with ids as names and the count's limit of marks", async () => {
    const files = { 'a.jsonl': text, 'again.jsonl': text.trimEnd().replaceAll('\n', '\r\n') };
    expect(await totalsOf(files, { marks: 1 })).toMatchObject({
      mayor: { votes: { ash: 2, 'Write-in': 1 }, invalid: 1, ballots: 4 },
      levy: { votes: { yes: 1, no: 1 }, blank: 1, ballots: 3 },
    });
    const job = { district: 'd', box: 'batch 1', boxBallots: 5, candidates: ['Yes', 'No'] };
    expect(readBox(await boxesFrom(files), job)).toMatchObject({
      value: { ballots: [['Yes'], 'blank', 'blank', ['No'], 'blank'] },
    });
  });

  it('are a test if one record is', async () => {
    const readings = await readingsOf({ live: text, mixed: text + line('e', { _testBallot: true }) });
    expect(readings.map((it) => it.exports[0].source.test)).toEqual([false, true]);
  });

  it.each([
    [line('e', { mayor: 'ash' }), /^line 7, mayor: must be a list/],
    ['{"mayor":["ash"]}', /^line 7: is no record/],
    [line('e', { mayor: ['ash'] }).slice(0, -3), /^line 7: /],
  ])('are refused for the line %s', async (last, fault) => {
    expect(await faultsOf({ text: text + last })).toMatch(fault);
  });
});

describe('a damaged archive', () => {
  it('is refused, and never read as other records', async () => {
    const whole = zipped(WRITERS['ES&S CSV'](RACES, PAPERS));
    for (let at = 0; at < whole.length; at += 5) {
      const archive = whole.with(at, whole[at] ^ 4);
      if ((await faultsOf({ archive })) === '') expect(await totalsOf({ archive })).toMatchObject(TOTALS);
    }
    expect(await faultsOf({ archive: whole.slice(0, -30) })).toMatch(/damaged or incomplete/);
  });
});
