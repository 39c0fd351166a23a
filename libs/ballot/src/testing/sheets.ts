import sharp from 'sharp';
import { seededRandom } from '#election';
import { blankSheet as printedSheet } from '../../../../bench/sheets/generate';
import { CLEAN_SCAN, drawnOn, scanned, type Scan, type Sheet } from '../../../../bench/sheets/paper';
import { layoutOf, SheetReader, type Contest, type Grey, type Paper } from '..';
import { outlines } from '../print/typeset';

export { drawnOn };

/** Printed at the resolution of a clean scan, so that it can stand for one. */
export const blankSheet = (contest: Contest, paper: Paper, summary?: string) =>
  printedSheet(contest, paper, summary, CLEAN_SCAN.dpi);

export const CONTEST: Contest = {
  electionName: 'Town council',
  district: 'north',
  candidates: ['Alice Moreno', 'Zoë Müller', 'Олексій Ґудзь', '__proto__'],
};

export const TARGETS = layoutOf(CONTEST, 'a4').targets;

export function fill(index: number, colour = 'black') {
  const { x, y, width, height } = TARGETS[index];
  return `<ellipse cx="${x + width / 2}" cy="${y + height / 2}" rx="${width / 2}" ry="${height / 2}" fill="${colour}"/>`;
}

export const scan = (sheet: Sheet, changes: Partial<Scan> = {}) =>
  scanned(sheet, { ...CLEAN_SCAN, ...changes }, seededRandom(1));

export const ballotWith = async (svg: string) => drawnOn(await blankSheet(CONTEST, 'a4'), svg);

/** A page from another printer: lines of text, and no code. */
export function plainPage(lines: readonly string[], extra = '') {
  const text = lines.map((text, at) =>
    outlines({ text, x: 150, y: 200 + 90 * at, size: 40, weight: 'regular' }),
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1240" height="800">${text.join('')}${extra}</svg>`;
  return sharp(Buffer.from(svg)).flatten({ background: 'white' }).png().toBuffer();
}

/** A reader for one test file, which gives the only reading of a page or a file. */
export function useReader() {
  const reader = new SheetReader();
  afterAll(() => reader.close());
  const readAll = (image: Buffer, contest = CONTEST) => reader.read(image, contest);
  const read = async (image: Buffer | Grey, contest = CONTEST) => {
    if (!Buffer.isBuffer(image)) return reader.readPage(image, contest);
    const readings = await readAll(image, contest);
    expect(readings).toHaveLength(1);
    return readings[0];
  };
  return { read, readAll };
}
