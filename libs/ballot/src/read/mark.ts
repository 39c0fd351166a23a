import { blend, centreOf, sideOf, type Point, type Rect } from '../geometry';
import { blobsOf, type Blob } from '../image/blobs';
import { mean, quantile } from '../image/grey';
import { levelled, smoothed, type Patch } from '../image/patch';
import { extentOf, isCrossedOut } from './mark-shape';

const { abs, cos, floor, hypot, max, min, PI, sin, sqrt } = Math;

export type Mark =
  | { readonly state: 'empty' }
  | { readonly state: 'marked'; readonly darkness: number }
  | { readonly state: 'doubtful' | 'damaged'; readonly why: string };

/** A target and the paper around it. Places are in pixels of the patch. */
export interface Site {
  readonly scan: Patch;
  /** 1 where the blank has print, or where a scan may blur that print to. Nothing there is taken for a mark. */
  readonly printed: Uint8Array;
  readonly target: Rect;
  readonly neighbours: readonly Rect[];
  /** Pixels a point. */
  readonly density: number;
  /** The target is a gap in an arrow, which one straight line is meant to close. */
  readonly isGap?: boolean;
}

/** Darkness, from paper (0) to print (1). Between a trace and a mark lies everything that goes to a person. */
const TINT = 0.04;
const TRACE = 0.09;
const STRAY = 0.18;
const FILL = 0.37;
const STROKE = 0.33;
const HATCHING = 0.42;
const MOST_NOISE = 0.07;
/** As shares of a target's side: how near to it a mark's own ink comes, and ink that may be meant for it. */
const TOUCHING = 0.2;
const BESIDE = 0.55;
/** In points. A hand makes no larger mark because the box is larger. */
const HAND = { small: 12, large: 22 };

const doubtful = (why: string): Mark => ({ state: 'doubtful', why });

/** How far a point is outside the oval that fits a rectangle; negative inside it. */
function beyond({ x, y, width, height }: Rect, point: Point): number {
  const [across, down] = [point.x - x - width / 2, point.y - y - height / 2];
  const radius = hypot((2 * across) / width, (2 * down) / height);
  return radius === 0 ? -1 : hypot(across, down) * (1 - 1 / radius);
}

/** The ink on one site that is not the blank's. */
class Inspection {
  private readonly sharp: Float32Array;
  private readonly smooth: Float32Array;
  /** For each pixel, how far outside the target it is. */
  private readonly away: Float32Array;
  private readonly inside: number[] = [];
  private readonly outside: number[] = [];
  private readonly side: number;
  private readonly paper: number;

  constructor(private readonly site: Site) {
    const { scan, printed, target } = site;
    this.side = sideOf(target);
    this.away = scan.data.map((_, at) => beyond(target, this.pointAt(at)));
    this.away.forEach((away, at) => printed[at] || (away < 0 ? this.inside : this.outside).push(at));
    const raw = smoothed(scan).data;
    this.paper = quantile(
      this.outside.map((at) => raw[at]),
      0.5,
    );
    this.sharp = levelled(scan, this.paper).data;
    this.smooth = smoothed({ ...scan, data: this.sharp }).data;
  }

  judge(): Mark {
    const { scan, printed, density, neighbours } = this.site;
    if (this.paper > 0.5) return { state: 'damaged', why: 'a hole or a blot' };
    if (this.inside.length < 0.1 * this.side ** 2) return doubtful('a target with no room for a mark');
    const noise = this.deviation(this.smooth);
    if (noise > MOST_NOISE) return { state: 'damaged', why: 'a stain or too much noise' };

    // Print that shows through from the back lies all around the target, and a mark does not.
    const showing = min(
      STRAY,
      1.5 *
        quantile(
          this.outside.map((at) => this.smooth[at]),
          0.85,
        ),
    );
    const trace = max(TRACE, 3.5 * noise, showing);
    const near = (blob: Blob, reach: number): boolean =>
      blob.pixels.some((at) => this.away[at] < reach * this.side);
    const isAnothers = ({ pixels }: Blob): boolean =>
      neighbours.some((rect) => pixels.some((at) => beyond(rect, this.pointAt(at)) < TOUCHING * this.side));
    const blobs = blobsOf(scan, (at) => !printed[at] && this.smooth[at] > trace).filter(
      (blob) => near(blob, TOUCHING) || (near(blob, BESIDE) && !isAnothers(blob)),
    );
    if (blobs.every((blob) => this.isDust(blob))) {
      return this.isFaintlyMarked() ? doubtful('a faint mark') : { state: 'empty' };
    }
    // The tips of a cross are cut off by the printed line, so small pieces count here, but not single specks.
    const own = blobs.filter((blob) => blob.area > density ** 2 && near(blob, TOUCHING));
    return this.judgeInk(own.flatMap(({ pixels }) => pixels));
  }

  private pointAt(at: number): Point {
    const { width } = this.site.scan;
    return { x: (at % width) + 0.5, y: floor(at / width) + 0.5 };
  }

  private deviation(values: Float32Array): number {
    return (
      1.48 *
      quantile(
        this.outside.map((at) => abs(values[at])),
        0.5,
      )
    );
  }

