import type { Point } from '../geometry';

export type Mapping = (point: Point) => Point;

/** Gauss-Jordan elimination; each row ends with its right-hand side. */
function solve(rows: number[][]): number[] {
  for (let column = 0; column < rows.length; column++) {
    const rest = rows.splice(column).sort((a, b) => Math.abs(b[column]) - Math.abs(a[column]));
    rows.push(...rest);
    const pivot = rest[0].map((value) => value / rest[0][column]);
    rows = rows.map((row, at) =>
      at === column ? pivot : row.map((value, k) => value - row[column] * pivot[k]),
    );
  }
  return rows.map((row) => row[rows.length]);
}

/** The perspective mapping that takes four points to four others. */
export function homography(from: readonly Point[], to: readonly Point[]): Mapping {
  const [a, b, c, d, e, f, g, h] = solve(
    from.flatMap(({ x, y }, at) => [
      [x, y, 1, 0, 0, 0, -x * to[at].x, -y * to[at].x, to[at].x],
      [0, 0, 0, x, y, 1, -x * to[at].y, -y * to[at].y, to[at].y],
    ]),
  );
  return ({ x, y }) => {
    const depth = g * x + h * y + 1;
    return { x: (a * x + b * y + c) / depth, y: (d * x + e * y + f) / depth };
  };
}

/** The nearest four points that form a parallelogram. Perspective taken from a small code is mostly error. */
export function asParallelogram(corners: readonly Point[]): Point[] {
  const twist = (axis: 'x' | 'y'): number =>
    (corners[0][axis] - corners[1][axis] + corners[2][axis] - corners[3][axis]) / 4;
  return corners.map(({ x, y }, at) => {
    const sign = at % 2 === 0 ? 1 : -1;
    return { x: x - sign * twist('x'), y: y - sign * twist('y') };
  });
}
