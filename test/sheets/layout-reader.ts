import sharp from 'sharp';
import { openLayout, readContests, toGrey, toSharp, type Grey, type LayoutReader } from '#ballot';
import { layoutFor, otherPage, type OtherPage } from '../../bench/sheets/other-maker';
import { outlines } from '../../libs/ballot/src/print/typeset';
import { drawnOn } from '../../libs/ballot/src/testing/sheets';

const NAMES = ['List 1', 'List 2', 'Amber'];
const QUESTIONS = ['Mayor', 'Clerk', 'Judge', 'Sheriff'].map((id) => ({ id, names: NAMES }));
const print = (questions = QUESTIONS, title = 'Generated election') =>
  otherPage({ shape: 'oval', place: 'before', size: 10, weight: 'regular' }, title, questions, 200);

let page: OtherPage;
let reader: LayoutReader;

beforeAll(async () => {
  page = await print();
  const bands = page.targets.map(({ y }, at) =>
    at % 2 ? `<rect x="70" y="${y - 4}" width="370" height="17" fill="#ccc"/>` : '',
  );
  page = { ...page, sheet: await drawnOn(page.sheet, bands.join('')) };
  const { layout, files } = await layoutFor([page]);
  reader = ((await openLayout(layout, (name) => files.get(name))) as any).value;
});

const pen = (index: number, path: string, colour = 'black') =>
  `<path transform="translate(${page.targets[index].x} ${page.targets[index].y})" d="${path}" fill="none" stroke="${colour}"/>`;
const fill = (index: number, colour = 'black', more = 0) =>
  `<ellipse cx="${page.targets[index].x + 7}" cy="${page.targets[index].y + 4.5}" rx="${7 + more}" ry="${4.5 + more}" fill="${colour}"/>`;
const CROSS = 'M-1 -3l16 15m0 -15l-16 15';

async function read(sheet: Grey, change = (image: ReturnType<typeof sharp>) => image.resize(1300)) {
  const reading = await reader.read(await toGrey(change(await toSharp(sheet))));
  if (reading.result === 'unreadable') return reading.reason;
  return Object.values(readContests(reader.layout.contests, reading.findings)).map(
    ({ result, candidates, reason }) => reason ?? `${result} ${candidates}`.trim(),
  );
}

it('reads a tick, a cross and a pencil fill on a shaded page that is on its side, skewed and stretched', async () => {
  const sheet = await drawnOn(page.sheet, pen(0, 'M3 3l3 4l9 -13') + pen(4, CROSS) + fill(8, '#777'));
  const turned = (image: ReturnType<typeof sharp>) => image.resize(1200, 1680, { fit: 'fill' }).rotate(94);
  expect(await read(sheet, turned)).toEqual(['vote List 1', 'vote List 2', 'vote Amber', 'blank']);
});

it('leaves to a person what a person might read otherwise', async () => {
  const ink = fill(0) + pen(0, CROSS) + fill(4, '#ddd') + pen(8, 'M30 14c-10 -25 70 -25 50 0z');
  const sheet = await drawnOn(await drawnOn(page.sheet, ink), fill(9, 'white', 3), 'over');
  expect(await read(sheet)).toEqual([
    'a crossed-out mark beside List 1',
    'a faint mark beside List 2',
    'handwriting beside Amber',
    'a missing or covered target beside List 1',
  ]);
});

it.each([
  ['two names exchanged, which differ in one digit', { id: 'Judge', names: ['List 2', 'List 1', 'Amber'] }],
  ['another office', { id: 'Coroner', names: NAMES }],
])('refuses a ballot with %s', async (_, question) => {
  expect(await read((await print(QUESTIONS.with(2, question))).sheet)).toMatch(
    /its print differs from the blank's near/,
  );
});

it('refuses a ballot that has all the print of its blank and a further candidate, whose box is marked', async () => {
  const { sheet, targets } = await print(QUESTIONS.with(3, { id: 'Sheriff', names: [...NAMES, 'Olive'] }));
  const { x, y } = targets[12];
  const marked = await drawnOn(sheet, `<path transform="translate(${x} ${y})" d="${CROSS}" stroke="black"/>`);
  expect(await read(marked)).toMatch(/differs from the blank's by a further choice/);
});

it('refuses a ballot with a further contest in another column, but not one with a stamp there', async () => {
  const text = (text: string, y: number) => outlines({ text, x: 480, y, size: 10, weight: 'regular' });
  const oval = '<ellipse cx="462" cy="297" rx="7" ry="4.5" fill="none" stroke="black" stroke-width="0.7"/>';
  const stamp = text('ABSENTEE 000417', 300);
  expect(await read(await drawnOn(page.sheet, stamp))).toEqual(Array(4).fill('blank'));
  expect(await read(await drawnOn(page.sheet, oval + text('Against', 300)))).toMatch(/a further choice/);
});

it('takes no smear of the print for a faint mark, where the scan is softer than the blank', async () => {
  const rings = page.targets.map((_, at) =>
    fill(at, 'none').replace('/>', ' stroke="black" stroke-width="1"/>'),
  );
  const sheet = await drawnOn(page.sheet, rings.join('') + fill(0) + fill(4, '#ddd'));
  expect(await read(sheet, (image) => image.blur(1.4))).toEqual([
    'vote List 1',
    'a faint mark beside List 2',
    'blank',
    'blank',
  ]);
});

it('does not pick one of two sheets in an image', async () => {
  const { width, height, data } = page.sheet;
  const both = { width, height: 2 * height, data: Buffer.concat([data, data]) };
  expect(await read(both, (image) => image.resize(1200))).toBe('the image shows more than one sheet');
});