  private isDust({ pixels, width, height }: Blob): boolean {
    const { density } = this.site;
    const mass = pixels.reduce((sum, at) => sum + this.smooth[at], 0) / density ** 2;
    const length = max(width, height) / density;
    if (pixels.some((at) => this.away[at] < 0)) return mass < 2 && length < 5;
    return mass < 4 || length < 6 || pixels.every((at) => this.smooth[at] < STRAY);
  }

  /** Noise and specks average out over the target, and along a path across it. The faintest mark does not. */
  private isFaintlyMarked(): boolean {
    const { scan, printed, target } = this.site;
    const tone = (zone: number[]): number =>
      mean(zone.map((at) => this.smooth[at]).filter((value) => value < 0.3));
    const paper = tone(this.outside);
    const speckle = sqrt(mean(this.outside.map((at) => min(0.2, this.smooth[at]) ** 2)));
    if (tone(this.inside) - paper > TINT) return true;
    const centre = centreOf(target);
    const rim = Array.from({ length: 24 }, (_, step) => ({
      x: centre.x + (target.width / 2 - 0.16 * this.side) * cos((step * PI) / 12),
      y: centre.y + (target.height / 2 - 0.16 * this.side) * sin((step * PI) / 12),
    }));
    const least = max(TINT, 2 * speckle);
    const isStroke = (from: Point, to: Point): boolean => {
      const samples: number[] = [];
      for (let step = 0.5; step < 16; step++) {
        const { x, y } = blend(from, to, step / 16);
        const at = floor(y) * scan.width + floor(x);
        samples.push(printed[at] ? paper : min(0.2, this.smooth[at]));
      }
      const isPlain = mean(samples) - paper <= least || hypot(to.x - from.x, to.y - from.y) < this.side / 2;
      // One dark speck on the path does not make it a stroke.
      return !isPlain && quantile(samples, 0.5) - paper > 0.6 * least;
    };
    return rim.some((from, at) => rim.slice(at + 1).some((to) => isStroke(from, to)));
  }

  private judgeInk(ink: readonly number[]): Mark {
    const { inside, sharp, smooth } = this;
    const inked = ink.filter((at) => this.away[at] < 0);
    const tone = mean(inside.map((at) => sharp[at]));
    if (inked.length === 0) return doubtful(tone > TINT ? 'a faint mark' : 'a mark outside the target');
    const peak =
      quantile(
        inked.map((at) => sharp[at]),
        0.85,
      ) - this.deviation(sharp);
    // A fill is judged by its tone, as its darkest grains say little. Dark strokes may be as close as they like.
    const isDark = inked.length > 0.9 * inside.length ? tone >= FILL || peak >= HATCHING : peak >= STROKE;
    if (!isDark) return doubtful('a faint mark');
    const why = this.doubtAbout(
      ink,
      quantile(
        inked.map((at) => smooth[at]),
        0.85,
      ),
    );
    return why === null ? { state: 'marked', darkness: peak } : doubtful(why);
  }

  /** Why ink whose darker parts have the `tone` is no fill, cross or tick. */
  private doubtAbout(ink: readonly number[], tone: number): string | null {
    const { scan, printed, target, density, isGap } = this.site;
    const { away, side, sharp, smooth } = this;
    const strong = ink.filter((at) => smooth[at] > 0.3 * tone && sharp[at] > 0.35 * tone);
    const within = strong.filter((at) => away[at] < 0);
    const cover = within.length / this.inside.length;
    const strokes = new Uint8Array(smooth.length);
    for (const at of strong) strokes[at] = 1;
    const isDark = (at: number): boolean =>
      sharp[at] > 0.6 * tone && (printed[at] ? away[at] < 0.1 * side : strokes[at] === 1);
    if (isCrossedOut(scan, side, away, strokes, isDark)) return 'a crossed-out mark';
    if (strong.length - within.length > 2 * side * side) return 'a blot';
    if (cover > 0.55) return null;
    if (within.length < 0.15 * strong.length) return 'a mark that is mostly outside the target';
    const [least, hand] = [HAND.small, HAND.large].map((points) => min(side, points * density));
    // Specks do not add up to a mark, nor make a tick of a stroke.
    const pieces = blobsOf(scan, (at) => strokes[at] === 1);
    const lengthOf = ({ width, height }: Blob): number => max(width, height) / least;
    const isStroke = (piece: Blob): boolean =>
      lengthOf(piece) > 0.42 || piece.pixels.some((at) => away[at] > 0);
    const drawn = pieces.filter(isStroke).flatMap(({ pixels }) => pixels);
    const [inner, whole] = [drawn.filter((at) => away[at] < 0), drawn].map((pixels) =>
      extentOf(pixels.map((at) => this.pointAt(at))),
    );
    if (inner.length < 0.25 * least || whole.length < 0.4 * least) return 'a dot';
    if (cover > 0.3 && inner.thickness > 0.3 * hand) return null;
    if (isGap && inner.length > 0.6 * target.width) return null;
    return whole.bend < 0.13 * hand ? 'a single stroke' : null;
  }
}

/** Fills, crosses and ticks are marks. Whatever else a person might take for one, or not, is doubtful. */
export function judgeMark(site: Site): Mark {
  return new Inspection(site).judge();
}
