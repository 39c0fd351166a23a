import { PDFDocument } from 'pdf-lib';
import sharp, { type Sharp } from 'sharp';
import { LIMITS } from '#election';
import { ballotWith, fill, scan, TARGETS, useReader } from '../testing/sheets';

const { read, readAll } = useReader();
const VOTES = [
  { result: 'vote', candidate: 'Alice Moreno' },
  { result: 'vote', candidate: 'Zoë Müller' },
];
let scans: Buffer[];

beforeAll(async () => {
  scans = [await scan(await ballotWith(fill(0))), await scan(await ballotWith(fill(1)))];
});

async function pdfOfScans() {
  const pdf = await PDFDocument.create();
  for (const image of scans)
    pdf.addPage([595, 842]).drawImage(await pdf.embedPng(image), { width: 595, height: 842 });
  return Buffer.from(await pdf.save());
}

it.each<[string, (image: Sharp) => Sharp]>([
  [
    'a 1-bit fax TIFF',
    (image) => image.threshold().toColourspace('b-w').tiff({ compression: 'ccittfax4', bitdepth: 1 }),
  ],
  ['a 16-bit grey PNG', (image) => image.toColourspace('grey16').png()],
  ['a 16-bit colour PNG with alpha', (image) => image.ensureAlpha().toColourspace('rgb16').png()],
  ['a PNG with a palette', (image) => image.png({ palette: true, colours: 4, effort: 1 })],
  ['a CMYK JPEG', (image) => image.toColourspace('cmyk').jpeg()],
  ['a JPEG that EXIF turns and mirrors', (image) => image.flop().withMetadata({ orientation: 2 }).jpeg()],
])('reads %s', async (_, save) => {
  expect(await read(await save(sharp(scans[0])).toBuffer())).toEqual(VOTES[0]);
});

it('takes transparency for paper', async () => {
  const { data, info } = await sharp(scans[0])
    .greyscale()
    .negate()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const black = sharp({
    create: { width: info.width, height: info.height, channels: 3, background: 'black' },
  });
  expect(await read(await black.joinChannel(data, { raw: info }).png().toBuffer())).toEqual(VOTES[0]);
});

it('reads red ink on yellow paper', async () => {
  const dot = { create: { width: 46, height: 26, channels: 3, background: '#e02020' } } as const;
  const at = (points: number) => Math.round(((points + 1) * 150) / 72);
  const marked = await sharp(await scan(await ballotWith('')))
    .toColourspace('srgb')
    .composite([
      { input: dot, left: at(TARGETS[1].x), top: at(TARGETS[1].y) },
      { input: { create: { ...dot.create, background: '#fff0a0' } }, tile: true, blend: 'multiply' },
    ]);
  expect(await read(await marked.png().toBuffer())).toEqual(VOTES[1]);
});

it('reads every page of a PDF and of a TIFF', async () => {
  expect(await readAll(await pdfOfScans())).toEqual(VOTES);
  expect(
    await readAll(
      await sharp(scans, { join: { animated: true } })
        .tiff()
        .toBuffer(),
    ),
  ).toEqual(VOTES);
});

it.each<[string, () => Promise<Buffer> | Buffer, RegExp]>([
  ['is empty', () => Buffer.alloc(0), /empty/],
  [
    'is no scan',
    () => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'),
    /not PNG, JPEG, TIFF or PDF/,
  ],
  ['is half a PNG', () => scans[0].subarray(0, scans[0].length / 2), /cannot be opened/],
  [
    'is half a JPEG',
    async () => (await sharp(scans[0]).jpeg().toBuffer()).subarray(0, 30_000),
    /cannot be opened/,
  ],
  ['is half a PDF', async () => (await pdfOfScans()).subarray(0, 30_000), /cut short/],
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
