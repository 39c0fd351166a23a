import sharp from 'sharp';
import { openPdf, toGrey, toSharp, type Grey } from '#ballot';
import { normal, type Random } from '#election';

const { floor, min, round } = Math;

/** Sheets are printed and marked at this resolution, and then scanned at theirs. */
export const PRINT_DPI = 300;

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

export async function printed(pdf: Uint8Array, side: number = 0): Promise<Grey> {
  const document = await openPdf(pdf);
  const page = await document
    .getPage(side)
    .render({ scale: PRINT_DPI / 72, colorSpace: 'Gray', render: 'bitmap' });
  document.destroy();
  return page;
}

/** Draws SVG, in points, on a sheet. `darken` is ink, which leaves the print visible; `over` hides it. */
export async function drawnOn(sheet: Grey, svg: string, blend: 'darken' | 'over' = 'darken'): Promise<Grey> {
  const { width, height } = sheet;
  const layer = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><g transform="scale(${PRINT_DPI / 72})">${svg}</g></svg>`;
  const rgba = await sharp(Buffer.from(layer)).ensureAlpha().raw().toBuffer();
  const data = new Uint8Array(sheet.data);
  for (let at = 0; at < data.length; at++) {
    if (rgba[4 * at + 3] === 0) continue;
    const grey = blend === 'over' ? rgba[4 * at] : min(data[at], rgba[4 * at]);
    data[at] += ((grey - data[at]) * rgba[4 * at + 3]) / 255;
  }
  return { width, height, data };
}

/** The image keeps the paper's nominal size, so skew and scale push the margins out of it, as in a scanner. */
export async function scanned(sheet: Grey, scan: Scan, random: Random): Promise<Buffer> {
  const [width, height] = [sheet.width, sheet.height].map((side) => round((side * scan.dpi) / PRINT_DPI));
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
