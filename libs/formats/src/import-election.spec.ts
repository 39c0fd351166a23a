import { readPastElection } from '.';
import { faultsOf, file, importing, refused, valueOf, type Source } from './testing/reading';

const earlier = file(
  [
    'district,precinct,candidate,votes',
    'North,1,Red,30',
    'North,1,Blue,10',
    'South,1,Red,5',
    'South,1,Green,15',
  ],
  'earlier.csv',
);
const manifest = ['district,box,ballots', 'North,1,50', 'South,1,20'];
const boxesOf = async (source: Source) => valueOf(await importing(source)).document.districts[0].boxes;

describe('manifests', () => {
  it('carry costs, sites, weights and seats', async () => {
    const { document } = valueOf(
      await importing(
        [
          'District;Box;Ballots;Cost (EUR);Site;Weight;Numbered;Seats',
          'N;b1;1.204;1,5;hall;2;yes;3',
          'N;b2;7;2,250;Hall;1;no;3',
          'N;b3;0;0;hall;1;;',
        ],
        { settings: { rule: 'majority', name: undefined } },
      ),
    );
    expect(document).toStrictEqual({
      rule: 'majority',
      districts: [
        {
          id: 'N',
          seats: 3,
          candidates: ['A', 'B'],
          boxes: [
            { id: 'b1', ballots: 1204, cost: 1.5, weight: '2', numbered: true, site: 'hall' },
            { id: 'b2', ballots: 7, cost: 2.25, weight: '1', numbered: false, site: 'hall' },
            { id: 'b3', ballots: 0, cost: 0, weight: '1', site: 'hall' },
          ],
        },
      ],
    });
  });

  it("may be Arlo's or Colorado's, whose batches are numbered for each scanner", async () => {
    expect(await boxesOf(['Batch Name,Number of Ballots', 'Batch 1,50'])).toEqual([
      { id: 'Batch 1', ballots: 50 },
    ]);
    const both = [
      { id: '1 7', ballots: 50 },
      { id: '2 7', ballots: 25 },
    ];
    expect(
      await boxesOf(['Container,Tabulator,Batch Name,Number of Ballots', 'C1,1,7,50', 'C2,2,7,25']),
    ).toEqual(both);
    expect(
      await boxesOf([
        'CountyID,ScannerID,BatchID,NumBallots,StorageLocation',
        '3,1,7,50,Bin 1',
        '3,2,7,25,Bin 1',
      ]),
    ).toEqual(both);
    expect(
      await boxesOf([
        'County,Tabulator ID,Batch,# of Ballot Cards,Location',
        'Elk,1,7,50,Bin 1',
        'Elk,2,7,25,Bin 1',
      ]),
    ).toEqual(both);
  });

  it('have their sizes in the only column of figures, or in the one that a flag names', async () => {
    const { document, warnings } = valueOf(await importing(['box,Stück', '1,8']));
    expect(document.districts[0].boxes).toEqual([{ id: '1', ballots: 8 }]);
    expect(warnings).toEqual([expect.stringContaining('"Stück" is read as the ballots')]);
    const two = ['box,Regal,Stück', '1,3,8'];
    expect(faultsOf(await importing(two))[0]).toContain('--ballots-columns');
    expect(valueOf(await importing(two, { hints: { ballotsColumns: ['Stück'] } })).document).toEqual(
      document,
    );
  });

  it('may be a list of voters, whose choices stay out of the document', async () => {
    expect(await boxesOf(['Shareholder,Shares', 'x,10 000'])).toEqual([
      { id: 'x', ballots: 1, weight: '10000' },
    ]);
    const { document } = valueOf(
      await importing(['address,voting power,choice', 'x,5,no', 'y,6,yes'], { candidates: undefined }),
    );
    expect(document.districts).toEqual([
      {
        id: 'all',
        candidates: ['no', 'yes'],
        boxes: [
          { id: 'x', ballots: 1, weight: '5' },
          { id: 'y', ballots: 1, weight: '6' },
        ],
      },
    ]);
  });

  it('lose a total row, but never a box that might be one', async () => {
    const rows = ['box,ballots', 'a,100', 'b,200', 'c,300'];
    expect(await boxesOf([...rows, 'Total,600'])).toHaveLength(3);
    expect(await boxesOf([...rows, 'd,600'])).toHaveLength(4);
    expect(await boxesOf([...rows, 'Total Arena,590'])).toHaveLength(4);
    expect(await boxesOf([...rows, 'Total Arena,500'])).toHaveLength(4);
  });

  it('get all their faults in one message, and those of the other files too', async () => {
    const faults = faultsOf(
      await importing(
        [
          'box,ballots,cost',
          'a,x,1',
          'b,,dear',
          'c,5,-1',
          'c,5,1',
          ',3,1',
          'd,1,1',
          'The hall by the old mill,,',
        ],
        { earlier: file(['precinct,candidate,votes', '1,Red,?'], 'earlier.csv') },
      ),
    );
    expect(faults.map((fault) => fault.split(':')[0])).toEqual([
      ...[
        '2, column B',
        '3, column B',
        '3, column C',
        '4, column C',
        '5, column A',
        '6, column A',
        '8, column B',
      ].map((at) => `file.csv, row ${at}`),
      'earlier.csv, row 2, column C',
    ]);
  });

  it('are named as such when given as results, and the reverse', async () => {
    expect((await refused(manifest))[0]).toContain('is a manifest');
    expect((await refused(['voter,weight', 'a,1']))[0]).toContain('is a voter list without choices');
    expect(faultsOf(await importing(earlier.bytes, { earlier: file(manifest, 'earlier.csv') }))).toEqual([
      expect.stringMatching(/^file.csv: holds results, not a manifest/),
      expect.stringMatching(/^earlier.csv: is a manifest/),
    ]);
    expect(faultsOf(await importing(['box,ballots,Red,Blue', '1,8,5,3']))[0]).toContain('holds results');
    expect(faultsOf(await importing(['box,Ort', '1,Aue']))[0]).toContain('no column gives the ballots');
  });

  it("take each district's candidates from the earlier results, and the nation's for a new one", async () => {
    const { document } = valueOf(await importing([...manifest, 'West,1,9'], { earlier }));
    expect(document.districts.map(({ candidates }) => candidates)).toEqual([
      ['Blue', 'Red'],
      ['Green', 'Red'],
      ['Blue', 'Red', 'Green'],
    ]);
    expect(faultsOf(await importing(manifest, { candidates: [] }))[0]).toContain('--candidates');
    expect(faultsOf(await importing(['box,ballots', '1,5'], { earlier }))[0]).toContain('names no districts');
  });

  it('apply a flag to whichever file has its columns', async () => {
    const coded = file(['Lokal,Sent,P1,P2', 'a,99,30,10']);
    const { document } = valueOf(
      await importing(['box,ballots', 'a,5'], { earlier: coded, hints: { candidateColumns: ['P1', 'P2'] } }),
    );
    expect(document.districts[0].boxes[0].prior).toEqual({ P1: 0.75, P2: 0.25 });
  });
});

