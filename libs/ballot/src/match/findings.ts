import { centreOf, contains, grown, sideOf, type Point, type Rect } from '../geometry';
import { blobsOf } from '../image/blobs';
import { distancesTo } from '../image/distance';
import { quantile, sampleOf } from '../image/grey';
import { darkerThan, smoothed, type Patch } from '../image/patch';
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

/** Darkness around the print that cannot be taken for a faint mark. */
const HALO = 0.03;
/** In pixels. More would hide a mark along a small oval's line. */
const MOST_SMEAR = 2;

function paperOf({ data }: Patch): number {
  return quantile(sampleOf(data, 13), 0.5);
}

/** How far each pixel is from the blank's print. */
function distancesToPrint(blank: Patch): Float32Array {
  const smooth = smoothed(blank).data;
  const level = paperOf(blank) + PRINT;
  return distancesTo(blank, (at) => smooth[at] > level - PRINT / 2 && blank.data[at] > level);
}

function within(distances: Float32Array, reach: number): Uint8Array {
  const near = new Uint8Array(distances.length);
  for (let at = 0; at < near.length; at++) if (distances[at] <= reach) near[at] = 1;
  return near;
}

function pointAt({ width }: Patch, at: number): Point {
  return { x: at % width, y: floor(at / width) };
}

/** A target and the paper around it, on the blank and on the scan. */
interface Surroundings {
  readonly blank: Patch;
  readonly scan: Patch;
  readonly distances: Float32Array;
  readonly target: Rect;
  readonly neighbours: readonly Rect[];
}

function surroundingsOf({ ink, places }: Blank, place: Place, page: Ink): Surroundings {
  const window = wholePixels(grown(place.rect, min(60, sideOf(place.rect))));
  const local = ({ rect }: Place): Rect => ({ ...rect, x: rect.x - window.x, y: rect.y - window.y });
  const print = cut(ink, window);
  const [blank, scan] = unshaded(print, cutOver(page, print, window, 4));
  const reach = grown(window, place.rect.width, place.rect.height);
  const neighbours = places.filter((it) => it !== place && contains(reach, centreOf(it.rect))).map(local);
  return { blank, scan, distances: distancesToPrint(blank), target: local(place), neighbours };
}

/** How far the print's own grey reaches on the scan, from `least` pixels. A scan is softer than a printer's file. */
function smearOf({ scan, distances }: Surroundings, least: number): number {
  const darkBetween = (near: number, far: number): number => {
    const ring: number[] = [];
    for (let at = 0; at < distances.length; at++)
      if (distances[at] > near && distances[at] <= far) ring.push(scan.data[at]);
    return quantile(ring, 0.9);
  };
  const most = least + MOST_SMEAR;
  const paper = darkBetween(most + 1, most + 3);
  let reach = least;
  while (reach < most && darkBetween(reach, reach + 1) > paper + HALO) reach += 0.5;
  return reach;
}

/** The mark at a target, and the share of the target's printed line that the scan shows. */
function inspect(around: Surroundings, blur: number): { mark: Mark; line: number } {
  const { blank, scan, distances, target, neighbours } = around;
  const print = darkerThan(blank, 0.45);
  const printIn = (area: Rect): number[] => print.filter((at) => contains(area, pointAt(blank, at)));
  const line = printIn(grown(target, 2));
  const steps = [0, 1, -1, blank.width, -blank.width];
  const shown = line.filter((at) => steps.some((step) => scan.data[at + step] > 0.15));
  const mark = judgeMark({
    scan,
    printed: within(distances, blur),
    target,
    neighbours,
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
  const printed = within(distancesToPrint(blank), blur + 1);
  const level = paperOf(patch) + 0.3;
  const smooth = smoothed(patch).data;
  const marks = places
    .filter(({ rect }) => abs(rect.y - row.y) < 3 * row.height)
    .map(({ rect }) => grown({ ...rect, x: rect.x - window.x, y: rect.y - window.y }, 0.7 * sideOf(rect)));
  const strokes = blobsOf(patch, (at) => !printed[at] && smooth[at] > level).filter(
    // Bleed-through is a blot, which fills much of its box and is no thinner than a letter.
    ({ width, height, area }) => max(width, height) > 8 && area < 7 * (width + height),
  );
  const points = strokes.flatMap(({ pixels }) => pixels.map((at) => pointAt(patch, at)));
  const away = points.filter((point) => !marks.some((mark) => contains(mark, point)));
  return new Set(away.map(({ x }) => x)).size > WRITING;
}

/** Judges every target of a scan that lies over its blank. Its resolution alone smears print by `least` pixels. */
export function findingsOf(blank: Blank, scan: Ink, least: number): Finding[] {
  const sites = blank.places.map((place) => surroundingsOf(blank, place, scan));
  // A mark is no smear, so the cleaner targets speak for the page.
  const blur = quantile(
    sites.map((it) => smearOf(it, least)),
    0.25,
  );
  const seen = sites.map((it) => inspect(it, blur));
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
