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

/** The value that this share of `values` lies below. It is selected, since to sort a patch takes as long as to read it. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const data = new Float32Array(values);
  const place = Math.min(data.length - 1, Math.floor(share * data.length));
  for (let from = 0, to = data.length - 1; from < to;) {
    const pivot = data[place];
    let [low, high] = [from, to];
    while (low <= high) {
      while (data[low] < pivot) low++;
      while (data[high] > pivot) high--;
      if (low > high) break;
      const swapped = data[low];
      data[low++] = data[high];
      data[high--] = swapped;
    }
    if (high < place) from = low;
    if (place < low) to = high;
  }
  return data[place] ?? 0;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** Every `step`th value. */
export function sampleOf(values: ArrayLike<number>, step: number): number[] {
  const sample: number[] = [];
  for (let at = 0; at < values.length; at += step) sample.push(values[at]);
  return sample;
}

/** An image with each grey level changed. */
export function mapLevels({ width, height, data }: Grey, change: (level: number) => number): Grey {
  const levels = Uint8Array.from({ length: 256 }, (_, level) => change(level));
  const changed = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) changed[at] = levels[data[at]];
  return { width, height, data: changed };
}
