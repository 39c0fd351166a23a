import { quantile } from '../image/grey';
import { smoothed, type Patch } from '../image/patch';

const { max, min } = Math;

/** Shading is wider than twice this many pixels, which no printed line is. */
const REACH = 3;
/** Its darkness. Anything darker is print. */
const TINT = { least: 0.06, most: 0.5 };

/** Each pixel becomes the least (`sign` -1) or the greatest (1) in the square around it. */
function spread({ width, height, data }: Patch, sign: 1 | -1): Patch {
  let values = data;
  for (const stride of [1, width]) {
    const before = values;
    values = before.slice();
    for (let shift = -REACH * stride; shift <= REACH * stride; shift += stride) {
      for (let at = max(0, -shift), end = values.length - max(0, shift); at < end; at++)
        if (sign * before[at + shift] > sign * values[at]) values[at] = before[at + shift];
    }
  }
  return { width, height, data: values };
}

/** A blank and its scan without the blank's grey bands, which a scanner may show lighter, darker or not at all. */
export function unshaded(blank: Patch, scan: Patch): [Patch, Patch] {
  const isTint = (darkness: number): boolean => darkness > TINT.least && darkness < TINT.most;
  const smooth = smoothed(blank);
  const least = 0.15 * blank.data.length;
  if (smooth.data.filter(isTint).length < least) return [blank, scan];
  const tint = spread(spread(smooth, -1), 1).data.map((darkness) => (isTint(darkness) ? darkness : 0));
  const shaded = [...tint.keys()].filter((at) => tint[at] > 0);
  if (shaded.length < least) return [blank, scan];
  const strength = min(
    2,
    quantile(
      shaded.map((at) => scan.data[at] / tint[at]),
      0.5,
    ),
  );
  const without = (patch: Patch, share: number): Patch => ({
    ...patch,
    data: patch.data.map((darkness, at) => (darkness - share * tint[at]) / max(0.5, 1 - share * tint[at])),
  });
  return [without(blank, 1), without(scan, strength)];
}
