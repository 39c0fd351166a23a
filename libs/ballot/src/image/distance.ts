import type { Size } from '../geometry';

const { min, SQRT2 } = Math;

/** For each pixel, about how far the nearest one of a set is. */
export function distancesTo({ width, height }: Size, isIn: (at: number) => boolean): Float32Array {
  const far = new Float32Array(width * height);
  for (let at = 0; at < far.length; at++) far[at] = isIn(at) ? 0 : width + height;
  for (const step of [1, -1]) {
    for (let count = 0; count < far.length; count++) {
      const at = step > 0 ? count : far.length - 1 - count;
      const column = count % width;
      const before = at - step * width;
      if (column > 0) far[at] = min(far[at], far[at - step] + 1);
      if (count < width) continue;
      far[at] = min(far[at], far[before] + 1);
      if (column > 0) far[at] = min(far[at], far[before - step] + SQRT2);
      if (column < width - 1) far[at] = min(far[at], far[before + step] + SQRT2);
    }
  }
  return far;
}
