import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { toGrey, toSharp, type Grey } from '#ballot';
import { layoutFor, otherPage } from '../../bench/sheets/other-maker';
import { ballotWith, CONTEST, drawnOn, fill, scan } from '../../libs/ballot/src/testing/sheets';
import { CLINCH, temporaryFolder } from './cli';
import { Service, until } from './service';

export const [ALICE, ZOE, , PROTO] = CONTEST.candidates;

let sheets = 0;
const scans = new Map<string, Grey>();

/** Draws each marking once. As on a real scanner no two scans are alike: each has a speck of its own. */
async function scanOf(marking: string, draw: (turn: number) => Promise<Buffer>) {
  if (!scans.has(marking))
    scans.set(marking, await toGrey(sharp(await draw(0.1 * (scans.size + 1))).toColourspace('b-w')));
  const page = scans.get(marking)!;
  const data = new Uint8Array(page.data).fill(200, sheets, ++sheets);
  return (await toSharp({ ...page, data })).png({ compressionLevel: 1 }).toBuffer();
}

/** A generated scan with these ovals filled. */
export function sheet(ovals: number[], colour?: string) {
  const marks = ovals.map((oval) => fill(oval, colour)).join('');
  return scanOf(marks, async (turn) => scan(await ballotWith(marks), { dpi: 100, turn }));
}

export const FURTHER = [
  { id: 'Harbour', candidates: ['Yes', 'No'] },
  { id: 'Board', rule: 'at-large', seats: 2, candidates: ['Ash', 'Elm', 'Oak'] },
  { id: 'Chair', rule: 'instant-runoff', candidates: ['Kim', 'Lee'] },
];

/** A generated ballot of another maker, with the further contests in front and the district's on the back. */
export async function twoSidedBallot(folder: string) {
  const design = { shape: 'box', place: 'after', size: 11, weight: 'regular' } as const;
  const pages = [
    await otherPage(
      design,
      'Generated election',
      [
        { id: 'Harbour', names: FURTHER[0].candidates },
        { id: 'Board', names: FURTHER[1].candidates },
        ...[1, 2].map((rank) => ({ id: 'Chair', names: FURTHER[2].candidates, rank })),
      ],
      200,
    ),
    await otherPage(
      design,
      'Town council (generated)',
      [{ id: 'Councillor', names: CONTEST.candidates }],
      200,
    ),
  ];
  const { layout, files } = await layoutFor(pages);
  for (const [name, image] of files) writeFileSync(join(folder, name), image);
  const contests = layout.contests.map(({ id }) => ({ id, marks: id === 'Board' ? 2 : 1 }));
  writeFileSync(join(folder, 'layout.json'), JSON.stringify({ ...layout, contests }));
  /** A scan of one side, from 0, with these boxes filled, and those faintly. */
  const side = async (page: number, dark: number | number[], faint: number[] = []) => {
    const ink = [dark, faint]
      .flat()
      .map((box) => {
        const { x, y, width, height } = pages[page].targets[box];
        return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${faint.includes(box) ? '#ddd' : 'black'}"/>`;
      })
      .join('');
    return scanOf(`${page} ${ink}`, async (turn) =>
      scan(await drawnOn(pages[page].sheet, ink), { dpi: 120, turn: 180 * page + turn }),
    );
  };
  return {
    layout: join(folder, 'layout.json'),
    blanks: [...files.keys()].map((name) => join(folder, name)),
    side,
  };
}

let twoSided: ReturnType<typeof twoSidedBallot> | undefined;

export const sharedTwoSidedBallot = () => (twoSided ??= twoSidedBallot(temporaryFolder()));

/** `clinch scan` as a real process. */
export class Scanner {
  private output = '';
  private readonly child;
  readonly exited: Promise<number | null>;

  constructor(url: string, token: string, args: string[], env: Record<string, string> = {}) {
    this.child = spawn(process.execPath, [CLINCH, 'scan', '--url', url, ...args], {
      env: { ...process.env, CLINCH_TOKEN: token, ...env },
    });
    this.child.stdout.on('data', (text) => (this.output += text));
    this.child.stderr.on('data', (text) => (this.output += text));
    this.exited = once(this.child, 'close').then(([code]) => code);
  }

  /** Waits until it says this, after what it was last heard to say. */
  async says(pattern: RegExp) {
    const match = await until(() => pattern.exec(this.output), String(pattern), 60).catch((error) => {
      throw new Error(`${error.message}. It said: ${this.output}`);
    });
    this.output = this.output.slice(match.index + match[0].length);
    return match;
  }

  type(line: string) {
    this.child.stdin.write(`${line}\n`);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }
}

interface Terms {
  name?: string;
  contests?: object[];
  most?: number;
}

export type Counts = ReturnType<typeof useCounts>;

/** One service for a test file. Counts are at sites of their own, so that no scanner gets another test's box. */
export function useCounts() {
  let service: Service;
  let sites = 0;
  beforeAll(async () => (service = await Service.start()));
  afterAll(() => service.stop());

  async function newSite(scanners: Scanner[]) {
    const site = `site ${++sites}`;
    const { token } = await service.enrol(`Scanner at ${site}`, site);
    return {
      desk: await service.enrol(`Desk at ${site}`, site),
      start(args: string[], env?: Record<string, string>) {
        scanners.push(new Scanner(service.url, token, args, env));
        return scanners[scanners.length - 1];
      },
      async count(sizes: number[], { name = CONTEST.electionName, contests, most }: Terms = {}) {
        const boxes = sizes.map((ballots, at) => ({ id: `b${at + 1}`, ballots, most, site }));
        const districts = [{ id: CONTEST.district, candidates: CONTEST.candidates, boxes, contests }];
        const id = await service.create({ name, rule: 'plurality', stopAt: 'full', districts });
        return {
          async result() {
            // Seldom, since the looks would cost more than the scanning.
            const look = async () => {
              const { state, districts } = await service.status(id);
              return state === 'finished' ? districts[0] : sleep(150);
            };
            return until(look, 'the count to finish');
          },
          attention: async () => (await service.call('GET', `/v1/elections/${id}/attention`)).body,
        };
      },
    };
  }

  const killed = (scanners: Scanner[]) => Promise.all(scanners.splice(0).map((it) => it.stop('SIGKILL')));
  const ofTest: Scanner[] = [];
  afterEach(() => killed(ofTest));

  return {
    service: () => service,
    /** A count at a new site, whose scanners end with the test. */
    async count(sizes: number[], terms?: Terms) {
      const site = await newSite(ofTest);
      return { ...site, ...(await site.count(sizes, terms)), another: site.count };
    },
    /** One scanner for all the tests of a block, since to start one costs more than to read a box. */
    useScanner(args: () => string[]) {
      const scanners: Scanner[] = [];
      const shared = {} as Awaited<ReturnType<typeof newSite>> & { scanner: Scanner };
      beforeAll(async () => {
        const site = await newSite(scanners);
        Object.assign(shared, site, { scanner: site.start(args()) });
      });
      afterAll(() => killed(scanners));
      return shared;
    },
  };
}
