import sharp from 'sharp';
import { layoutOf } from '../layout';
import { ballotWith, blankSheet, CONTEST, drawnOn, fill, scan, TARGETS, useReader } from '../testing/sheets';

const { read } = useReader();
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
  expect(await read(await scan(await ballotWith(svg)))).toEqual(expected);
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
  expect(await read(await scan(await ballotWith(svg)))).toMatchObject({ result: 'unclear' });
});

it.each([
  ['its bottom torn off', '<rect y="600" width="600" height="250" fill="white"/>'],
  ['its code torn off', '<rect x="400" width="200" height="200" fill="white"/>'],
  [
    'a white hole where a second mark may have been',
    `<circle cx="${x + 12}" cy="${TARGETS[0].y + 7}" r="16" fill="white"/>`,
  ],
  ['a black hole that looks like a mark', `<circle cx="${x + 12}" cy="${TARGETS[0].y + 7}" r="22"/>`],
])('does not read a sheet with %s', async (_, svg) => {
  const torn = await drawnOn(await ballotWith(fill(1)), svg, 'over');
  expect(await read(await scan(torn))).toMatchObject({ result: 'unreadable' });
});

it.each([
  ['district', { district: 'south' }],
  ['election', { electionName: 'Town council, run-off' }],
  ['order of candidates', { candidates: [...CONTEST.candidates].reverse() }],
])('refuses the ballot of another %s', async (_, change) => {
  const reading = await read(await scan(await ballotWith(fill(1))), { ...CONTEST, ...change });
  expect(reading).toEqual({ result: 'unreadable', reason: expect.stringContaining('another district') });
});

it.each<[string, (image: ReturnType<typeof sharp>) => ReturnType<typeof sharp>]>([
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
  const image = sharp(await scan(await ballotWith(fill(1))));
  expect(await read(await change(image).png().toBuffer())).toEqual(VOTE);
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
  const [first, second] = [await scan(await ballotWith(fill(0))), await scan(await ballotWith(fill(1)))];
  const both = await sharp(first)
    .extend({ right: 1300 })
    .composite([{ input: second, gravity: 'east' }])
    .png()
    .toBuffer();
  expect(await read(both)).toEqual({ result: 'unreadable', reason: 'the image shows more than one sheet' });
});
