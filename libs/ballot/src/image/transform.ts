import type { Sharp } from 'sharp';
import { LIMITS } from '#election';
import type { Size } from '../geometry';
import type { Grey } from './grey';

/** About 200 dpi on A4. More pixels read no better, and take longer. */
const PIXELS = 4_000_000;

/** The factor that gives a page the pixels that it is read at. */
export function workingScale({ width, height }: Size): number {
  return Math.sqrt(PIXELS / (width * height));
}

/** Channels count alike, so that red ink is as dark as blue. */
export async function toGrey(image: Sharp): Promise<Grey> {
  const { data, info } = await image.raw({ depth: 'uchar' }).toBuffer({ resolveWithObject: true });
  const { width, height, channels } = info;
  if (channels === 1) return { width, height, data };
  const grey = new Uint8Array(width * height);
  for (let at = 0, from = 0; at < grey.length; at++, from += channels) {
    grey[at] = (data[from] + data[from + 1] + data[from + 2]) / 3;
  }
  return { width, height, data: grey };
}

export async function toSharp({ width, height, data }: Grey): Promise<Sharp> {
  const { default: sharp } = await import('sharp');
  return sharp(data, { raw: { width, height, channels: 1 } }).toColourspace('b-w');
}

export async function despeckled(page: Grey): Promise<Grey> {
  return toGrey((await toSharp(page)).median(3).blur(0.8));
}

function sideBySide(pages: readonly Grey[]): Grey {
  const width = pages.reduce((sum, page) => sum + page.width, 0);
  const height = Math.max(...pages.map((page) => page.height));
  const data = new Uint8Array(width * height).fill(255);
  let left = 0;
  for (const page of pages) {
    for (let row = 0; row < page.height; row++) {
      data.set(page.data.subarray(row * page.width, (row + 1) * page.width), row * width + left);
    }
    left += page.width;
  }
  return { width, height, data };
}

/** A JPEG of a sheet's sides for a person to read, whose base64 fits the limit on a sheet's image. */
export async function previewOf(...sides: readonly Grey[]): Promise<Buffer> {
  const page = sideBySide(sides);
  for (let side = 800 + 800 * sides.length; ; side = Math.round(side * 0.75)) {
    const image = (await toSharp(page)).resize(side, side, { fit: 'inside', withoutEnlargement: true });
    const jpeg = await image.jpeg({ quality: 80 }).toBuffer();
    if ((jpeg.length * 4) / 3 < LIMITS.sheetImageBytes) return jpeg;
  }
}
