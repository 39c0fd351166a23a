import type { Point, Size } from '../geometry';
import { bent } from '../image/bend';
import { quantile } from '../image/grey';
import { consensus, mapped, pointsMat, type Matrix } from './features';
import type { Ink } from './ink';
import { greyOf, resized, type Mat, type Scope } from './opencv';

const { abs, hypot, sqrt } = Math;

/** Places on a blank whose print can be followed in both directions, which a bare ruled line cannot. */
export interface Anchors {
  readonly size: Size;
  /** The blank at half its size, in which they are followed. */
  readonly half: Ink;
  readonly points: readonly Point[];
  /** For each, the indices of those nearest to it. */
  readonly neighbours: readonly (readonly number[])[];
}

interface Drift extends Point {
  readonly by: Point;
}

/** In pixels of the half-size page. */
const SPACING = 24;
const WINDOW = 21;
const LEAST_CORNER = 120;
/** A feeder slips from row to row, so what lies beside a place says more of it than what lies above. */
const ROW_BIAS = 2;
/** An anchor that drifts this many pixels otherwise than its neighbours has followed a mark or other print. */
const STRAY = 2.5;
/** An anchor that fits this much worse than most has a mark on it. Marks side by side would pull the same way. */
const MARKED = { times: 2, more: 8 };

function softHalf(scope: Scope, image: Mat): Mat {
  const half = resized(scope, image, 0.5);
  scope.cv.GaussianBlur(half, half, new scope.cv.Size(3, 3), 0);
  return half;
}

/** The mean squared slope of the ink around a point, in the direction in which that is least. */
function cornerStrength({ width, data }: Ink, { x, y }: Point): number {
  const reach = (WINDOW - 5) / 2;
  let [xx, xy, yy] = [0, 0, 0];
  for (let row = y - reach; row <= y + reach; row++) {
    for (let at = row * width + x - reach; at <= row * width + x + reach; at++) {
      const across = (data[at + 1] - data[at - 1]) / 2;
      const down = (data[at + width] - data[at - width]) / 2;
      xx += across * across;
      xy += across * down;
      yy += down * down;
    }
  }
  return (xx + yy - sqrt((xx - yy) ** 2 + 4 * xy * xy)) / 2 / (2 * reach + 1) ** 2;
}

function apart(a: Point, b: Point): number {
  const across = a.x - b.x;
  const down = ROW_BIAS * (a.y - b.y);
  return across * across + down * down;
}

export function anchorsOf(scope: Scope, blank: Ink): Anchors {
  const half = greyOf(softHalf(scope, scope.mat(blank)));
  const points: Point[] = [];
  for (let y = SPACING; y < half.height - SPACING; y += SPACING) {
    for (let x = SPACING; x < half.width - SPACING; x += SPACING) {
      if (cornerStrength(half, { x, y }) > LEAST_CORNER) points.push({ x, y });
    }
  }
  const neighbours = points.map((point) => {
    const distances = points.map((other) => apart(point, other));
    const reach = quantile(distances, 10 / points.length);
    return [...points.keys()].filter((at) => distances[at] <= reach);
  });
  return { size: { width: blank.width, height: blank.height }, half, points, neighbours };
}

/** Where each anchor is in the scan, or `null` where it was lost. */
function follow(scope: Scope, { half, points }: Anchors, scan: Mat, rough: Matrix): (Point | null)[] {
  const { cv, mat, own } = scope;
  const [a, b, c, d, e, f, g, h, i] = rough;
  const halved = own(cv.matFromArray(3, 3, cv.CV_64F, [a, b, c / 2, d, e, f / 2, 2 * g, 2 * h, i]));
  const [laid, found, isFound, misfit] = [mat(), mat(), mat(), mat()];
  const size = new cv.Size(half.width, half.height);
  cv.warpPerspective(softHalf(scope, scan), laid, halved, size, cv.INTER_LINEAR | cv.WARP_INVERSE_MAP);
  const window = new cv.Size(WINDOW, WINDOW);
  const until = new cv.TermCriteria(cv.TermCriteria_COUNT | cv.TermCriteria_EPS, 12, 0.03);
  cv.calcOpticalFlowPyrLK(
    mat(half),
    laid,
    pointsMat(scope, points),
    found,
    isFound,
    misfit,
    window,
    2,
    until,
  );
  const [places, flags, misfits] = [found.data32F, isFound.data, misfit.data32F];
  const usual = quantile(
    misfits.filter((_, at) => flags[at]),
    0.5,
  );
  const isSame = (at: number): boolean =>
    flags[at] === 1 && misfits[at] <= MARKED.times * usual + MARKED.more;
  return points.map((_, at) =>
    isSame(at) ? mapped(rough, { x: 2 * places[2 * at] + 0.5, y: 2 * places[2 * at + 1] + 0.5 }) : null,
  );
}

function withoutStrays(drifts: readonly (Drift | null)[], { neighbours }: Anchors): Drift[] {
  return drifts.filter((drift, at): drift is Drift => {
    const near = neighbours[at].flatMap((other) => drifts[other]?.by ?? []);
    const [x, y] = (['x', 'y'] as const).map((axis) =>
      quantile(
        near.map((by) => by[axis]),
        0.5,
      ),
    );
    return drift !== null && hypot(drift.by.x - x, drift.by.y - y) < STRAY;
  });
}

function driftAt(node: Point, drifts: readonly Drift[]): Point {
  let [x, y, weights] = [0, 0, 0];
  for (const drift of drifts) {
    const spread = apart(node, drift) + 50 * 50;
    const weight = 1 / (spread * spread * spread);
    x += weight * drift.by.x;
    y += weight * drift.by.y;
    weights += weight;
  }
  return { x: x / weights, y: y / weights };
}

/** The scan, bent until its print lies on the blank's. A feeder does not pull evenly, so no one mapping does that. */
export function overlay(scope: Scope, anchors: Anchors, scan: Ink, rough: Matrix): Ink | null {
  if (anchors.points.length === 0) return null;
  const from = anchors.points.map(({ x, y }) => ({ x: 2 * x + 0.5, y: 2 * y + 0.5 }));
  const to = follow(scope, anchors, scope.mat(scan), rough);
  const found = to.filter((point) => point !== null);
  const matrix =
    consensus(
      scope,
      from.filter((_, at) => to[at]),
      found,
      8,
    ) ?? rough;
  const drifts = withoutStrays(
    from.map((point, at) => {
      const [expected, seen] = [mapped(matrix, point), to[at]];
      return seen && { ...point, by: { x: seen.x - expected.x, y: seen.y - expected.y } };
    }),
    anchors,
  ).filter(({ by }) => abs(by.x) + abs(by.y) < 80);
  if (drifts.length === 0) return null;

  return bent(scan, anchors.size, (node) => {
    const [place, by] = [mapped(matrix, node), driftAt(node, drifts)];
    return { x: place.x + by.x, y: place.y + by.y };
  });
}
