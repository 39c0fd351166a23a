import type { LayoutPage, LayoutTarget } from '#protocol';
import { centreOf, contains, grown, scaled, sideOf, type Rect } from '../geometry';
import type { Page } from '../image/grey';
import { featuresOf, type Features } from './features';
import { glyphsOf, type Glyph } from './glyphs';
import { inkOf, strengthened, type Ink } from './ink';
import type { Scope } from './opencv';
import { anchorsOf, type Anchors } from './overlay';

const { abs, max, min, round } = Math;

/** A target in the pixels of its blank's ink. */
export interface Place {
  readonly target: LayoutTarget;
  readonly rect: Rect;
  /** Its row, as far as the ruled lines on both sides or the page's margins. */
  readonly row: Rect;
}

/** An unmarked page, and all that is worked out from it once. */
export interface Blank {
  readonly ink: Ink;
  readonly features: Features;
  readonly anchors: Anchors;
  readonly places: readonly Place[];
  /** The print that tells this ballot from another. */
  readonly wording: readonly Glyph[];
  /** The empty paper where a contest would have one more choice. */
  readonly nextRows: readonly Rect[];
  readonly ignored: readonly Rect[];
}

/** The share of the page's width at each side where makers put timing marks, bar codes and serial numbers. */
const MARGIN = 0.07;
/** How far above its first target a contest's heading may be, in pixels. */
const HEADING = 300;

/** The first upright ruled line from a target in a direction, or else the margin. */
function edgeBeside({ width, height, data }: Ink, rect: Rect, step: 1 | -1): number {
  const { x, y } = centreOf(rect);
  const reach = round(max(30, 0.8 * rect.height));
  const [top, bottom] = [max(0, round(y) - reach), min(height - 1, round(y) + reach)];
  let column = round(x + step * (rect.width / 2 + 4));
  for (; column > MARGIN * width && column < (1 - MARGIN) * width; column += step) {
    let [row, gaps] = [top, 0];
    for (; row <= bottom && gaps < 3; row++) {
      const at = row * width + column;
      if (max(data[at - 1], data[at], data[at + 1]) < 90) gaps++;
    }
    if (row > bottom) break;
  }
  return column;
}

function placeOf(ink: Ink, target: LayoutTarget, scale: number): Place {
  const rect = scaled(target, scale);
  const [left, right] = [edgeBeside(ink, rect, -1), edgeBeside(ink, rect, 1)];
  return {
    target,
    rect,
    row: { ...grown(rect, 0, max(12, 0.4 * sideOf(rect))), x: left, width: right - left },
  };
}

/** The names beside the targets, the rest of their lines, the contests' headings, and what the layout adds. */
function wordingOf(
  { ink, places, ignored }: Pick<Blank, 'ink' | 'places' | 'ignored'>,
  glyphs: readonly Glyph[],
  checked: readonly Rect[],
): Glyph[] {
  const marks = places.map(({ rect }) => grown(rect, 4));
  const lines = places.map(({ row }) => ({
    ...grown(row, 0, 25),
    x: MARGIN * ink.width,
    width: (1 - 2 * MARGIN) * ink.width,
  }));
  const headings = places.map(({ row }) => ({ ...row, y: row.y - HEADING, height: HEADING }));
  return glyphs.filter((glyph) => {
    const centre = centreOf(glyph);
    const isIn = (areas: readonly Rect[]): boolean => areas.some((area) => contains(area, centre));
    if (isIn(ignored) || isIn(marks)) return false;
    const isName = ({ row, rect }: Place): boolean =>
      contains(row, centre) && abs(centre.x - rect.x) < 0.3 * ink.width;
    return isIn(checked) || places.some(isName) || (glyph.isTypeset && (isIn(lines) || isIn(headings)));
  });
}

/** Not under a write-in line, which a voter writes over, nor where the blank has a footer, which may differ. */
function nextRowsOf(places: readonly Place[], glyphs: readonly Glyph[]): Rect[] {
  const taken = [...places.map(({ rect }) => rect), ...glyphs.filter((it) => it.isTypeset)].map(centreOf);
  return places.flatMap(({ target, rect, row }) => {
    const above = places.filter(
      (it) => it.target.contest === target.contest && it.rect.y < rect.y - rect.height,
    );
    const pitch = min(...above.map((it) => rect.y - it.rect.y));
    const next = { ...row, y: row.y + (above.length > 0 ? pitch : row.height) };
    return target.writeIn || taken.some((point) => contains(next, point)) ? [] : [next];
  });
}

export function blankOf(scope: Scope, image: Page, page: LayoutPage): Blank {
  const ink = strengthened(inkOf(scope, image));
  const scale = ink.width / image.original.width;
  const places = page.targets.map((target) => placeOf(ink, target, scale));
  const [checked, ignored] = [page.checked, page.ignored].map((areas = []) =>
    areas.map((it) => scaled(it, scale)),
  );
  const glyphs = glyphsOf(ink);
  return {
    ink,
    places,
    ignored,
    wording: wordingOf({ ink, places, ignored }, glyphs, checked),
    nextRows: nextRowsOf(places, glyphs),
    features: featuresOf(scope, ink),
    anchors: anchorsOf(scope, ink),
  };
}
