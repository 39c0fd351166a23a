import type { Contest } from '../code';
import { centreOf, contains, grown, type Rect } from '../geometry';
import { blobsOf, type Blob } from '../image/blobs';
import { mapLevels, quantile, sampleOf, type Grey } from '../image/grey';
import { toGrey, toSharp } from '../image/transform';
import { findName } from './name-match';
import type { TextLine } from './ocr';
import { EMPTY_PAGE, unreadable, type Reading } from './reading';

const { floor, max, min, round } = Math;

export type Recognise = (page: Grey) => Promise<TextLine[]>;

const LEAST_CONFIDENCE = 80;
/** A summary is a few lines; a page with more pieces of ink than this is not worth the time of OCR. */
const MOST_BLOBS = 1500;
/** So many alignment marks show a ballot before any text is read. */
const MARKS_OF_A_BALLOT = 12;
const TORN_CODE = 'it is a ballot whose code is torn or spoilt';
/** In pixels. No letter is so small. */
const DUST = 7;

/** The page with white paper and black print, or `null` if nothing is on it. */
function stretched(page: Grey): Grey | null {
  const paper = quantile(sampleOf(page.data, 97), 0.5);
  let ink = 255;
  for (let at = 0; at < page.data.length; at++) ink = min(ink, page.data[at]);
  if (paper - ink < 60) return null;
  const gain = 255 / (0.85 * (paper - ink));
  return mapLevels(page, (value) => min(255, (value - ink) * gain));
}

function inkOf(page: Grey): Blob[] {
  return blobsOf(page, (at) => page.data[at] < 170).filter(({ area }) => area > 12);
}

function isAlignmentMark({ area, width, height }: Blob, letter: number): boolean {
  const [short, long] = [min(width, height), max(width, height)];
  return area > 0.8 * width * height && long < 2.6 * short && long > 0.8 * letter;
}

function covers(rect: Rect, blob: Rect): boolean {
  return contains(rect, centreOf(blob));
}

function erased(page: Grey, blobs: readonly Blob[]): Grey {
  const data = new Uint8Array(page.data);
  for (const { pixels } of blobs) for (const at of pixels) data[at] = 255;
  return { ...page, data };
}

/** What shows behind a skewed sheet. */
function isBacking({ x, y, width, height }: Blob, page: Grey): boolean {
  const atEdge = x === 0 || y === 0 || x + width === page.width || y + height === page.height;
  return atEdge && (width > page.width / 4 || height > page.height / 2);
}

/** OCR can pass over a short line, which might be a second name, so what it leaves is offered to it again. */
async function allLines(page: Grey, recognise: Recognise): Promise<TextLine[]> {
  const ink = blobsOf(page, (at) => page.data[at] < 235);
  const backing = ink.filter((blob) => isBacking(blob, page));
  const lines = await recognise(erased(page, backing));
  const words = lines.flatMap((line) => line.words);
  const rest = erased(page, [...backing, ...ink.filter((blob) => words.some((word) => covers(word, blob)))]);
  return inkOf(rest).length === 0 ? lines : [...lines, ...(await recognise(rest))];
}

/** Why the ink around a name is not that of a whole page with just that name. OCR passes over what is not text. */
function doubtAbout({ words }: TextLine, page: Grey): string | null {
  const ink = inkOf(page);
  const letter = quantile(
    words.map((word) => word.height),
    0.5,
  );
  const [first, last] = [words[0], words[words.length - 1]];
  const middle = (centreOf(first).y + centreOf(last).y) / 2;
  if (first.x < letter || last.x + last.width > page.width - letter) return 'the name may be cut off';
  const others = ink.filter((blob) => !words.some((word) => covers(grown(word, letter / 4), blob)));
  if (others.filter((blob) => isAlignmentMark(blob, letter)).length >= 2) return TORN_CODE;
  const band = { x: 0, y: middle - letter, width: page.width, height: 2 * letter };
  const isLarge = ({ width, height }: Blob): boolean => max(width, height) > letter / 2;
  const isFrame = ({ height }: Blob): boolean => height > page.height / 2;
  if (others.some((blob) => isLarge(blob) && !isFrame(blob) && covers(band, blob)))
    return 'there is a mark beside the name';
  const under = round(first.x + first.width / 2);
  const ruled = (side: number): boolean =>
    ink.some(
      ({ width, pixels }) =>
        width > 6 * letter &&
        pixels.some((at) => {
          const distance = side * (floor(at / page.width) - middle);
          return at % page.width === under && distance > letter / 2 && distance < 3.5 * letter;
        }),
    );
  return ruled(-1) && ruled(1) ? 'the name stands in a row, as on a piece of a ballot' : null;
}

/** Reads a page without a code: a summary that another machine printed. */
export async function readPlainPage(scan: Grey, contest: Contest, recognise: Recognise): Promise<Reading> {
  const upright = stretched(scan);
  const pieces = upright ? inkOf(upright) : [];
  const isPrint = (blob: Blob): boolean => max(blob.width, blob.height) > DUST && !isBacking(blob, scan);
  if (!upright || !pieces.some(isPrint)) return unreadable(EMPTY_PAGE);
  if (pieces.length > MOST_BLOBS) return unreadable("it has no ballot's code");
  if (pieces.filter((it) => isAlignmentMark(it, scan.width / 80)).length >= MARKS_OF_A_BALLOT)
    return unreadable(TORN_CODE);
  const readings = [];
  for (const page of [upright, await toGrey((await toSharp(upright)).rotate(180))]) {
    const lines = await allLines(page, recognise);
    const legible = lines.reduce((sum, line) => sum + (line.confidence - 50) * line.text.length, 0);
    readings.push({ page, lines, legible });
  }
  const [{ page, lines }] = readings.sort((a, b) => b.legible - a.legible);
  const name = findName(
    lines.map((line) => line.text),
    contest,
  );
  if (!name.ok) return unreadable(name.error);
  const { candidate, line, delicate } = name.value;
  if (delicate && lines[line].confidence < LEAST_CONFIDENCE) {
    return unreadable('the printed name is hard to read');
  }
  const doubt = doubtAbout(lines[line], page);
  return doubt === null ? { result: 'vote', candidate } : unreadable(doubt);
}
