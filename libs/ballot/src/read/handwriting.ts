import type { Form, Row } from '../form';
import { grown, type Rect } from '../geometry';
import { blobsOf, type Blob } from '../image/blobs';
import { DENSITY, levelled, patchOf, smoothed, type View } from '../image/patch';

/** In pixels of a patch: more than dust, than any printed letter, and than any printed space. */
const DUST = 6 * DENSITY;
const LETTER = 20 * DENSITY;
const SPACE = 12 * DENSITY;

function inkIn(view: View, rect: Rect, darkness: number): Blob[] {
  const patch = smoothed(levelled(patchOf(view, rect)));
  return blobsOf(patch, (at) => patch.data[at] > darkness);
}

function isStroke({ width, height }: Blob): boolean {
  return Math.max(width, height) > DUST;
}

/** Print starts at the left and runs on without a gap; anything else in a label was added by hand. */
function isWrittenOn(view: View, label: Rect): boolean {
  let end = 0;
  for (const blob of inkIn(view, grown(label, 0, -0.5), 0.25).sort((a, b) => a.x - b.x)) {
    if (blob.x > end + SPACE) {
      if (isStroke(blob)) return true;
    } else end = Math.max(end, blob.x + blob.width);
  }
  return inkIn(view, grown(label, 0, -0.5), 0.45).some((blob) => blob.height > LETTER);
}

/** Whether a voter ringed or ticked a name, or wrote below the list. */
export function hasHandwriting(view: View, { body }: Form, rows: readonly Row[]): boolean {
  const y = Math.max(...rows.map(({ cell }) => cell.y + cell.height)) + 4;
  const below = { ...body, y, height: body.y + body.height - y };
  if (rows.some(({ label }) => isWrittenOn(view, label))) return true;
  return below.height > 10 && inkIn(view, below, 0.3).some(isStroke);
}
