import { OVAL, type Row } from '../form';
import { blend, grown, type Point } from '../geometry';
import { blobsOf, type Blob } from '../image/blobs';
import { mean, quantile } from '../image/grey';
import { DENSITY, levelled, patchOf, smoothed, type Patch, type View } from '../image/patch';

const { abs, floor, hypot, max, min } = Math;

export type OvalState =
  | { readonly state: 'empty' }
  | { readonly state: 'marked'; readonly darkness: number }
  | { readonly state: 'doubtful' | 'damaged'; readonly why: string };

/** Darkness, from paper (0) to print (1). Between a trace and a mark lies everything that goes to a person. */
const TINT = 0.04;
const TRACE = 0.09;
const FILL = 0.37;
const STROKE = 0.33;
const HATCHING = 0.42;
const MOST_NOISE = 0.07;
/** Points on each side of the printed line that its blur may darken. */
const BLUR = 2.1;
const PIXEL_AREA = 1 / DENSITY ** 2;
const RADIUS = { x: (OVAL.width - OVAL.line) / 2, y: (OVAL.height - OVAL.line) / 2 };
const LINE = Array.from({ length: 32 }, (_, step) => ({
  x: RADIUS.x * Math.cos((step * Math.PI) / 16),
  y: RADIUS.y * Math.sin((step * Math.PI) / 16),
}));
const RIM = LINE.map(({ x, y }) => ({ x: x * (1 - 2.5 / RADIUS.x), y: y * (1 - 2.5 / RADIUS.y) }));
const CHORDS = RIM.flatMap((from, start) =>
  RIM.filter((to, end) => end > start && hypot(to.x - from.x, to.y - from.y) > 9).map((to) =>
    Array.from({ length: 16 }, (_, step) => blend(from, to, (step + 0.5) / 16)),
  ),
);
const NUDGES = [0, -0.5, 0.5].flatMap((x) => [0, -0.5, 0.5].map((y) => ({ x, y })));

/** A pixel near an oval, placed in points from the oval's centre. */
interface Spot extends Point {
  readonly zone: 'inside' | 'line' | 'outside';
  readonly sharp: number;
  readonly smooth: number;
}

function darknessAt({ width, height, data }: Patch, x: number, y: number): number {
  return data[floor(height / 2 + y * DENSITY) * width + floor(width / 2 + x * DENSITY)];
}

function isWhole(patch: Patch): boolean {
  const gaps = LINE.filter(({ x, y }) => NUDGES.every((by) => darknessAt(patch, x + by.x, y + by.y) < 0.3));
  return gaps.length <= 1;
}

function zoneOf(x: number, y: number): Spot['zone'] {
  const within = (margin: number): boolean =>
    (x / (RADIUS.x + margin)) ** 2 + (y / (RADIUS.y + margin)) ** 2 < 1;
  if (within(-BLUR)) return 'inside';
  return within(BLUR) ? 'line' : 'outside';
}

function spotsOf(patch: Patch): Spot[] {
  const { width, height, data } = patch;
  const smooth = smoothed(patch).data;
  const spots: Spot[] = [];
  for (let at = 0; at < data.length; at++) {
    const x = ((at % width) + 0.5 - width / 2) / DENSITY;
    const y = (floor(at / width) + 0.5 - height / 2) / DENSITY;
    spots.push({ x, y, zone: zoneOf(x, y), sharp: data[at], smooth: smooth[at] });
  }
  return spots;
}

/** The darkest straight path across the oval. Noise and specks average out along it; the faintest stroke does not. */
function darkestChord(patch: Patch): number {
  const along = (chord: readonly Point[]): number =>
    chord.reduce((sum, { x, y }) => sum + min(0.2, darknessAt(patch, x, y)), 0) / chord.length;
  return max(...CHORDS.map(along));
}

/** Ink reaches out from its middle in all four diagonal directions, as a cross does and a dot or a dash does not. */
function spreads(ink: readonly Spot[]): boolean {
  const inside = ink.filter((spot) => spot.zone === 'inside');
  const middle = { x: mean(inside.map((spot) => spot.x)), y: mean(inside.map((spot) => spot.y)) };
  const arms = [0, 0, 0, 0];
  for (const spot of ink) {
    const [x, y] = [spot.x - middle.x, spot.y - middle.y];
    const isArm = abs(x) > 2 && abs(y) > 1.5 && hypot(x, y) > 4.5;
    if (isArm) arms[(x > 0 ? 1 : 0) + (y > 0 ? 2 : 0)] += PIXEL_AREA;
  }
  return inside.length * PIXEL_AREA > 15 && arms.every((area) => area >= 0.75);
}

