import type { Rect, Size } from '../geometry';

const { max, min } = Math;

/** Pixels that touch, and the box around them. */
export class Blob implements Rect {
  x = Infinity;
  width = 0;
  height = 0;
  /** How many pixels it has. */
  area = 0;
  /** The first index of each stretch of a row, and the one after its last. */
  private readonly runs: number[] = [];
  private listed: number[] | undefined;

  constructor(readonly y: number) {}

  /** Their indices. Listed only when asked for, as a page's paper is a blob too. */
  get pixels(): readonly number[] {
    if (this.listed) return this.listed;
    const pixels: number[] = [];
    for (let run = 0; run < this.runs.length; run += 2)
      for (let at = this.runs[run]; at < this.runs[run + 1]; at++) pixels.push(at);
    return (this.listed = pixels);
  }

  add({ row, from, to }: Run, stride: number): void {
    const right = this.area > 0 ? max(this.x + this.width, to) : to;
    this.x = min(this.x, from);
    this.width = right - this.x;
    this.height = row - this.y + 1;
    this.area += to - from;
    this.runs.push(row * stride + from, row * stride + to);
  }
}

interface Run {
  readonly row: number;
  readonly from: number;
  readonly to: number;
  /** The place of an earlier run of its blob, or its own if it is the first. */
  parent: number;
}

function firstOf(runs: readonly Run[], at: number): number {
  while (runs[at].parent !== at) at = runs[at].parent = runs[runs[at].parent].parent;
  return at;
}

/** In the order of their first pixels. Pixels that meet at a corner touch. */
export function blobsOf({ width, height }: Size, isInk: (at: number) => boolean): Blob[] {
  const runs: Run[] = [];
  for (let row = 0, above = 0; row < height; row++) {
    const own = runs.length;
    for (let to = 0, start = row * width; to < width; to++) {
      if (!isInk(start + to)) continue;
      const from = to;
      do to++;
      while (to < width && isInk(start + to));
      const at = runs.push({ row, from, to, parent: runs.length }) - 1;
      while (above < own && runs[above].to < from) above++;
      for (let other = above; other < own && runs[other].from <= to; other++) {
        const ours = firstOf(runs, at);
        const theirs = firstOf(runs, other);
        runs[max(ours, theirs)].parent = min(ours, theirs);
      }
    }
    above = own;
  }
  const blobs = new Map<number, Blob>();
  runs.forEach((run, at) => {
    if (run.parent === at) blobs.set(at, new Blob(run.row));
    blobs.get(firstOf(runs, at))!.add(run, width);
  });
  return [...blobs.values()];
}
