import { centreOf, contains, grown, isAlike, type Rect } from '../geometry';
import { blobsOf, type Blob } from '../image/blobs';
import { mapLevels, quantile } from '../image/grey';
import type { Ink } from '../match/ink';
import { greyOf, type Scope } from '../match/opencv';
import { arrowGapsIn } from './find-arrows';

const { abs, floor, max, min, PI, round } = Math;

/** The room inside a target, in pixels: from under 2 mm to about 4 cm. */
const ROOM = { least: 10, long: 17, most: 320 };
/** Pale and coloured lines count as print too. */
const LINE = 70;
/** A hairline in a colour that scanners are meant to drop is this much paler. */
const HAIRLINE = 2.5;

interface Outline extends Rect {
  /** It is a cell of a table, and not a box that stands alone. */
  readonly isCell: boolean;
}

/** The share of its box that a hole fills, with whatever is printed in it, and how far it is from symmetric. */
function shapeOf({ pixels, x, y, width, height }: Blob, stride: number): { fill: number; lopsided: number } {
  const [lefts, rights] = [Array<number>(height).fill(width), Array<number>(height).fill(-1)];
  for (const at of pixels) {
    const row = floor(at / stride) - y;
    lefts[row] = min(lefts[row], (at % stride) - x);
    rights[row] = max(rights[row], (at % stride) - x);
  }
  const sum = (of: (row: number) => number): number =>
    lefts.reduce((total, _, row) => total + of(row), 0) / (width * height);
  return {
    fill: sum((row) => rights[row] - lefts[row] + 1),
    lopsided: sum((row) => abs(lefts[row] - (width - 1 - rights[height - 1 - row]))),
  };
}

/** From the middle of each side outwards: the thickness of the line, and the paper beyond it. */
function sidesOf(ink: Ink, hole: Rect): { line: number; paper: number }[] {
  const { x, y } = centreOf(hole);
  const reach = max(hole.width, hole.height);
  return [
    [-1, 0],
    [1, 0],
    [0, -1],
    [0, 1],
  ].map(([across, down]) => {
    const start =
      floor(y + (down * (hole.height + 1)) / 2) * ink.width + floor(x + (across * (hole.width + 1)) / 2);
    const isDark = (step: number): boolean => ink.data[start + step * (down * ink.width + across)] > LINE;
    let [line, paper] = [1, 0];
    while (line < reach && isDark(line)) line++;
    while (paper < reach && !isDark(line + paper)) paper++;
    return { line, paper };
  });
}

/** The oval or box around a hole in the print, unless that is a letter's or a picture's. */
function outlineAround(ink: Ink, hole: Blob): Outline | null {
  const [short, long] = [min(hole.width, hole.height), max(hole.width, hole.height)];
  if (short < ROOM.least || long < ROOM.long || long > ROOM.most || long > 4.5 * short) return null;
  const { fill, lopsided } = shapeOf(hole, ink.width);
  if (fill < PI / 4 - 0.06 || lopsided > 0.06 || hole.area < 0.6 * fill * short * long) return null;
  const sides = sidesOf(ink, hole);
  const line = quantile(
    sides.map((side) => side.line),
    0.5,
  );
  if (line > 0.45 * short) return null;
  // An O is no wider than it is high, and has letters close by.
  const isCrowded = min(sides[0].paper, sides[1].paper) < 0.3 * hole.height;
  if (hole.width < 1.25 * hole.height && hole.height < 60 && (isCrowded || line > 0.2 * short) && fill < 0.92)
    return null;
  const { x, y, width, height } = grown(hole, line);
  const darkAt = (across: number, down: number): boolean =>
    [-1, 0, 1].some((step) => ink.data[round(down + step) * ink.width + round(across)] > LINE);
  const runsOn = [y + line / 2, y + height - line / 2].map((level) =>
    [-1, 1].some((side) =>
      [4, 7, 10].every((step) => darkAt(x + width / 2 + side * (width / 2 + step), level)),
    ),
  );
  return { x, y, width, height, isCell: fill > 0.92 && runsOn.every(Boolean) };
}

function outlinesIn(ink: Ink): Outline[] {
  const { width, height, data } = ink;
  // Paper would leak through a thin slanting line from corner to corner, so a pixel with ink beside it is a wall.
  const isPaper = (at: number): boolean => data[at] <= LINE && data[at + 1] <= LINE;
  return blobsOf({ width, height }, isPaper).flatMap((hole) => outlineAround(ink, hole) ?? []);
}

/** How many of its like each has, itself included. */
function likes(among: readonly Rect[]): number[] {
  return among.map((it) => among.filter((other) => isAlike(it, other)).length);
}

/** The ovals, boxes and gaps in arrows of a blank page, in its pixels. */
export function targetsIn({ cv, mat, own }: Scope, ink: Ink): Rect[] {
  const found = [...arrowGapsIn(ink).map((it) => ({ ...it, isCell: false })), ...outlinesIn(ink)];
  const add = (more: Outline[]): number =>
    found.push(...more.filter((it) => !found.some((known) => contains(known, centreOf(it)))));
  // A scan breaks thin lines, and some makers print them dotted.
  for (const reach of [3, 5]) {
    const thick = mat();
    cv.dilate(mat(ink), thick, own(cv.Mat.ones(reach, reach, cv.CV_8U)));
    add(outlinesIn(greyOf(thick)).map((it) => ({ ...it, ...grown(it, -(reach - 1) / 2) })));
  }
  add(outlinesIn(mapLevels(ink, (level) => min(255, HAIRLINE * level))));
  const alone = found.filter(({ isCell }) => !isCell);
  const outlines = max(0, ...likes(alone)) >= 2 || alone.length === found.length ? alone : found;
  // A ballot's targets are all of one size or two. What is left is a logo, or an example in the instructions.
  const counts = likes(outlines);
  const most = max(...counts);
  return outlines
    .filter((_, at) => counts[at] === most || counts[at] >= max(2, 0.25 * most))
    .map(({ x, y, width, height }) => ({ x, y, width, height }));
}
