import sharp from 'sharp';
import type { Form } from '../form';
import { grown, type Rect } from '../geometry';
import { blobsOf } from '../image/blobs';
import { DENSITY, levelled, patchOf, smoothed, type Patch, type View } from '../image/patch';
import { toGrey } from '../image/transform';
import { outlines, summaryName, typeset } from '../print/typeset';
import { unclear, type Reading } from './reading';

const { abs } = Math;

/** In pixels of a patch. The dot of an accent is several times as large. */
const SPECK = 6;
const DIFFERENCE = 0.62;

async function shapeOf(name: string, form: Form, { x, y }: Rect, { width, height }: Patch): Promise<Patch> {
  const letters = (typeset([summaryName(name)], form.summaryName) ?? []).map(outlines).join('');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <g transform="scale(${DENSITY}) translate(${-x} ${-y})">${letters}</g></svg>`;
  const { data } = await toGrey(sharp(Buffer.from(svg)).flatten({ background: 'white' }));
  return smoothed({ width, height, data: new Float32Array(data).map((value) => 1 - value / 255) });
}

/** No ink is missing from the shape, and none is added to it. */
function matches(scan: Patch, shape: Patch): boolean {
  const differs = (at: number): boolean => abs(scan.data[at] - shape.data[at]) > DIFFERENCE;
  return (
    shape.data.some((value) => value > 0.5) &&
    blobsOf(scan, differs).every(({ pixels }) => pixels.length <= SPECK)
  );
}

/**
 * Recognises the printed name by the shapes of its letters. The font and the place are known, so
 * this works in every script that prints, and tells apart names that differ by one accent.
 */
export async function readSummaryBallot(
  view: View,
  form: Form,
  candidates: readonly string[],
): Promise<Reading> {
  const field = grown(form.summaryName, 8);
  const scan = smoothed(levelled(patchOf(view, field)));
  const found: string[] = [];
  for (const name of candidates) {
    if (matches(scan, await shapeOf(name, form, field, scan))) found.push(name);
  }
  if (found.length === 1) return { result: 'vote', candidate: found[0] };
  return unclear(
    found.length === 0
      ? "the printed name is damaged, written over or no candidate's"
      : `the printed name could be ${found.join(' or ')}`,
  );
}
