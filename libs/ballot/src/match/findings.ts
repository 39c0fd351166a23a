import { centreOf, contains, grown, sideOf, type Point, type Rect } from '../geometry';
import { blobsOf } from '../image/blobs';
import { distancesTo } from '../image/distance';
import { quantile } from '../image/grey';
import { smoothed, type Patch } from '../image/patch';
import type { Finding } from '../read/contest';
import { judgeMark, type Mark } from '../read/mark';
import type { Blank, Place } from './blank';
import { cut, cutOver, INK_DENSITY, wholePixels, type Ink } from './ink';
import { unshaded } from './shading';

const { abs, floor, max, min } = Math;

/** Darkness over the paper's from which the blank has print. */
const PRINT = 0.2;
/** In pixels: handwriting is at least this long, where bleed-through and the tail of a tick are not. */
const WRITING = 28 * INK_DENSITY;

function paperOf({ data }: Patch): number {
  return quantile(
    data.filter((_, at) => at % 13 === 0),
    0.5,
  );
}

/** The blank's print, and the `blur` pixels around it. */
function printedIn(blank: Patch, blur: number): Uint8Array {
  const smooth = smoothed(blank).data;
  const level = paperOf(blank) + PRINT;
  const distances = distancesTo(blank, (at) => smooth[at] > level - PRINT / 2 && blank.data[at] > level);
  return new Uint8Array(distances.length).map((_, at) => (distances[at] <= blur ? 1 : 0));
}

function pointAt({ width }: Patch, at: number): Point {
  return { x: at % width, y: floor(at / width) };
}

/** The mark at a target, and the share of the target's printed line that the scan shows. */
function inspect(
  { ink, places }: Blank,
  place: Place,
  scan: Ink,
  blur: number,
): { mark: Mark; line: number } {
  const window = wholePixels(grown(place.rect, min(60, sideOf(place.rect))));
  const local = (rect: Rect): Rect => ({ ...rect, x: rect.x - window.x, y: rect.y - window.y });
  const print = cut(ink, window);
  const [blank, patch] = unshaded(print, cutOver(scan, print, window, 4));
  const target = local(place.rect);
  const printIn = (area: Rect): number[] =>
    [...blank.data.keys()].filter((at) => blank.data[at] > 0.45 && contains(area, pointAt(blank, at)));
  const line = printIn(grown(target, 2));
  const steps = [0, 1, -1, blank.width, -blank.width];
  const shown = line.filter((at) => steps.some((step) => patch.data[at + step] > 0.15));
  const reach = grown(window, place.rect.width, place.rect.height);
  const neighbours = places.filter((it) => it !== place && contains(reach, centreOf(it.rect)));
  const mark = judgeMark({
    scan: patch,
    printed: printedIn(blank, blur),
    target,
    neighbours: neighbours.map(({ rect }) => local(rect)),
    density: INK_DENSITY,
    isGap: line.length > 0 && printIn(grown(target, -0.3 * target.width, 4)).length === 0,
  });
  return { mark, line: line.length === 0 ? 1 : shown.length / line.length };
}

/** Whether a name is ringed or struck out, or written in. */
function isWrittenIn({ ink, places }: Blank, { row }: Place, scan: Ink, blur: number): boolean {
  const window = wholePixels(row);
  const [blank, patch] = [cut(ink, window), cut(scan, window)];
  let added = 0;
  for (let at = 0; at < patch.data.length; at++) if (patch.data[at] - blank.data[at] > 0.4) added++;
  if (added < WRITING) return false;
  const printed = printedIn(blank, blur + 1);
  const level = paperOf(patch) + 0.3;
  const smooth = smoothed(patch).data;
  const marks = places
    .filter(({ rect }) => abs(rect.y - row.y) < 3 * row.height)
    .map(({ rect }) => grown({ ...rect, x: rect.x - window.x, y: rect.y - window.y }, 0.7 * sideOf(rect)));
  const strokes = blobsOf(patch, (at) => !printed[at] && smooth[at] > level).filter(
    // Bleed-through is a blot, which fills much of its box and is no thinner than a letter.
    ({ width, height, pixels }) => max(width, height) > 8 && pixels.length < 7 * (width + height),
  );
  const points = strokes.flatMap(({ pixels }) => pixels.map((at) => pointAt(patch, at)));
  const away = points.filter((point) => !marks.some((mark) => contains(mark, point)));
  return new Set(away.map(({ x }) => x)).size > WRITING;
}

/** Judges every target of a scan that lies over its blank. `blur` is how far the scan smears print, in pixels. */
export function findingsOf(blank: Blank, scan: Ink, blur: number): Finding[] {
  const seen = blank.places.map((place) => inspect(blank, place, scan, blur));
  // Some makers print the ovals in a colour that scanners drop, so a line is missed only where the others show.
  const usual = quantile(
    seen.filter(({ mark }) => mark.state === 'empty').map(({ line }) => line),
    0.5,
  );
  const written = new Map<string, boolean>();
  return blank.places.map((place, at) => {
    const { mark, line } = seen[at];
    const key = JSON.stringify(wholePixels(place.row));
    if (!written.has(key)) written.set(key, isWrittenIn(blank, place, scan, blur));
    return {
      target: place.target,
      mark: line < 0.6 * usual - 0.1 ? { state: 'damaged', why: 'a missing or covered target' } : mark,
      isWrittenBeside: written.get(key),
    };
  });
}
