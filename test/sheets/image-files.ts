import { PDFDocument } from 'pdf-lib';
import sharp, { type Sharp } from 'sharp';
import { LIMITS } from '#election';
import { ballotWith, fill, TARGETS, useReader } from '../../libs/ballot/src/testing/sheets';
import type { Grey } from '../../libs/ballot/src/image/grey';
import { pagesOf } from '../../libs/ballot/src/image/pages';
import { toGrey, toSharp } from '../../libs/ballot/src/image/transform';

const { read } = useReader();
const VOTE = { result: 'vote', candidate: 'Zoë Müller' };
/** Two small pages, each with a grey and a black corner. */
const SHADES = [
  [0, 128, 255, 255],
  [255, 0, 128, 255],
];
let scans: Buffer[];

beforeAll(async () => {
  const save = async (shades: number[]) =>
    (await toSharp({ width: 2, height: 2, data: Uint8Array.from(shades) }))
      .resize(200, 200, { kernel: 'nearest' })
      .png()
      .toBuffer();
  scans = await Promise.all(SHADES.map(save));
});

function cornersOf({ width, height, data }: Grey) {
  const at = (across: number, down: number) =>
    data[Math.round(down * height) * width + Math.round(across * width)];
  return [at(0.25, 0.25), at(0.75, 0.25), at(0.25, 0.75), at(0.75, 0.75)];
}

/** The shade of each page's corners, as the nearest of black, grey and white. */
async function shadesIn(file: Buffer) {
  const pages = [];
  for await (const page of pagesOf(file))
    pages.push(
      page.ok ? cornersOf(page.value).map((it) => (it < 64 ? 0 : it < 192 ? 128 : 255)) : page.error,
    );
  return pages;
}

async function pdfOfScans() {
  const pdf = await PDFDocument.create();
  for (const image of scans)
    pdf.addPage([595, 842]).drawImage(await pdf.embedPng(image), { width: 595, height: 842 });
  return Buffer.from(await pdf.save());
}

it.each<[string, (image: Sharp) => Sharp]>([
  ['a 16-bit grey PNG', (image) => image.toColourspace('grey16').png()],
  ['a 16-bit colour PNG with alpha', (image) => image.ensureAlpha().toColourspace('rgb16').png()],
  ['a PNG with a palette', (image) => image.png({ palette: true, colours: 4, effort: 1 })],
  ['a CMYK JPEG', (image) => image.toColourspace('cmyk').jpeg()],
  ['a JPEG that EXIF turns and mirrors', (image) => image.flop().withMetadata({ orientation: 2 }).jpeg()],
])('decodes %s', async (_, save) => {
  expect(await shadesIn(await save(sharp(scans[0])).toBuffer())).toEqual([SHADES[0]]);
});

it('takes transparency for paper', async () => {
  const ink = await toGrey(sharp(scans[0]).greyscale().negate());
  const { width, height, data } = ink;
  const black = sharp({ create: { width, height, channels: 3, background: 'black' } });
  const image = black.joinChannel(Buffer.from(data), { raw: { width, height, channels: 1 } });
  expect(await shadesIn(await image.png().toBuffer())).toEqual([SHADES[0]]);
});

it('decodes every page of a PDF and of a TIFF', async () => {
  const tiff = sharp(scans, { join: { animated: true } }).tiff();
  for (const file of [await pdfOfScans(), await tiff.toBuffer()])
    expect(await shadesIn(file)).toEqual(SHADES);
});

it('reads a ballot in a 1-bit fax TIFF', async () => {
  const image = (await toSharp(await ballotWith(fill(1)))).threshold().toColourspace('b-w');
  expect(await read(await image.tiff({ compression: 'ccittfax4', bitdepth: 1 }).toBuffer())).toEqual(VOTE);
});

it('reads red ink on yellow paper', async () => {
  const dot = { create: { width: 46, height: 26, channels: 3, background: '#e02020' } } as const;
  const at = (points: number) => Math.round(((points + 1) * 150) / 72);
  const marked = (await toSharp(await ballotWith(''))).toColourspace('srgb').composite([
    { input: dot, left: at(TARGETS[1].x), top: at(TARGETS[1].y) },
    { input: { create: { ...dot.create, background: '#fff0a0' } }, tile: true, blend: 'multiply' },
  ]);
  expect(await read(await marked.png({ compressionLevel: 0 }).toBuffer())).toEqual(VOTE);
});

const half = (file: Buffer) => file.subarray(0, file.length / 2);

it.each<[string, () => Promise<Buffer> | Buffer, RegExp]>([
  ['is empty', () => Buffer.alloc(0), /empty/],
  [
    'is no scan',
    () => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'),
    /not PNG, JPEG, TIFF or PDF/,
  ],
  ['is half a PNG', () => half(scans[0]), /cannot be opened/],
  [
    'is half a JPEG',
    async () => half(await sharp(scans[0]).resize(800).jpeg().toBuffer()),
    /cannot be opened/,
  ],
  ['is half a PDF', async () => half(await pdfOfScans()), /cut short/],
  ['is a single pixel', () => sharp(scans[0]).resize(1, 1).png().toBuffer(), /too small/],
  ['has too many bytes', () => Buffer.alloc(LIMITS.imageBytes + 1), /bytes; the limit/],
])('names the cause when a file %s', async (_, file, cause) => {
  expect(await read(await file())).toEqual({ result: 'unreadable', reason: expect.stringMatching(cause) });
});

it('refuses too many pixels before it decodes them', async () => {
  const jpeg = await sharp(scans[0]).jpeg().toBuffer();
  const frame = jpeg.indexOf(Buffer.from([0xff, 0xc0]));
  jpeg.writeUInt16BE(20_000, frame + 5);
  jpeg.writeUInt16BE(20_000, frame + 7);
  expect(await read(jpeg)).toEqual({
    result: 'unreadable',
    reason: expect.stringContaining('20000 × 20000 pixels'),
  });
});
