import type { Rect } from '../geometry';
import { mapLevels, quantile, type Grey } from '../image/grey';
import { darkerThan, type Patch } from '../image/patch';
import { workingScale } from '../image/transform';
import { greyOf, resized, type Scope } from './opencv';

const { max, min, round } = Math;

/** A page at the working size, as darkness: 0 is paper and 255 is print. */
export type Ink = Grey;

/** Pixels a point, on A4 or Letter. */
export const INK_DENSITY = 2.85;

/** Pale print is strengthened by no more than this, or an empty page's grain would become print. */
const MOST_GAIN = 2.5;

/** Takes out the paper's tint and uneven light. Shading that is wider than any mark counts as paper. */
export function inkOf(scope: Scope, page: Grey): Ink {
  const { cv, mat, own } = scope;
  const scale = workingScale(page);
  const image = Math.abs(scale - 1) < 0.01 ? mat(page) : resized(scope, mat(page), scale);
  const paper = resized(scope, image, 1 / 8);
  cv.morphologyEx(paper, paper, cv.MORPH_CLOSE, own(cv.Mat.ones(15, 15, cv.CV_8U)));
  const darkest = max(1, 0.65 * quantile(paper.data, 0.9));
  paper.data.set(paper.data.map((value) => max(value, darkest)));
  const [papers, ink] = [mat(), mat()];
  cv.resize(paper, papers, image.size(), 0, 0, cv.INTER_LINEAR);
  cv.divide(image, papers, ink, 255);
  cv.bitwise_not(ink, ink);
  return greyOf(ink);
}

/** With its print at full darkness. The edges are left out of that, as they may show the scanner's backing. */
export function strengthened({ width, height, data }: Ink): Ink {
  const print: number[] = [];
  for (let row = round(0.08 * height); row < 0.92 * height; row += 3) {
    for (let at = round((row + 0.08) * width); at < (row + 0.92) * width; at += 3) {
      if (data[at] > 70) print.push(data[at]);
    }
  }
  const gain = print.length < 100 ? 1 : min(MOST_GAIN, 255 / quantile(print, 0.85));
  return mapLevels({ width, height, data }, (level) => min(255, level * gain));
}

/** `rect` is in whole pixels. What lies outside the page is paper. */
export function cut(ink: Ink, { x, y, width, height }: Rect): Patch {
  const data = new Float32Array(width * height);
  for (let row = max(0, -y); row < min(height, ink.height - y); row++) {
    for (let column = max(0, -x); column < min(width, ink.width - x); column++) {
      data[row * width + column] = ink.data[(y + row) * ink.width + x + column] / 255;
    }
  }
  return { width, height, data };
}

export function wholePixels({ x, y, width, height }: Rect): Rect {
  return { x: round(x), y: round(y), width: max(3, round(width)), height: max(3, round(height)) };
}

/** The part of a scan that lies over `rect` of its blank. A mark only adds ink, so it does not pull this aside. */
export function cutOver(scan: Ink, blank: Patch, rect: Rect, reach: number): Patch {
  const print = darkerThan(blank, 0.4);
  const stride = rect.width + 2 * reach;
  const places = print.map((at) => (at % rect.width) + ((at - (at % rect.width)) / rect.width) * stride);
  const wide = cut(scan, {
    x: rect.x - reach,
    y: rect.y - reach,
    width: stride,
    height: rect.height + 2 * reach,
  });
  let best = { cost: Infinity, x: 0, y: 0 };
  for (let y = -reach; y <= reach; y++) {
    for (let x = -reach; x <= reach; x++) {
      const offset = (y + reach) * stride + x + reach;
      let cost = 0.002 * (print.length + 1) * (x * x + y * y) ** 0.5;
      for (let k = 0; k < print.length; k++)
        cost += max(0, blank.data[print[k]] - wide.data[places[k] + offset]);
      if (cost < best.cost) best = { cost, x, y };
    }
  }
  return cut(scan, { ...rect, x: rect.x + best.x, y: rect.y + best.y });
}
