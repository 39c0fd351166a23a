import { layoutOf, printBallot, type Contest, type Paper, type Reading } from '#ballot';
import { seededRandom, type Random } from '#election';
import { between, CLEAR_MARKS, markSvg, type MarkShape } from './marks';
import { drawnOn, printed, PRINT_DPI, scanned, type Scan, type Sheet } from './paper';

/** The kinds come round in this order. The first ten are one of each. */
const KINDS = [
  ...['pen', 'pencil', 'blank', 'faint', 'overvote', 'stray', 'summary', 'torn', 'erased', 'foreign'],
  ...['pen', 'pencil', 'pen', 'pencil', 'pen', 'pencil', 'pen', 'pencil', 'pen', 'pencil'],
] as const;

export type Kind = (typeof KINDS)[number];

export interface GeneratedSheet {
  readonly kind: Kind;
  readonly contest: Contest;
  readonly scan: Scan;
  readonly image: Buffer;
  /** `null` where only a person may decide. */
  readonly truth: Reading | null;
}

export const GREYS = { pen: [0, 60], pencil: [80, 140], faint: [190, 230] } as const;
const WORDS = ['Amber', 'Ámber', 'Żółty', 'Πράσινο', 'Синий', 'Xanh lục', 'Grön'];
const FORMS: readonly (readonly [number, Paper])[] = [
  [2, 'a4'],
  [5, 'letter'],
  [7, 'a4'],
  [12, 'a4'],
  [30, 'letter'],
  [63, 'a4'],
];
const blanks = new Map<string, Sheet>();

function contestOf(size: number): Contest {
  const name = (at: number): string => `${WORDS[at % WORDS.length]} ${Math.floor(at / WORDS.length) + 1}`;
  return {
    electionName: 'Generated election',
    district: 'north',
    candidates: Array.from({ length: size }, (_, at) => name(at)),
  };
}

export async function blankSheet(
  contest: Contest,
  paper: Paper,
  summary?: string,
  dpi: number = PRINT_DPI,
): Promise<Sheet> {
  const key = JSON.stringify([contest, paper, summary, dpi]);
  const known = blanks.get(key);
  if (known) return known;
  const pdf = await printBallot(contest, { paper, summary });
  if (!pdf.ok) throw new Error(JSON.stringify(pdf.error));
  const sheet = await printed(pdf.value, dpi);
  if (summary === undefined) blanks.set(key, sheet);
  return sheet;
}

export function oneOf<T>(random: Random, items: readonly T[]): T {
  return items[Math.floor(random() * items.length)];
}

export function anyScan(random: Random): Scan {
  return {
    dpi: Math.round(between(random, 150, 300)),
    turn: between(random, -3, 3) + oneOf(random, [0, 180]),
    scale: between(random, 0.95, 1.05),
    paper: between(random, 190, 255),
    backing: oneOf(random, [15, 255]),
    noise: between(random, 0, 14),
    jpeg: random() < 0.7 ? Math.round(between(random, 40, 90)) : null,
  };
}

/** A corner is gone, or a wedge out of one side. */
function tearSvg({ width, height }: { width: number; height: number }, grey: number, random: Random): string {
  const [x, y] = [oneOf(random, [0, width]), oneOf(random, [0, height, between(random, 0.3, 0.7) * height])];
  const [across, down] = [between(random, 140, 400), between(random, 140, 300)];
  const points = `${x - across},${y} ${x},${y - down} ${x + across},${y} ${x},${y + down}`;
  return `<polygon points="${points}" fill="rgb(${grey},${grey},${grey})"/>`;
}

/** The same sheet for the same number. */
export async function generateSheet(number: number): Promise<GeneratedSheet> {
  const random = seededRandom(number);
  const kind = KINDS[number % KINDS.length];
  const [size, paper] = oneOf(random, FORMS);
  const contest = contestOf(size);
  const { targets, page } = layoutOf(contest, paper);
  const chosen = oneOf(random, targets);
  const other = oneOf(
    random,
    targets.filter((target) => target !== chosen),
  );
  const scan = anyScan(random);
  const mark = (
    tool: keyof typeof GREYS,
    target = chosen,
    shapes: readonly MarkShape[] = CLEAR_MARKS,
  ): string =>
    markSvg(oneOf(random, shapes), target, between(random, GREYS[tool][0], GREYS[tool][1]), random);
  const vote: Reading = { result: 'vote', candidate: chosen.candidate };
  const tool = oneOf(random, ['pen', 'pencil'] as const);
  const recipes: Record<Kind, readonly [string, Reading | null]> = {
    pen: [mark('pen'), vote],
    pencil: [mark('pencil'), vote],
    summary: ['', vote],
    blank: ['', { result: 'blank' }],
    overvote: [mark(tool) + mark(tool, other), { result: 'overvote' }],
    faint: [mark('faint'), null],
    stray: [mark(tool, chosen, ['dot', 'slash', 'ring']), null],
    erased: [mark(tool) + mark('faint', other, ['fill']), null],
    torn: [mark(tool), null],
    foreign: [mark(tool), null],
  };
  const [ink, truth] = recipes[kind];
  const printedFor = kind === 'foreign' ? { ...contest, district: 'south' } : contest;
  let sheet = await blankSheet(printedFor, paper, kind === 'summary' ? chosen.candidate : undefined);
  if (ink !== '') sheet = await drawnOn(sheet, ink);
  if (kind === 'torn') sheet = await drawnOn(sheet, tearSvg(page, scan.backing, random), 'over');
  return { kind, contest, scan, truth, image: await scanned(sheet, scan, random) };
}
