import type { Rect, Size } from '../geometry';
import { quantile, type Grey } from './grey';
import type { Mapping } from './homography';

// Looked up once: in a sandbox such as Jest's, a global costs more than the arithmetic on a pixel.
const { floor, max, round } = Math;

/** Pixels a point in a patch. */
export const DENSITY = 2;

/** A straightened part of a sheet, as darkness: 0 is paper and 1 is printed black. */
export interface Patch extends Size {
  readonly data: Float32Array;
}

/** A scan, where the sheet lies in it, and the grey levels of its paper and its print. */
export interface View {
  readonly page: Grey;
  readonly toPixel: Mapping;
  readonly paper: number;
  readonly ink: number;
}

/** What lies outside the scan is taken for paper, so print that is cut off is missed like print that is torn off. */
export function patchOf({ page, toPixel, paper, ink }: View, rect: Rect): Patch {
  const [width, height] = [round(rect.width * DENSITY), round(rect.height * DENSITY)];
  const data = new Float32Array(width * height);
  const pixels = page.data;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const at = toPixel({ x: rect.x + (column + 0.5) / DENSITY, y: rect.y + (row + 0.5) / DENSITY });
      const left = floor(at.x - 0.5);
      const top = floor(at.y - 0.5);
      if (!(left >= 0 && top >= 0 && left < page.width - 1 && top < page.height - 1)) continue;
      const across = at.x - 0.5 - left;
      const above = top * page.width + left;
      const below = above + page.width;
      const upper = pixels[above] + across * (pixels[above + 1] - pixels[above]);
      const lower = pixels[below] + across * (pixels[below + 1] - pixels[below]);
      data[row * width + column] = (paper - upper - (at.y - 0.5 - top) * (lower - upper)) / (paper - ink);
    }
  }
  return { width, height, data };
}

/** Darkness measured from `paper`, by default the patch's own median, which takes out shading. */
export function levelled(patch: Patch, paper: number = quantile(patch.data, 0.5)): Patch {
  return { ...patch, data: patch.data.map((value) => (value - paper) / max(0.2, 1 - paper)) };
}

/** The mean of each 3 × 3 pixels. */
export function smoothed({ width, height, data }: Patch): Patch {
  const means = new Float32Array(data.length);
  const three = (at: number): number => data[at - 1] + data[at] + data[at + 1];
  for (let row = 1; row < height - 1; row++) {
    for (let at = row * width + 1; at < (row + 1) * width - 1; at++) {
      means[at] = (three(at - width) + three(at) + three(at + width)) / 9;
    }
  }
  for (let row = 0; row < height; row++) {
    means[row * width] = means[row * width + 1];
    means[(row + 1) * width - 1] = means[(row + 1) * width - 2];
  }
  means.copyWithin(0, width, 2 * width).copyWithin(-width, -2 * width, -width);
  return { width, height, data: means };
}