function judgeInk(spots: readonly Spot[], ink: readonly Spot[], grain: number): OvalState {
  const doubtful = (why: string): OvalState => ({ state: 'doubtful', why });
  const inside = spots.filter((spot) => spot.zone === 'inside');
  const inked = ink.filter((spot) => spot.zone === 'inside');
  const cover = inked.length / inside.length;
  const tone = mean(inside.map((spot) => spot.sharp));
  const peak =
    quantile(
      inked.map((spot) => spot.sharp),
      0.85,
    ) - grain;
  if (inked.length === 0) return doubtful(tone > TINT ? 'a faint mark' : 'a mark outside the oval');
  // A fill is judged by its tone, as its darkest grains say little. Dark strokes may be as close as they like.
  const isDark = cover > 0.9 ? tone >= FILL || peak >= HATCHING : peak >= STROKE;
  if (!isDark) return doubtful('a faint mark');

  const core =
    quantile(
      inked.map((spot) => spot.smooth),
      0.85,
    ) / 2;
  const strong = ink.filter((spot) => spot.smooth > core);
  const far = strong.filter(({ x, y }) => abs(x) > OVAL.width / 2 + 4 || abs(y) > OVAL.height / 2 + 4);
  const isSolid = strong.filter((spot) => spot.zone === 'inside').length > 0.85 * inside.length;
  if (isSolid && far.length * PIXEL_AREA > 10) return doubtful('a blot or a crossed-out mark');
  const runsOut = (side: number): boolean =>
    far.some(({ x, y }) => x * side > OVAL.width / 2 + 8 && abs(y) < 6);
  if (runsOut(-1) && runsOut(1)) return doubtful('a line through the oval');
  return spreads(strong)
    ? { state: 'marked', darkness: peak }
    : doubtful('a mark that is no fill and no cross');
}

export function readOval(view: View, { gutter }: Row): OvalState {
  const raw = patchOf(view, grown(gutter, -2.5));
  const around = spotsOf(raw).filter((spot) => spot.zone === 'outside');
  const paper = quantile(
    around.map((spot) => spot.smooth),
    0.5,
  );
  if (paper > 0.5) return { state: 'damaged', why: 'a hole or a blot' };
  const patch = levelled(raw, paper);
  if (!isWhole(patch)) return { state: 'damaged', why: 'a missing or covered oval' };

  const spots = spotsOf(patch);
  const outside = spots.filter((spot) => spot.zone === 'outside');
  const deviation = (of: 'sharp' | 'smooth'): number =>
    1.48 *
    quantile(
      outside.map((spot) => abs(spot[of])),
      0.5,
    );
  const noise = deviation('smooth');
  if (noise > MOST_NOISE) return { state: 'damaged', why: 'a stain or too much noise' };

  const trace = max(TRACE, 3.5 * noise);
  const isDust = ({ pixels, width, height }: Blob): boolean => {
    const mass = pixels.reduce((sum, at) => sum + spots[at].smooth, 0) * PIXEL_AREA;
    const length = max(width, height) / DENSITY;
    return spots[pixels[0]].zone === 'inside' ? mass < 2 && length < 5 : mass < 4 || length < 6;
  };
  const blobs = blobsOf(patch, (at) => spots[at].zone !== 'line' && spots[at].smooth > trace);
  const clean = (zone: Spot['zone']): number =>
    mean(spots.filter((spot) => spot.zone === zone && spot.smooth < 0.3).map((spot) => spot.smooth));
  if (blobs.every(isDust)) {
    const isTinted = clean('inside') - clean('outside') > TINT;
    const speckle = Math.sqrt(mean(outside.map((spot) => min(0.2, spot.smooth) ** 2)));
    const isStroked = darkestChord(smoothed(patch)) - clean('outside') > max(TINT, 2 * speckle);
    return isTinted || isStroked ? { state: 'doubtful', why: 'a faint mark' } : { state: 'empty' };
  }
  // The tips of a cross are cut off by the printed line, so small pieces count here, but not single specks.
  const ink = blobs.filter(({ pixels }) => pixels.length * PIXEL_AREA > 3).flatMap(({ pixels }) => pixels);
  return judgeInk(
    spots,
    ink.map((at) => spots[at]),
    deviation('sharp'),
  );
}
