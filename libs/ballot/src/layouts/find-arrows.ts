import { centreOf, type Rect } from '../geometry';
import { blobsOf, type Blob } from '../image/blobs';
import type { Ink } from '../match/ink';

const { abs, max, round } = Math;

/** In pixels: an arrow's head or tail, and the gap between them. */
const PART = { low: 8, high: 50, short: 15, long: 130 };
const GAP = { least: 20, most: 130 };
const SOLID = 150;

/** How much ink each of a blob's columns has. */
function profileOf({ pixels, x, width }: Blob, stride: number): number[] {
  const columns = Array<number>(width).fill(0);
  for (const at of pixels) columns[(at % stride) - x]++;
  return columns;
}

/** `profile` runs from the gap outwards: a shaft as thick as the tail, then barbs, then a point. */
function isHead(profile: readonly number[], tail: number): boolean {
  const [shaft, barbs, point] = [profile[2], max(...profile), profile[profile.length - 2]];
  return point < 0.4 * barbs && barbs > 1.3 * tail && shaft > 0.6 * tail;
}

/** The gaps that a voter draws a line across, to join the head of an arrow to its tail. */
export function arrowGapsIn(ink: Ink): Rect[] {
  const { width: stride, data } = ink;
  const parts = blobsOf(ink, (at) => data[at] > SOLID).filter(
    ({ width, height, area }) =>
      height >= PART.low &&
      height <= PART.high &&
      width >= max(PART.short, height) &&
      width <= PART.long &&
      area > 0.45 * width * height,
  );
  return parts.flatMap((left) => {
    const [x, y] = [left.x + left.width, centreOf(left).y];
    let width = 1;
    while (width <= GAP.most && data[round(y) * stride + x + width] <= SOLID) width++;
    const right = parts.find((it) => abs(it.x - x - width) <= 4 && abs(centreOf(it).y - y) <= 3);
    if (!right || width < GAP.least) return [];
    const [before, after] = [profileOf(left, stride).reverse(), profileOf(right, stride)];
    const height = max(left.height, right.height);
    return isHead(before, after[2]) || isHead(after, before[2])
      ? { x, y: y - height / 2, width, height }
      : [];
  });
}
