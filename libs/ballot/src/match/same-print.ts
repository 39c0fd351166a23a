import { centreOf, grown, type Point } from '../geometry';
import { smoothed, type Patch } from '../image/patch';
import { hasAddedChoice } from './added-print';
import type { Blank } from './blank';
import type { Glyph } from './glyphs';
import { cut, cutOver, wholePixels, type Ink } from './ink';

const { hypot, max, round } = Math;

/** Pixels of a letter that differ. An `i` for an `l`, or a 3 for an 8, has about twice as many at 10 points. */
const LEAST_CHANGE = 7;
/** The paper around a letter by which it is lined up, in pixels. */
const CONTEXT = { across: 40, down: 8 };
/** A sheet that lacks more of the blank's print than this is torn, or only shares a frame with it. */
const MOST_LOST = 0.25;

const ADDED_CHOICE = "its print differs from the blank's by a further choice: it is a page of another ballot";

function darkestAround({ width, data }: { width: number; data: ArrayLike<number> }, at: number): number {
  return max(data[at], data[at - 1], data[at + 1], data[at - width], data[at + width]);
}

/** The solid pixels of `ours` in a letter's place, and how many of them have no ink near them in `theirs`. */
function lacking(ours: Patch, theirs: Patch, across: number, down: number): { solid: number; lost: number } {
  const { width, height } = ours;
  const smooth = smoothed(ours).data;
  let [solid, lost] = [0, 0];
  for (let row = down; row < height - down; row++) {
    for (let at = row * width + across; at < (row + 1) * width - across; at++) {
      if (smooth[at] < 0.45 || ours.data[at] < 0.5) continue;
      solid++;
      if (darkestAround(theirs, at) < 0.45 * ours.data[at]) lost++;
    }
  }
  return { solid, lost };
}

/** A voter only adds ink, and a poor scan only takes it away. Other print does both, or lacks a whole letter. */
function isChanged(glyph: Glyph, blank: Ink, scan: Ink): boolean {
  const tight = wholePixels(grown(glyph, 2));
  if (lacking(cut(blank, tight), cut(scan, tight), 2, 2).lost < LEAST_CHANGE) return false;
  const { across, down } = CONTEXT;
  const rect = wholePixels(grown(glyph, across, down));
  const ours = cut(blank, rect);
  const theirs = cutOver(scan, ours, rect, 3);
  const { solid, lost } = lacking(ours, theirs, across, down);
  if (lost < max(LEAST_CHANGE, 0.06 * solid)) return false;
  const added = lacking(theirs, ours, across - 4, down - 4).lost;
  return added >= LEAST_CHANGE || (glyph.isTypeset && lost > 0.8 * solid && solid > 30);
}

function shareLost(blank: Ink, scan: Ink): number {
  const { width, height, data } = blank;
  let [print, lost] = [1, 0];
  for (let row = round(0.04 * height); row < 0.96 * height; row += 3) {
    for (let at = round((row + 0.04) * width); at < (row + 0.96) * width; at += 3) {
      if (data[at] < 180) continue;
      print++;
      if (darkestAround(scan, at) < 60) lost++;
    }
  }
  return lost / print;
}

/** How a scan, laid over a blank, shows that it is not that page; or `null`. */
export function differenceFrom(blank: Blank, scan: Ink): string | null {
  const { ink, wording, places } = blank;
  if (shareLost(ink, scan) > MOST_LOST) return 'it is a page of another ballot, or much of it is missing';
  const changed = wording.find((glyph) => isChanged(glyph, ink, scan));
  if (!changed) return hasAddedChoice(blank, scan) ? ADDED_CHOICE : null;
  const from = centreOf(changed);
  const away = ({ x, y }: Point): number => hypot(x - from.x, 5 * (y - from.y));
  const [nearest] = places.toSorted((a, b) => away(centreOf(a.rect)) - away(centreOf(b.rect)));
  const where = nearest ? ` near ${nearest.target.candidate}` : '';
  return `its print differs from the blank's${where}: it is a page of another ballot, or damaged`;
}
