import type { Size } from '../geometry';

/** One byte a pixel, row by row; 0 is black. */
export interface Grey extends Size {
  readonly data: Uint8Array;
}

/** A page of a file. */
export interface Page extends Grey {
  /** Its size in the file: in pixels, or in a PDF's points. */
  readonly original: Size;
  /** Scanned in black and white, with no grey. */
  readonly bitonal: boolean;
}

/** The value that this share of `values` lies below. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = new Float32Array(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? 0;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}
