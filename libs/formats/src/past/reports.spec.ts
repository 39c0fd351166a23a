import { importElection } from '../import-election';
import { readElectionAndReports } from './read-reports';

const file = (name: string, content: string | object) => ({
  name,
  bytes: Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
});
const MANIFEST = 'district,box,ballots\nNorth,n1,100\nNorth,n2,100\nNorth,n3,100\nSouth,s1,50\n';
const GIVEN = { file: file('boxes.csv', MANIFEST), candidates: ['Red', 'Blue'] };

async function read(results: string | object, final = false, input: object = {}): Promise<any> {
  const told = await readElectionAndReports({ ...GIVEN, ...input }, file('results', results), final);
  return told.ok ? { ...told.value, ...(told.value.document as object) } : told.error.map((it) => it.message);
}
const inDocument = (rule: string, district: object) => ({
  candidates: undefined,
  file: file('election.json', {
    rule,
    districts: [
      { id: 'North', candidates: ['Red', 'Blue', 'Green'], boxes: [{ id: 'n1', ballots: 100 }], ...district },
    ],
  }),
});

describe('results of a count under way', () => {
  it('is final where it has figures if that is asked, whatever a document says', async () => {
    const results = [
      { district: 'North', box: 'n1', votes: { Red: 60 }, final: false },
      { district: 'North', box: 'n2', votes: { Red: 0 }, final: false },
    ];
    expect((await read({ results }, true)).results).toMatchObject([{ final: true }, { final: false }]);
  });

  it('takes an empty or all-zero row for no report, even as final', async () => {
    const { results } = await read('district,box,Red,Blue\nNorth,n1,60,30\nNorth,n2,0,0\nNorth,n3,,\n', true);
    expect(results).toMatchObject([
      { district: 'North', box: 'n1', votes: { Red: 60, Blue: 30 }, final: true },
    ]);
  });

  it.each(['', 'North,n1,,\nNorth,n2,,\n', 'North,n1,0,0\n'])(
    'reads a table with no figures yet: %j',
    async (rows) => {
      expect((await read(`district,box,Red,Blue\n${rows}`, true)).results).toEqual([]);
    },
  );

  it('leaves the ballots beyond the votes uncounted, unless the box is final or cannot hold them', async () => {
    const table = 'district,box,Red,Blue,ballots cast\nNorth,n1,60,30,100\nNorth,n2,60,40,104\n';
    expect((await read(table)).results).toMatchObject([{ blank: 0, ballots: 90 }, { ballots: 104 }]);
    expect((await read(table, true)).results[0]).toMatchObject({ blank: 10, ballots: 100 });
  });

  it('names every unknown district, box and candidate, with the nearest', async () => {
    expect(await read('district,box,Red,Bleu\nNorth,n1,6,3\nNorth,n22,5,4\nSuoth,s1,2,1\n')).toEqual([
      'unknown candidate "Bleu"; the nearest is "Blue" (in North)',
      'unknown box "n22"; the nearest is "n2" (in North)',
      'unknown district "Suoth"; the nearest is "South"',
    ]);
  });

  it('finds the district of a box by its id, unless two have it', async () => {
    expect((await read('box,Red,Blue\ns1,6,3\n')).results).toMatchObject([{ district: 'South', box: 's1' }]);
    const twice = { file: file('boxes.csv', `${MANIFEST}South,n1,9\n`) };
    expect(await read('box,Red,Blue\nn1,6,3\n', false, twice)).toEqual([
      expect.stringMatching(/each have a box/),
    ]);
  });

  it('gives a rival to the only name so far, and all names to a district with no results', async () => {
    const names = async (results: string | object) =>
      (await read(results, false, { candidates: undefined })).election.districts.map((it: any) =>
        it.candidates.map(({ name }: any) => name),
      );
    expect((await names({ results: [{ district: 'North', box: 'n1', votes: { Red: 1 } }] }))[0]).toEqual([
      'Red',
      'Anyone else',
    ]);
    expect((await names('district,box,Red,Blue\nNorth,n1,6,3\n'))[1].sort()).toEqual(['Blue', 'Red']);
  });

  it('covers the fewest ballots that could hold several marks, until the box is final', async () => {
    const [table, input] = [
      'box,Red,Blue,Green,blank\nn1,30,20,20,8\n',
      inDocument('at-large', { seats: 2 }),
    ];
    expect((await read(table, false, input)).results).toMatchObject([{ ballots: 35, blank: 0 }]);
    expect((await read(table, true, input)).results).toMatchObject([{ ballots: 100, blank: 8 }]);
  });

  it('leaves a further contest uncounted while it lags behind', async () => {
    const contests = [{ id: 'Levy', candidates: ['Yes', 'No'] }];
    const input = { ...inDocument('plurality', { contests }), hints: { contest: 'Mayor' } };
    const table = (no: number) =>
      `contest,box,candidate,votes\nMayor,n1,Red,60\nMayor,n1,Blue,40\nLevy,n1,Yes,30\nLevy,n1,No,${no}\n`;
    expect((await read(table(5), false, input)).results[0].contests).toBeUndefined();
    expect((await read(table(70), false, input)).results[0].contests.Levy.votes).toEqual({ Yes: 30, No: 70 });
    expect((await read(table(5), true, input)).results[0].contests.Levy.ballots).toBe(35);
  });
});

describe("a manifest's electors", () => {
  it('are what it is said to hold, if it has no ballots', async () => {
    const { notes } = await read({ results: [] }, false, {
      file: file('boxes.csv', 'box,electors\na,300\nb,50\n'),
    });
    expect(notes[0]).toMatch(/2 boxes, 350 electors$/);
  });

  const boxes = async (text: string, estimates = false) => {
    const told = await importElection({ ...GIVEN, file: file('boxes.csv', text), estimates });
    return told.ok ? told.value.document.districts[0].boxes : told.error[0].message;
  };

  it('are the bound where it has no ballots', async () => {
    expect(await boxes('Precinct,Registered voters\nA,120\nB,80\nC,75\nTotal,275\n')).toEqual([
      { id: 'A', ballots: 120, most: 120 },
      { id: 'B', ballots: 80, most: 80 },
      { id: 'C', ballots: 75, most: 75 },
    ]);
  });

  it('are the bound beside ballots only if those are estimates', async () => {
    const both = 'box,electors,ballots\nA,120,70\n';
    expect(await boxes(both)).toEqual([{ id: 'A', ballots: 70 }]);
    expect(await boxes(both, true)).toEqual([{ id: 'A', ballots: 70, most: 120 }]);
    expect(await boxes('box,ballots\nA,70\n', true)).toMatch(/needs a column of electors/);
  });

  it.each(['0', ''])('never make a postal box empty: %j', async (cell) => {
    expect(await boxes(`box,electors\nA,120\nB,90\nPostal,${cell}\n`)).toMatch(/no electors.*"Postal"/);
  });
});
