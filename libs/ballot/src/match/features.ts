import type { Point } from '../geometry';
import type { Ink } from './ink';
import { resized, type Mat, type Scope } from './opencv';

const { floor } = Math;

/** Corners of the print, each with a description that stays the same when the page is turned or scaled. */
export interface Features {
  readonly points: readonly Point[];
  readonly descriptions: Uint8Array;
}

/** The 3 × 3 matrix of a perspective mapping, row by row. */
export type Matrix = readonly number[];

const BYTES = 32;
const SHRINK = 0.5;
const FOUND = 6000;
const KEPT = 1500;
/** Features are kept evenly over cells of this many pixels, or a bar code or a seal would take them all. */
const CELL = 160;
/** The right page gives a hundred or more. A few may agree by chance, so the print is compared afterwards. */
const LEAST_AGREEING = 16;

export function featuresOf(scope: Scope, ink: Ink): Features {
  const { cv, mat, own } = scope;
  const [found, descriptions] = [own(new cv.KeyPointVector()), mat()];
  own(new cv.ORB(FOUND, 1.2, 6)).detectAndCompute(
    resized(scope, mat(ink), SHRINK),
    mat(),
    found,
    descriptions,
  );
  const taken = new Map<number, number>();
  const kept = Array.from({ length: found.size() }, (_, index) => ({ index, ...found.get(index) }))
    .sort((a, b) => b.response - a.response)
    .map(({ index, pt }) => {
      const point = { x: pt.x / SHRINK, y: pt.y / SHRINK };
      const cell = floor(point.y / CELL) * 1000 + floor(point.x / CELL);
      const place = taken.get(cell) ?? 0;
      taken.set(cell, place + 1);
      return { index, point, place };
    })
    .sort((a, b) => a.place - b.place)
    .slice(0, KEPT);
  const bytes = new Uint8Array(kept.length * BYTES);
  kept.forEach(({ index }, at) => {
    bytes.set(descriptions.data.subarray(index * BYTES, (index + 1) * BYTES), at * BYTES);
  });
  return { points: kept.map(({ point }) => point), descriptions: bytes };
}

export function pointsMat({ cv, own }: Scope, points: readonly Point[]): Mat {
  return own(
    cv.matFromArray(
      points.length,
      1,
      cv.CV_32FC2,
      points.flatMap(({ x, y }) => [x, y]),
    ),
  );
}

export function mapped([a, b, c, d, e, f, g, h, i]: Matrix, { x, y }: Point): Point {
  const depth = g * x + h * y + i;
  return { x: (a * x + b * y + c) / depth, y: (d * x + e * y + f) / depth };
}

/** The mapping that most pairs of points agree on, to within `tolerance` pixels. */
export function consensus(
  scope: Scope,
  from: readonly Point[],
  to: readonly Point[],
  tolerance: number,
): Matrix | null {
  if (from.length < LEAST_AGREEING) return null;
  const { cv, mat, own } = scope;
  const agrees = mat();
  const matrix = own(
    cv.findHomography(pointsMat(scope, from), pointsMat(scope, to), cv.RANSAC, tolerance, agrees),
  );
  if (matrix.empty() || cv.countNonZero(agrees) < LEAST_AGREEING) return null;
  const [a, b, , d, e] = matrix.data64F;
  // Many points can agree on one place, which would make a mapping that shrinks the page to nothing.
  const area = a * e - b * d;
  return area > 0.15 && area < 6 ? [...matrix.data64F] : null;
}

/** A point of a blank, and the point of a scan that looks most like it. */
export interface Pair {
  readonly from: Point;
  readonly to: Point;
  /** Near 1 if another point looks as much like it, as ovals and timing marks do. */
  readonly doubt: number;
}

/** Those that are least in doubt come first. */
export function pairsOf(scope: Scope, blank: Features, scan: Features): Pair[] {
  if (Math.min(blank.points.length, scan.points.length) < LEAST_AGREEING) return [];
  const { cv, mat, own } = scope;
  const [ours, theirs] = [blank, scan].map(({ points, descriptions }) =>
    mat({ width: BYTES, height: points.length, data: descriptions }),
  );
  const matches = own(new cv.DMatchVectorVector());
  own(new cv.BFMatcher(cv.NORM_HAMMING, false)).knnMatch(ours, theirs, matches, 2);
  const pairs = Array.from({ length: matches.size() }, (_, at) => {
    const nearest = own(matches.get(at));
    const [best, second] = [nearest.get(0), nearest.get(1)];
    return {
      from: blank.points[best.queryIdx],
      to: scan.points[best.trainIdx],
      doubt: best.distance / second.distance,
    };
  });
  return pairs.filter(({ doubt }) => doubt < 0.85).sort((a, b) => a.doubt - b.doubt);
}

/** Roughly where a blank's points lie in a scan, or `null` if the scan does not show that print. */
export function locate(scope: Scope, pairs: readonly Pair[]): Matrix | null {
  const among = (some: readonly Pair[]): Matrix | null =>
    consensus(
      scope,
      some.map(({ from }) => from),
      some.map(({ to }) => to),
      10,
    );
  return among(pairs.slice(0, 200)) ?? (pairs.length > 200 ? among(pairs) : null);
}
