import type { Sharp } from 'sharp';
import { runTrials } from '../../bench/sheets/trial';
import { formOf } from '../../libs/ballot/src/form';
import type { Point } from '../../libs/ballot/src/geometry';
import { toGrey, toSharp } from '../../libs/ballot/src/image/transform';
import { layoutOf } from '../../libs/ballot/src/layout';
import {
  ballotWith,
  blankSheet,
  CONTEST,
  drawnOn,
  fill,
  scan,
  TARGETS,
  useReader,
} from '../../libs/ballot/src/testing/sheets';
import { readMarkedBallot } from '../../libs/ballot/src/read/marked-ballot';

const { read } = useReader();

/** Reads a sheet where it lies, without the search for it. */
async function judge(ink: string, damage = '') {
  const page = await drawnOn(await blankSheet(CONTEST, 'a4'), ink + damage, damage ? 'over' : 'darken');
  const toPixel = ({ x, y }: Point) => ({ x: (x * page.dpi) / 72, y: (y * page.dpi) / 72 });
  return readMarkedBallot({ page, toPixel, paper: 255, ink: 0 }, formOf('a4'), CONTEST.candidates);
}

const VOTE = { result: 'vote', candidate: 'Zoë Müller' };
const { x, y, width, height } = TARGETS[1];
const stroke = (path: string, colour = 'black') =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="1.5"/>`;
const cross = (over: number) =>
  `M${x - over} ${y - over}l${width + 2 * over} ${height + 2 * over}m0 ${-height - 2 * over}l${-width - 2 * over} ${height + 2 * over}`;

it.each([
  ['a cross that overshoots the oval', stroke(cross(3)), VOTE],
  [
    'a fill, with dust in another oval',
    `${fill(1)}<circle cx="${x + 9}" cy="${TARGETS[0].y + 7}" r="0.4"/>`,
    VOTE,
  ],
  ['two fills', fill(0) + fill(1), { result: 'overvote' }],
  ['no mark', '', { result: 'blank' }],
])('settles %s', async (_, svg, expected) => {
  expect(await judge(svg)).toEqual(expected);
});

it.each([
  ['a barely visible cross', stroke(cross(0), '#e8e8e8')],
  ['a fill and a rubbed-out one', fill(0) + fill(1, '#e0e0e0')],
  ['a pen fill and a pencil fill', fill(0) + fill(1, '#8c8c8c')],
  ['a fill that is crossed out', fill(1) + stroke(cross(9))],
  ['a fold through an oval', stroke(`M70 ${y + height / 2}h450`)],
  [
    'a ring around a name',
    `<ellipse cx="${x + 90}" cy="${y + 7}" rx="50" ry="16" fill="none" stroke="black"/>`,
  ],
  ['a tick after a name', stroke(`M${x + 200} ${y + 5}l5 8l10 -14`)],
  ['writing below the list', stroke('M150 600q10 -20 20 0t20 0t20 0')],
])('leaves %s to a person', async (_, svg) => {
  expect(await judge(svg)).toMatchObject({ result: 'unclear' });
});

it.each([
  ['a white hole where a second mark may have been', 'r="16" fill="white"'],
  ['a black hole that looks like a mark', 'r="22"'],
])('does not read a sheet with %s', async (_, fields) => {
  const hole = `<circle cx="${x + 12}" cy="${TARGETS[0].y + 7}" ${fields}/>`;
  expect(await judge(fill(1), hole)).toMatchObject({ result: 'unreadable' });
});

it.each([
  ['bottom', 'y="600" width="600" height="250"', 'alignment mark is missing'],
  ['code', 'x="400" width="200" height="200"', 'code is torn'],
])('does not read a sheet with its %s torn off', async (_, place, cause) => {
  const torn = await drawnOn(await ballotWith(fill(1)), `<rect ${place} fill="white"/>`, 'over');
  expect(await read(torn)).toEqual({ result: 'unreadable', reason: expect.stringContaining(cause) });
});

it.each([
  ['district', { district: 'south' }],
  ['election', { electionName: 'Town council, run-off' }],
  ['order of candidates', { candidates: [...CONTEST.candidates].reverse() }],
])('refuses the ballot of another %s', async (_, change) => {
  const reading = await read(await ballotWith(fill(1)), { ...CONTEST, ...change });
  expect(reading).toEqual({ result: 'unreadable', reason: expect.stringContaining('another district') });
});

it.each<[string, (image: Sharp) => Sharp]>([
  ['at 75 dpi', (image) => image.resize(620)],
  ['on its side', (image) => image.rotate(90)],
  ['turned by 12°', (image) => image.rotate(12, { background: 'black' })],
  ['with its margins cut off', (image) => image.extract({ left: 70, top: 95, width: 1100, height: 1560 })],
  [
    'on a large scanner bed',
    (image) => image.extend({ left: 30, right: 500, bottom: 700, background: '#333' }),
  ],
  ['stretched by the feeder', (image) => image.resize(1240, 1900, { fit: 'fill' })],
  ['pale', (image) => image.linear(0.5, 120)],
])('reads a sheet %s', async (_, change) => {
  expect(await read(await toGrey(change(await toSharp(await ballotWith(fill(1))))))).toEqual(VOTE);
});

it('reads the last oval of the largest ballot', async () => {
  const contest = { ...CONTEST, candidates: Array.from({ length: 144 }, (_, at) => `List ${at + 1}`) };
  const last = layoutOf(contest, 'a3').targets[143];
  const sheet = await drawnOn(
    await blankSheet(contest, 'a3'),
    `<rect x="${last.x}" y="${last.y}" width="24" height="14"/>`,
  );
  expect(await read(await scan(sheet, { turn: 1 }), contest)).toEqual({
    result: 'vote',
    candidate: 'List 144',
  });
});

it('does not pick one of two sheets in an image', async () => {
  const [first, second] = [await ballotWith(fill(0)), await ballotWith(fill(1))];
  const both = { ...first, height: 2 * first.height, data: Buffer.concat([first.data, second.data]) };
  expect(await read(both)).toEqual({ result: 'unreadable', reason: 'the image shows more than one sheet' });
});

it("settles the benchmark's first rough scans, in pen and in pencil", async () => {
  expect(await runTrials(2)).toMatchObject(['pen', 'pencil'].map((kind) => ({ kind, outcome: 'read' })));
});
