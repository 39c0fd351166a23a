import type { Point, Size } from '../geometry';
import { blobsOf } from '../image/blobs';
import { distancesTo } from '../image/distance';
import { mean, quantile } from '../image/grey';

const { atan2, cos, max, min, round, sin } = Math;

/** Ink measured along the line that fits it best, in pixels. */
export interface Extent {
  readonly length: number;
  readonly thickness: number;
  /** How much wider it lies than its strokes are: about 0 for a dot, a fill or one straight stroke. */
  readonly bend: number;
}

function middleOf(points: readonly Point[]): Point {
  return { x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) };
}

export function extentOf(points: readonly Point[]): Extent {
  const middle = middleOf(points);
  const offsets = points.map(({ x, y }) => ({ x: x - middle.x, y: y - middle.y }));
  const angle =
    atan2(2 * mean(offsets.map(({ x, y }) => x * y)), mean(offsets.map(({ x, y }) => x * x - y * y))) / 2;
  const along = offsets.map(({ x, y }) => x * cos(angle) + y * sin(angle));
  const across = offsets.map(({ x, y }) => y * cos(angle) - x * sin(angle));
  const span = (values: number[]): number => quantile(values, 0.99) - quantile(values, 0.01) + 1;
  const widths = new Map<number, number>();
  for (const step of along.map((value) => round(value / 2))) widths.set(step, (widths.get(step) ?? 0) + 0.5);
  const thickness = quantile([...widths.values()], 0.6);
  return { length: span(along), thickness, bend: span(across) - thickness };
}

/** How far each thin stroke sticks out of a fill, as a share of the target's side, longest first. */
function armsOf(patch: Size, side: number, ink: Uint8Array, fromFill: Float32Array): number[] {
  const depth = distancesTo(patch, (at) => ink[at] === 0);
  return blobsOf(patch, (at) => ink[at] === 1 && fromFill[at] > 0.06 * side)
    .filter(({ pixels }) => pixels.every((at) => depth[at] <= max(2, 0.085 * side)))
    .map(({ pixels }) => pixels.reduce((most, at) => max(most, fromFill[at]), 0) / side)
    .sort((a, b) => b - a);
}

/**
 * Whether pen strokes stick out of a fill, as when a voter crosses out a mistake. The strokes of a scribble
 * overshoot too, so unless the fill is solid, two must reach far beyond the target. `ink` is 1 where the voter's ink is,
 * and `isDark` holds there and on the target's printed line.
 */
export function isCrossedOut(
  patch: Size,
  side: number,
  fromTarget: Float32Array,
  ink: Uint8Array,
  isDark: (at: number) => boolean,
): boolean {
  // The fill is all that a disc, wider than a pen, can reach once the gaps of a scribble are closed.
  const [gap, disc] = [0.05 * side, 0.19 * side];
  const toInk = distancesTo(patch, isDark);
  const toPaper = distancesTo(patch, (at) => toInk[at] > gap);
  const fromFill = distancesTo(patch, (at) => toPaper[at] > gap + disc).map((distance) => distance - disc);
  const fill = [...fromFill.keys()].filter((at) => fromFill[at] <= -1);
  if (fill.length < 0.2 * side * side) return false;
  if (fill.filter(isDark).length > 0.945 * fill.length) {
    const [first = 0, second = 0] = armsOf(patch, side, ink, fromFill);
    return first > 0.33 || (second > 0.13 && first + second > 0.35);
  }
  const fromBoth = fromFill.map((distance, at) => min(distance, fromTarget[at]));
  const [, second = 0] = armsOf(patch, side, ink, fromBoth);
  return second > 0.33;
}