describe('candidates', () => {
  const list = (...rows: string[]) => file(['district,candidate,party', ...rows], 'list.csv');
  const unopposed = file([
    'district,candidate,votes',
    'North,Red,30',
    'North,Write-ins,1',
    'South,Red,5',
    'South,Green,9',
  ]);

  it('are not borrowed for a district that had one, who would win with no ballot counted', async () => {
    expect(faultsOf(await importing(manifest, { earlier: unopposed }))).toEqual([
      expect.stringMatching(/"North" had one candidate in the earlier election.*--candidate-list/),
    ]);
    const candidateList = list('NORTH,Red,Left', 'NORTH,Teal,');
    const { document, warnings } = valueOf(await importing(manifest, { earlier: unopposed, candidateList }));
    expect(document.districts.map(({ candidates }) => candidates)).toEqual([
      [{ name: 'Red', party: 'Left' }, 'Teal'],
      ['Green', 'Red'],
    ]);
    expect(warnings).toContainEqual(
      expect.stringMatching(/of 1 district are borrowed.*no line at the desks/),
    );
  });

  it('are refused for a district that is misspelt or left out', async () => {
    const faults = async (...rows: string[]) =>
      faultsOf(await importing(manifest, { candidateList: list(...rows), candidates: undefined }));
    expect((await faults('North,A,', 'Suoth,B,'))[0]).toMatch(/"Suoth".*"South"/);
    expect((await faults('North,A,', 'North,B,'))[0]).toContain('names no candidates for "South"');
  });
});

describe('seats', () => {
  const seated = (...rows: string[]) => importing(manifest, { seats: file(rows, 'seats.csv') });

  it('are matched to districts whatever their letter case', async () => {
    const { document, warnings } = valueOf(
      await seated('State;Electoral votes', 'SOUTH;2', 'north;3', 'Total;5'),
    );
    expect([document.districts.map(({ seats }) => seats), warnings]).toEqual([[3, 2], []]);
  });

  it('are refused when wrong, repeated or given to a misspelt district', async () => {
    expect(faultsOf(await seated('district,seats', 'North,0', 'South,1', 'South,2'))).toHaveLength(2);
    expect(faultsOf(await seated('district,seats', 'North,3', 'Suoth,2'))[0]).toMatch(/"South".*"Suoth"/);
    expect(valueOf(await seated('district,seats', 'North,3')).warnings[0]).toContain(
      'gives no seats to "South"',
    );
  });
});

describe('an election document', () => {
  const district = {
    id: 'North',
    candidates: ['Red', 'Blue'],
    boxes: [{ id: '1' }, { id: '2', prior: { Blue: 1 } }],
  };
  const text = JSON.stringify({ rule: 'majority', stopAt: 'full', districts: [district] });

  it('is checked, and takes the settings and priors that it is given', async () => {
    const { document } = valueOf(
      await importing(Buffer.from(`\ufeff${text}`, 'utf16le'), {
        earlier,
        settings: { stopAt: 'national', rule: undefined },
      }),
    );
    const boxes = [{ id: '1', prior: { Red: 0.75, Blue: 0.25 } }, district.boxes[1]];
    expect(document).toEqual({ rule: 'majority', stopAt: 'national', districts: [{ ...district, boxes }] });
    expect(faultsOf(await importing(text.replace('majority', 'lottery')))[0]).toMatch(/^rule: /);
  });

  it('comes with a warning if its encoding had to be guessed', async () => {
    const { document, warnings } = valueOf(
      await importing(Buffer.from(text.replace('North', 'Süd'), 'latin1'), { candidates: [] }),
    );
    expect([document.districts[0].id, warnings]).toEqual(['Süd', [expect.stringContaining('windows-1252')]]);
  });

  it('is named as such when given as results', async () => {
    expect(faultsOf(await readPastElection({ results: file(text) }))[0]).toContain('is JSON');
  });
});
