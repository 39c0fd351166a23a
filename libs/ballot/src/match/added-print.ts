import { around, centreOf, contains, grown, isAlike, type Rect } from '../geometry';
import { mean } from '../image/grey';
import type { Patch } from '../image/patch';
import type { Blank } from './blank';
import { glyphsOf } from './glyphs';
import { cut, cutOver, wholePixels, type Ink } from './ink';

/** How far a scan's print may lie from the blank's, in pixels. */
const SLACK = 3;
/** Fewer letters on a line may be a voter's strokes. */
const LEAST_LETTERS = 3;
const SAME_SHAPE = 0.7;

/** The scan, without the dark ink that the blank has too. */
function addedTo(blank: Ink, scan: Ink): Ink {
  const { width, height, data: printed } = blank;
  const steps = [0, -1, 1, -SLACK, SLACK];
  const nearby = steps.flatMap((down) => steps.map((across) => down * width + across));
  const isPrinted = (at: number): boolean =>
    printed[at] > 70 || nearby.some((step) => printed[at + step] > 70);
  const data = new Uint8Array(scan.data);
  for (let at = 0; at < data.length; at++) if (data[at] > 120 && isPrinted(at)) data[at] = 0;
  return { width, height, data };
}

function correlation({ data: ours }: Patch, { data: theirs }: Patch): number {
  const covariance = (a: Float32Array, b: Float32Array): number =>
    mean([...a].map((value, at) => value * b[at])) - mean([...a]) * mean([...b]);
  return covariance(ours, theirs) / Math.sqrt(covariance(ours, ours) * covariance(theirs, theirs));
}

/** Whether some ink looks like one of the blank's targets, as neither handwriting nor bleed-through does. */
function isEmptyTarget({ ink, places }: Blank, scan: Ink, glyph: Rect): boolean {
  const model = places.find(({ rect }) => isAlike(rect, glyph));
  if (!model) return false;
  const window = wholePixels(grown(model.rect, SLACK));
  const printed = cut(ink, window);
  const there = wholePixels(around(centreOf(glyph), window));
  return correlation(printed, cutOver(scan, printed, there, SLACK)) > SAME_SHAPE;
}

/**
 * Whether a scan has a choice that its blank lacks: a name in the row after a contest's last, or beside an empty
 * target anywhere. Such a page has all of the blank's print, and a vote for that choice would be read as none.
 */
export function hasAddedChoice(blank: Blank, scan: Ink): boolean {
  const { ink, nextRows, ignored } = blank;
  const glyphs = glyphsOf(addedTo(ink, scan)).filter(
    (it) => !ignored.some((area) => contains(area, centreOf(it))),
  );
  const letters = glyphs.filter(({ isTypeset }) => isTypeset).map(centreOf);
  const besideTargets = glyphs
    .filter((glyph) => !glyph.isTypeset && isEmptyTarget(blank, scan, glyph))
    .map((glyph) => grown(glyph, ink.width, 12));
  return [...nextRows, ...besideTargets].some(
    (row) => letters.filter((letter) => contains(row, letter)).length >= LEAST_LETTERS,
  );
}
