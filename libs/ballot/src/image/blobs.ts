import type { Rect, Size } from '../geometry';

const { floor, max, min } = Math;

/** Pixels that touch, by their indices, and the box around them. */
export interface Blob extends Rect {
  readonly pixels: readonly number[];
}

export function blobsOf({ width, height }: Size, isInk: (at: number) => boolean): Blob[] {
  const open = new Uint8Array(width * height);
  for (let at = 0; at < open.length; at++) if (isInk(at)) open[at] = 1;
  const blobs: Blob[] = [];
  for (let start = open.indexOf(1); start >= 0; start = open.indexOf(1, start)) {
    const pixels = [start];
    open[start] = 0;
    const top = floor(start / width);
    let [left, right, bottom] = [width, 0, top];
    for (const at of pixels) {
      const x = at % width;
      const y = (at - x) / width;
      left = min(left, x);
      right = max(right, x);
      bottom = max(bottom, y);
      for (let row = max(0, y - 1); row <= min(height - 1, y + 1); row++) {
        for (let column = max(0, x - 1); column <= min(width - 1, x + 1); column++) {
          if (open[row * width + column] === 1) pixels.push(row * width + column);
          open[row * width + column] = 0;
        }
      }
    }
    blobs.push({ pixels, x: left, y: top, width: right - left + 1, height: bottom - top + 1 });
  }
  return blobs;
}
