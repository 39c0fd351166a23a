import sharp, { type Sharp } from 'sharp';
import { openPdf, toGrey, toSharp, type Grey } from '#ballot';
import { normal, type Random } from '#election';
import type { Area } from '#protocol';

const { ceil, floor, max, min, round } = Math;

/** Sheets are printed and marked at this resolution unless they say otherwise, and then scanned at theirs. */
export const PRINT_DPI = 300;

export interface Sheet extends Grey {
  readonly dpi: number;
}

export interface Scan {
  readonly dpi: number;
  /** Degrees, 180 included. */
  readonly turn: number;
  readonly scale: number;
  /** The grey of the paper, and of what lies behind it. */
  readonly paper: number;
  readonly backing: number;
  /** Its standard deviation, in grey levels. */
  readonly noise: number;
  /** The quality of a JPEG; `null` gives a PNG. */
  readonly jpeg: number | null;
}

export const CLEAN_SCAN: Scan = {
  dpi: 150,
  turn: 0,
  scale: 1,
  paper: 255,
  backing: 255,
  noise: 0,
  jpeg: null,
};

export async function printed(pdf: Uint8Array, dpi: number): Promise<Sheet> {
  const document = await openPdf(pdf);
  const page = document.getPage(0);
  const { width, height, data } = await page.render({
    scale: dpi / 72,
    colorSpace: 'Gray',
    render: 'bitmap',
  });
  document.destroy();
  return { width, height, data, dpi };
}

/** The whole pixels of a sheet that a drawing may touch, found at a fraction of the cost of drawing all of it. */
async function extentOf(
  layer: (view: Area, shrink: number) => Sharp,
  { width, height }: Grey,
): Promise<Area> {
  const cell = 10;
  const [across, down] = [ceil(width / cell), ceil(height / cell)];
  const whole = { x: 0, y: 0, width: across * cell, height: down * cell };
  const rgba = await layer(whole, cell).toBuffer();
  let [left, top, right, bottom] = [across - 1, down - 1, 0, 0];
  for (let at = 0; at < across * down; at++) {
    if (rgba[4 * at + 3] === 0) continue;
    const [x, y] = [at % across, floor(at / across)];
    [left, top, right, bottom] = [min(left, x), min(top, y), max(right, x), max(bottom, y)];
  }
  const [x, y] = [left, top].map((it) => max(0, it - 1) * cell);
  const [toX, toY] = [min(width, (right + 2) * cell), min(height, (bottom + 2) * cell)];
  return { x, y, width: max(1, toX - x), height: max(1, toY - y) };
}

/** Draws SVG, in points, on a sheet. `darken` is ink, which leaves the print visible; `over` hides it. */
export async function drawnOn(
  sheet: Sheet,
  svg: string,
  blend: 'darken' | 'over' = 'darken',
): Promise<Sheet> {
  const layer = ({ x, y, width, height }: Area, shrink: number): Sharp => {
    const frame = `width="${width / shrink}" height="${height / shrink}" viewBox="${x} ${y} ${width} ${height}"`;
    const image = `<svg xmlns="http://www.w3.org/2000/svg" ${frame}><g transform="scale(${sheet.dpi / 72})">${svg}</g></svg>`;
    return sharp(Buffer.from(image)).ensureAlpha().raw();
  };
  const extent = await extentOf(layer, sheet);
  const rgba = await layer(extent, 1).toBuffer();
  const data = new Uint8Array(sheet.data);
  for (let from = 0, pixels = extent.width * extent.height; from < pixels; from++) {
    if (rgba[4 * from + 3] === 0) continue;
    const at = (extent.y + floor(from / extent.width)) * sheet.width + extent.x + (from % extent.width);
    const grey = blend === 'over' ? rgba[4 * from] : min(data[at], rgba[4 * from]);
    data[at] += ((grey - data[at]) * rgba[4 * from + 3]) / 255;
  }
  return { ...sheet, data };
}

/** The image keeps the paper's nominal size, so skew and scale push the margins out of it, as in a scanner. */
export async function scanned(sheet: Sheet, scan: Scan, random: Random): Promise<Buffer> {
  const [width, height] = [sheet.width, sheet.height].map((side) => round((side * scan.dpi) / sheet.dpi));
  const source = await toGrey((await toSharp(sheet)).resize(round(width * scan.scale)));
  const [cos, sin] = [Math.cos((scan.turn * Math.PI) / 180), Math.sin((scan.turn * Math.PI) / 180)];
  const grain = Float32Array.from({ length: 4096 }, () => normal(random) * scan.noise);
  // Millions of pixels each pick a grain, so the picks come from the cheapest of generators.
  let draw = floor(random() * 2 ** 32);
  const data = new Uint8ClampedArray(width * height);
  const { data: pixels, width: stride } = source;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const u = cos * (x - width / 2) + sin * (y - height / 2) + stride / 2;
      const v = cos * (y - height / 2) - sin * (x - width / 2) + source.height / 2;
      let grey = scan.backing;
      if (u >= 0 && v >= 0 && u < stride - 1 && v < source.height - 1) {
        const at = floor(v) * stride + floor(u);
        const across = u - floor(u);
        const upper = pixels[at] + across * (pixels[at + 1] - pixels[at]);
        const lower = pixels[at + stride] + across * (pixels[at + stride + 1] - pixels[at + stride]);
        grey = ((upper + (v - floor(v)) * (lower - upper)) * scan.paper) / 255;
      }
      draw = (draw * 1664525 + 1013904223) >>> 0;
      data[y * width + x] = grey + grain[draw >>> 20];
    }
  }
  const image = await toSharp({ width, height, data: new Uint8Array(data.buffer) });
  return (
    scan.jpeg === null ? image.png({ compressionLevel: 1 }) : image.jpeg({ quality: scan.jpeg })
  ).toBuffer();
}
