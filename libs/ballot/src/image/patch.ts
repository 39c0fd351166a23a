import type { Point, Rect, Size } from '../geometry';
import { quantile, type Grey } from './grey';
import type { Mapping } from './homography';

// Looked up once: in a sandbox such as Jest's, a global costs more than the arithmetic on a pixel.
const { floor, max, min, round } = Math;

/** Pixels a point in a patch. */
export const DENSITY = 2;

/** Pixels of a row over which a mapping is as good as straight. */
const STRETCH = 32;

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
  const { data: pixels, width: stride, height: rows } = page;
  const placeOf = (column: number, row: number): Point =>
    toPixel({ x: rect.x + (column + 0.5) / DENSITY, y: rect.y + (row + 0.5) / DENSITY });
  for (let row = 0; row < height; row++) {
    for (let start = 0, from = placeOf(0, row); start < width; start += STRETCH) {
      const to = placeOf(start + STRETCH, row);
      const [stepX, stepY] = [(to.x - from.x) / STRETCH, (to.y - from.y) / STRETCH];
      for (let step = 0, steps = min(STRETCH, width - start); step < steps; step++) {
        const x = from.x - 0.5 + step * stepX;
        const y = from.y - 0.5 + step * stepY;
        const left = floor(x);
        const top = floor(y);
        if (!(left >= 0 && top >= 0 && left < stride - 1 && top < rows - 1)) continue;
        const above = top * stride + left;
        const below = above + stride;
        const upper = pixels[above] + (x - left) * (pixels[above + 1] - pixels[above]);
        const lower = pixels[below] + (x - left) * (pixels[below + 1] - pixels[below]);
        data[row * width + start + step] = (paper - upper - (y - top) * (lower - upper)) / (paper - ink);
      }
      from = to;
    }
  }
  return { width, height, data };
}

/** Darkness measured from `paper`, by default the patch's own median, which takes out shading. */
export function levelled(patch: Patch, paper: number = quantile(patch.data, 0.5)): Patch {
  const [data, range] = [new Float32Array(patch.data), max(0.2, 1 - paper)];
  for (let at = 0; at < data.length; at++) data[at] = (data[at] - paper) / range;
  return { ...patch, data };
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

/** The indices of such pixels. */
export function darkerThan({ data }: Patch, darkness: number): number[] {
  const pixels: number[] = [];
  for (let at = 0; at < data.length; at++) if (data[at] > darkness) pixels.push(at);
  return pixels;
}
