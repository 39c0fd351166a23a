import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { parseElection } from '#election';
import { importElection, readElectionJson, readPastElection } from '.';
import { file, read } from './testing/reading';
import { workbook, type Cell } from './testing/workbook';

const SEED = { seed: 6 };
const CANDIDATES = ['Blå', 'Red, Jr.', 'René "R"'];

const elections = fc.array(fc.array(fc.integer({ min: 0, max: 2_000_000 }), { minLength: 3, maxLength: 3 }), {
  minLength: 1,
  maxLength: 6,
});
const ways = fc.record({
  wide: fc.boolean(),
  format: fc.constantFrom(
    'utf-8',
    'utf-8 marked',
    'utf-16le',
    'utf-16le marked',
    'utf-16be marked',
    'utf-32le marked',
    'windows-1252',
    'macintosh',
    'xlsx',
  ),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  thousands: fc.constantFrom('', ',', '.', ' ', '\u00a0', "'"),
  capitals: fc.boolean(),
  spaces: fc.boolean(),
  quoteAll: fc.boolean(),
  title: fc.boolean(),
  emptyRows: fc.boolean(),
  totalRow: fc.boolean(),
  reversed: fc.boolean(),
  sepLine: fc.boolean(),
});
type Way = typeof ways extends fc.Arbitrary<infer T> ? T : never;

function rowsOf(boxes: number[][], { wide, totalRow }: Pick<Way, 'wide' | 'totalRow'>): Cell[][] {
  const places = boxes.map((votes, at) => ({ place: [at % 2 ? 'Süd' : 'North', `Hall; ${at}`], votes }));
  if (totalRow)
    places.push({
      place: ['Total', ''],
      votes: CANDIDATES.map((_, j) => boxes.reduce((sum, votes) => sum + votes[j], 0)),
    });
  return wide
    ? [['district', 'precinct', ...CANDIDATES], ...places.map(({ place, votes }) => [...place, ...votes])]
    : [
        ['district', 'precinct', 'candidate', 'votes'],
        ...places.flatMap(({ place, votes }) => CANDIDATES.map((name, j) => [...place, name, votes[j]])),
      ];
}

function saved(boxes: number[][], way: Way): Buffer {
  let rows = rowsOf(boxes, way);
  if (way.capitals)
    rows[0] = rows[0].map((name) => (CANDIDATES.includes(String(name)) ? name : String(name).toUpperCase()));
  if (way.reversed) rows = rows.map((row) => row.toReversed());
  if (way.emptyRows) rows = rows.flatMap((row) => [row, [], ['', '']]);
  if (way.title) rows = [['Official results, by precinct'], ['District', 'all'], [], ...rows];
  if (way.format === 'xlsx') return workbook([{ name: 'Results', rows }]);
  const cell = (value: Cell) => {
    const text =
      typeof value === 'number' ? value.toLocaleString('en-US').replaceAll(',', way.thousands) : value;
    const quoted =
      way.quoteAll || text.includes(way.separator) || text.includes('"')
        ? `"${text.replaceAll('"', '""')}"`
        : text;
    return way.spaces ? ` ${quoted} ` : quoted;
  };
  const lines = [
    ...(way.sepLine ? [`sep=${way.separator}`] : []),
    ...rows.map((row) => row.map(cell).join(way.separator)),
  ];
  const [encoding, marked] = way.format.split(' ');
  return encode(lines.join(way.lineEnd), encoding, { addBOM: marked !== undefined });
}

describe('a clean table', () => {
  it('gives the same election however it is saved', async () => {
    const property = fc.asyncProperty(elections, ways, async (boxes, way) => {
      const { document, contents } = await read(saved(boxes, way));
      const districts = [0, 1]
        .map((side) => [...boxes.entries()].filter(([at]) => at % 2 === side))
        .filter(({ length }) => length > 0);
      expect(contents).toEqual(
        districts.map((own) => own.map(([, votes]) => ({ votes, blank: 0, invalid: 0 }))),
      );
      expect(document.districts).toEqual(
        districts.map((own, side) => ({
          id: side ? 'Süd' : 'North',
          candidates: CANDIDATES,
          boxes: own.map(([at, votes]) => ({ id: `Hall; ${at}`, ballots: votes[0] + votes[1] + votes[2] })),
        })),
      );
    });
    await fc.assert(property, { ...SEED, numRuns: 120 });
  });
});

describe('any bytes', () => {
  async function survives(bytes: Uint8Array) {
    const [any, manifest] = [file(bytes), file('box,ballots\n1,5')];
    const results = [
      await readPastElection({ results: any, earlier: any }),
      await importElection({ file: any, candidates: ['A', 'B'] }),
      await importElection({ file: manifest, earlier: any, seats: any }),
    ];
    for (const result of results) {
      expect(result.ok ? parseElection(result.value.document).ok : result.error.length > 0).toBe(true);
    }
    const json = readElectionJson(bytes);
    expect(json.ok || json.error.length > 0).toBe(true);
  }

  it('give a result or a fault', async () => {
    await fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 300 }), survives), { ...SEED, numRuns: 40 });
  });

  it('give a result or a fault when written over a good file', async () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(
      elections,
      ways,
      fc.boolean(),
      damage,
      async (boxes, way, xlsx, changes) => {
        const bytes = saved(boxes, xlsx ? { ...way, format: 'xlsx' } : way);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        await survives(bytes);
      },
    );
    await fc.assert(property, { ...SEED, numRuns: 40 });
  });

  it('give a result or a fault when they are known words in any order', async () => {
    const words =
      'district,box,candidate,party,votes,ballots,weight,voter,cost,site,seats,office,Total,Blank,mode,Mail,Red,Blue,Name,id,county,state,Void,,__proto__';
    const word = fc.constantFrom(...words.split(','));
    const cell = fc.oneof(word, fc.constantFrom('0', '1', '2', '3', '1.5', '', 'Red'), fc.nat(9).map(String));
    const tables = fc.integer({ min: 1, max: 6 }).chain((width) => {
      const size = { minLength: width, maxLength: width };
      return fc.tuple(fc.array(word, size), fc.array(fc.array(cell, size), { maxLength: 5 }));
    });
    const property = fc.asyncProperty(tables, ([header, rows]) =>
      survives(Buffer.from([header, ...rows].join('\n'))),
    );
    await fc.assert(property, { ...SEED, numRuns: 120 });
  });
});
