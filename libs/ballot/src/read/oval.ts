import { OVAL, type Row } from '../form';
import { around, grown } from '../geometry';
import { DENSITY, levelled, patchOf, type Patch, type View } from '../image/patch';
import { quantile } from '../image/grey';
import { judgeMark, type Mark } from './mark';

const { floor } = Math;

/** Points on each side of the printed line that its blur may darken. */
const BLUR = 2.1;
const RADIUS = { x: (OVAL.width - OVAL.line) / 2, y: (OVAL.height - OVAL.line) / 2 };
const LINE = Array.from({ length: 32 }, (_, step) => ({
  x: RADIUS.x * Math.cos((step * Math.PI) / 16),
  y: RADIUS.y * Math.sin((step * Math.PI) / 16),
}));
const NUDGES = [0, -0.5, 0.5].flatMap((x) => [0, -0.5, 0.5].map((y) => ({ x, y })));

function darknessAt({ width, height, data }: Patch, x: number, y: number): number {
  return data[floor(height / 2 + y * DENSITY) * width + floor(width / 2 + x * DENSITY)];
}

function isWhole(patch: Patch): boolean {
  const gaps = LINE.filter(({ x, y }) => NUDGES.every((by) => darknessAt(patch, x + by.x, y + by.y) < 0.3));
  return gaps.length <= 1;
}

function printedLine({ width, height }: Patch): Uint8Array {
  return new Uint8Array(width * height).map((_, at) => {
    const x = ((at % width) + 0.5 - width / 2) / DENSITY;
    const y = (floor(at / width) + 0.5 - height / 2) / DENSITY;
    const within = (margin: number): boolean =>
      (x / (RADIUS.x + margin)) ** 2 + (y / (RADIUS.y + margin)) ** 2 < 1;
    return within(BLUR) && !within(-BLUR) ? 1 : 0;
  });
}

/** An oval of a ballot with a code, whose print is known without a blank. */
export function readOval(view: View, { gutter }: Row): Mark {
  const scan = patchOf(view, grown(gutter, -2.5));
  const size = { width: OVAL.width * DENSITY, height: OVAL.height * DENSITY };
  const target = around({ x: scan.width / 2, y: scan.height / 2 }, size);
  const mark = judgeMark({ scan, printed: printedLine(scan), target, neighbours: [], density: DENSITY });
  return mark.state === 'damaged' || isWhole(levelled(scan, quantile(scan.data, 0.25)))
    ? mark
    : { state: 'damaged', why: 'a missing or covered oval' };
}
