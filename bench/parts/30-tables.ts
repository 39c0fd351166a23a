import { execFileSync } from 'node:child_process';
import { strToU8, zipSync } from 'fflate';
import { seededRandom, type Fault, type Result } from '#election';
import { importElection, readPastElection, type InputFile } from '#formats';
import { printTable } from '../table';

const SMALL = 50_000;
const CANDIDATES = ['Amber', 'Blue', 'Green', 'Red'];
const DISTRICTS = 50;
const REPEATS = 3;
const MIB = 1024 * 1024;

type Row = readonly (string | number)[];

function rowsOf(
  header: Row,
  count: number,
  cells: (box: number, place: Row, figure: () => number) => Row[],
): Row[] {
  const random = seededRandom(1);
  const rows = [header];
  for (let box = 0; rows.length <= count; box++) {
    rows.push(
      ...cells(box, [`District ${box % DISTRICTS}`, `Precinct ${box}`], () => Math.floor(random() * 900)),
    );
  }
  return rows;
}

const byRow = (count: number): Row[] =>
  rowsOf(['district', 'precinct', 'candidate', 'votes'], count, (_, place, figure) =>
    CANDIDATES.map((name) => [...place, name, figure()]),
  );
const byColumn = (count: number): Row[] =>
  rowsOf(['district', 'precinct', ...CANDIDATES], count, (_, place, figure) => [
    [...place, ...CANDIDATES.map(figure)],
  ]);
const manifest = (count: number): Row[] =>
  rowsOf(['district', 'box', 'ballots', 'cost'], count, (box, place, figure) => [
    [...place, figure(), 1 + (box % 4) / 2],
  ]);

const csv = (rows: readonly Row[]): Uint8Array => Buffer.from(rows.join('\n'));

function xlsx(rows: readonly Row[]): Uint8Array {
  const cell = (it: string | number): string =>
    typeof it === 'number' ? `<c><v>${it}</v></c>` : `<c t="inlineStr"><is><t>${it}</t></is></c>`;
  const link = (type: string, target: string): string =>
    `<Relationships><Relationship Id="1" Type="/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    '_rels/.rels': link('officeDocument', 'workbook.xml'),
    '_rels/workbook.xml.rels': link('worksheet', 'sheet.xml'),
    'workbook.xml': '<workbook><sheet name="Results" r:id="1"/></workbook>',
    'sheet.xml': `<worksheet>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    level: 1,
  });
}

type Read = (file: InputFile) => Promise<Result<unknown, readonly Fault[]>>;
const asResults: Read = (results) => readPastElection({ results });

const CASES: readonly { name: string; make: (rows: number) => Uint8Array; read: Read }[] = [
  { name: 'CSV, a row a candidate', make: (rows) => csv(byRow(rows)), read: asResults },
  { name: 'CSV, a column a candidate', make: (rows) => csv(byColumn(rows)), read: asResults },
  {
    name: 'CSV manifest',
    make: (rows) => csv(manifest(rows)),
    read: (file) => importElection({ file, candidates: CANDIDATES }),
  },
  { name: 'xlsx, a row a candidate', make: (rows) => xlsx(byRow(rows)), read: asResults },
];

interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}

/** Runs in a process of its own, so that its peak memory is one reading's. The file comes on standard input. */
async function measure(read: Read): Promise<Cost> {
  const file = { name: 'generated', bytes: Buffer.concat(await process.stdin.toArray()) };
  const [memory, cpu] = [process.memoryUsage.rss(), process.cpuUsage()];
  const result = await read(file);
  if (!result.ok) throw new Error(JSON.stringify(result.error));
  const { user, system } = process.cpuUsage(cpu);
  return { seconds: (user + system) / 1e6, bytes: process.resourceUsage().maxRSS * 1024 - memory };
}

function leastCost(place: number, input: Uint8Array): Cost {
  const costs = Array.from(
    { length: REPEATS },
    () =>
      JSON.parse(execFileSync(process.execPath, [__filename, String(place)], { input }).toString()) as Cost,
  );
  return {
    seconds: Math.min(...costs.map((it) => it.seconds)),
    bytes: Math.min(...costs.map((it) => it.bytes)),
  };
}

export async function run(): Promise<void> {
  const sizes = [SMALL, 10 * SMALL];
  console.log(
    `Generated tables of ${sizes.map((it) => it.toLocaleString('en-US')).join(' and ')} rows. The aim is at most 12 ×.\n`,
  );
  const lines = CASES.map(({ name, make }, place) => {
    const [small, large] = sizes.map((rows) => leastCost(place, make(rows)));
    return [
      name,
      `${small.seconds.toFixed(2)}, ${large.seconds.toFixed(2)}`,
      `${(large.seconds / small.seconds).toFixed(1)} ×`,
      `${Math.round(small.bytes / MIB)}, ${Math.round(large.bytes / MIB)}`,
      `${(large.bytes / small.bytes).toFixed(1)} ×`,
    ];
  });
  printTable(['Table', 'CPU seconds', 'Time ratio', 'Peak MiB', 'Memory ratio'], lines);
}

if (require.main === module) {
  void measure(CASES[Number(process.argv[2])].read).then((cost) => console.log(JSON.stringify(cost)));
}
