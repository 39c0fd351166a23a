/** Lengths are PDF points, from the top left of the sheet. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Point, Size {}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function around({ x, y }: Point, { width, height }: Size): Rect {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function blend(from: Point, to: Point, share: number): Point {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** A negative margin shrinks it. */
export function grown(rect: Rect, across: number, down: number = across): Rect {
  return around(centreOf(rect), { width: rect.width + 2 * across, height: rect.height + 2 * down });
}

/** Clockwise from the top left. */
export function cornersOf({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

export function scaled({ x, y, width, height }: Rect, factor: number): Rect {
  return { x: x * factor, y: y * factor, width: width * factor, height: height * factor };
}

export function contains({ x, y, width, height }: Rect, point: Point): boolean {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}

/** The side of a square as large: one length for an oval or a box. */
export function sideOf({ width, height }: Size): number {
  return Math.sqrt(width * height);
}

/** Of one size, as far as a scan's pixels can tell. */
export function isAlike(a: Size, b: Size): boolean {
  return (['width', 'height'] as const).every((side) => Math.abs(a[side] - b[side]) <= 2 + 0.08 * a[side]);
}
