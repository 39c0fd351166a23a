import { centreOf, type Rect } from '../geometry';
import { blobsOf, type Blob } from '../image/blobs';
import type { Ink } from './ink';

const { abs, floor, max, min } = Math;

/** A letter of the blank, or a letter-sized piece of something larger. */
export interface Glyph extends Rect {
  /** It stands on one line with others, as neither dust nor handwriting does. */
  readonly isTypeset: boolean;
}

/** In pixels. */
const LEAST_AREA = 20;
const LETTER = { least: 8, most: 70 };
const PIECE = 36;

/** Letters that run together, and white letters on black, are one blob. */
function piecesOf(blob: Blob, stride: number): Rect[] {
  if (max(blob.width, blob.height) <= LETTER.most) return [blob];
  const cells = new Map<number, { left: number; right: number; top: number; bottom: number }>();
  for (const at of blob.pixels) {
    const x = at % stride;
    const y = (at - x) / stride;
    const key = (blob.height <= LETTER.most ? 0 : floor(y / PIECE)) * stride + floor(x / PIECE);
    const cell = cells.get(key) ?? { left: x, right: x, top: y, bottom: y };
    cell.left = min(cell.left, x);
    cell.right = max(cell.right, x);
    cell.top = min(cell.top, y);
    cell.bottom = max(cell.bottom, y);
    cells.set(key, cell);
  }
  return [...cells.values()].map(({ left, right, top, bottom }) => ({
    x: left,
    y: top,
    width: right - left + 1,
    height: bottom - top + 1,
  }));
}

export function glyphsOf(blank: Ink): Glyph[] {
  const pieces = blobsOf(blank, (at) => blank.data[at] > 120)
    .filter(({ area }) => area >= LEAST_AREA)
    .flatMap((blob) =>
      piecesOf(blob, blank.width).map(({ x, y, width, height }) => ({
        rect: { x, y, width, height },
        isLetter: height >= LETTER.least && blob.height <= LETTER.most,
      })),
    );
  const byBaseline = new Map<number, Rect[]>();
  for (const { rect, isLetter } of pieces) {
    const baseline = rect.y + rect.height;
    if (isLetter) byBaseline.set(baseline, [...(byBaseline.get(baseline) ?? []), rect]);
  }
  const inLine = (rect: Rect): number =>
    [-1, 0, 1]
      .flatMap((step) => byBaseline.get(rect.y + rect.height + step) ?? [])
      .filter((other) => abs(centreOf(other).x - centreOf(rect).x) < 4 * min(rect.height, 25)).length;
  return pieces.map(({ rect, isLetter }) => ({ ...rect, isTypeset: isLetter && inLine(rect) >= 3 }));
}
