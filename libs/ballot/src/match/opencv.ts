import type * as OpenCv from '@techstark/opencv-js';
import type { Grey } from '../image/grey';

export type Cv = typeof OpenCv;
export type Mat = OpenCv.Mat;

/** OpenCV's objects lie outside the reach of the garbage collector. Those passed to `own` are freed together. */
export interface Scope {
  readonly cv: Cv;
  own<T extends { delete(): void }>(object: T): T;
  /** A new matrix, with the pixels of `image` if there is one. */
  mat(image?: Grey): Mat;
}

let loading: Promise<Cv> | undefined;

export async function withOpenCv<T>(work: (scope: Scope) => T): Promise<T> {
  // The module is itself a promise, which `import()` would take apart.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const cv = await (loading ??= require('@techstark/opencv-js') as Promise<Cv>);
  const owned: { delete(): void }[] = [];
  const own: Scope['own'] = (object) => (owned.push(object), object);
  const mat = (image?: Grey): Mat => {
    if (!image) return own(new cv.Mat());
    const matrix = own(new cv.Mat(image.height, image.width, cv.CV_8UC1));
    matrix.data.set(image.data);
    return matrix;
  };
  try {
    return work({ cv, own, mat });
  } finally {
    for (const object of owned) object.delete();
  }
}

export function greyOf(matrix: Mat): Grey {
  return { width: matrix.cols, height: matrix.rows, data: matrix.data.slice() };
}

export function resized({ cv, mat }: Scope, source: Mat, factor: number): Mat {
  const [width, height] = [source.cols, source.rows].map((side) => Math.max(1, Math.round(side * factor)));
  const result = mat();
  cv.resize(source, result, new cv.Size(width, height), 0, 0, factor < 1 ? cv.INTER_AREA : cv.INTER_CUBIC);
  return result;
}
