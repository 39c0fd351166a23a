import { fail, ok, type Result } from '#election';
import type { Form } from '../form';
import { blend, centreOf, cornersOf, grown, type Point, type Rect } from '../geometry';
import { quantile, type Grey } from '../image/grey';
import { asParallelogram, homography, type Mapping } from '../image/homography';
import { DENSITY, patchOf, type Patch, type View } from '../image/patch';

/** How far a mark may be from where the code, and then the corners, put it. */
const CORNER_REACH = 60;
const BAR_REACH = 5;
/** The width of the paper that must show around a mark. */
const HALO = 3;
const LEAST_CONTRAST = 50;
const TORN = 'an alignment mark is missing or out of place: the sheet is torn, folded or cut off';

/** At each place, the sum of all that lies above it and to its left. Rows are one longer than the patch's. */
function runningSums({ width, height, data }: Patch): Float64Array {
  const stride = width + 1;
  const sums = new Float64Array(stride * (height + 1));
  for (let y = 0; y < height; y++) {
    for (let x = 0, row = 0; x < width; x++) {
      row += data[y * width + x];
      sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + row;
    }
  }
  return sums;
}

/** The sum of the box with these corners at its left. */
function boxSum(sums: Float64Array, top: number, bottom: number, across: number): number {
  return sums[bottom + across] - sums[bottom] - sums[top + across] + sums[top];
}

/** How far a solid mark with paper around it lies from its place, or `null` if there is none. */
function shiftOf(view: View, mark: Rect, reach: number): Point | null {
  const patch = patchOf(view, grown(mark, reach + HALO));
  const [sums, stride] = [runningSums(patch), patch.width + 1];
  const [width, height, halo] = [mark.width, mark.height, HALO].map((it) => Math.round(it * DENSITY));
  const haloArea = (width + 2 * halo) * (height + 2 * halo) - width * height;
  let best = { contrast: 0, darkness: 0, x: 0, y: 0 };
  for (let y = 0; y <= 2 * reach * DENSITY; y++) {
    for (let x = 0; x <= 2 * reach * DENSITY; x++) {
      const outer = y * stride + x;
      const inner = outer + halo * stride + halo;
      const inside = boxSum(sums, inner, inner + height * stride, width);
      const whole = boxSum(sums, outer, outer + (height + 2 * halo) * stride, width + 2 * halo);
      const darkness = inside / (width * height);
      const contrast = darkness - (whole - inside) / haloArea;
      if (contrast > best.contrast) best = { contrast, darkness, x, y };
    }
  }
  const shift = { x: best.x / DENSITY - reach, y: best.y / DENSITY - reach };
  const withinReach = Math.max(Math.abs(shift.x), Math.abs(shift.y)) < reach;
  return withinReach && best.darkness > 0.7 && best.contrast > 0.5 ? shift : null;
}

function shiftsOf(view: View, marks: readonly Rect[], reach: number): Point[] | null {
  const shifts = marks.map((mark) => shiftOf(view, mark, reach));
  return shifts.every((shift) => shift !== null) ? shifts : null;
}

function onCorners(view: View, form: Form, reach: number): View | null {
  const shifts = shiftsOf(view, form.corners, reach);
  if (!shifts) return null;
  const centres = form.corners.map(centreOf);
  const found = centres.map(({ x, y }, at) => view.toPixel({ x: x + shifts[at].x, y: y + shifts[at].y }));
  return { ...view, toPixel: homography(centres, found) };
}

/** A feeder does not pull evenly. The bars down each side show by how much, row by row. */
function followingBars(toPixel: Mapping, form: Form, left: Point[], right: Point[]): Mapping {
  const [first, last] = [centreOf(form.left[0]), centreOf(form.right[right.length - 1])];
  return ({ x, y }) => {
    const place = Math.max(0, Math.min(1, (y - first.y) / (last.y - first.y))) * (left.length - 1);
    const bar = Math.min(left.length - 2, Math.floor(place));
    const shift = blend(
      blend(left[bar], left[bar + 1], place - bar),
      blend(right[bar], right[bar + 1], place - bar),
      (x - first.x) / (last.x - first.x),
    );
    return toPixel({ x: x + shift.x, y: y + shift.y });
  };
}

/** Finds the sheet in a scan, starting from the corners of its code. Every alignment mark must be there. */
export function align(page: Grey, form: Form, code: readonly Point[]): Result<View, string> {
  const toPixel = homography(cornersOf(form.code), asParallelogram(code));
  const { data } = patchOf({ page, toPixel, paper: 255, ink: 0 }, grown(form.code, 6));
  const [paper, ink] = [0.3, 0.85].map((share) => 255 * (1 - quantile(data, share)));
  if (paper - ink < LEAST_CONTRAST) return fail('the scan is too pale or too dark');
  const rough = onCorners({ page, toPixel, paper, ink }, form, CORNER_REACH);
  const view = rough && onCorners(rough, form, BAR_REACH);
  if (!view) return fail(TORN);
  const [left, right, others] = [form.left, form.right, form.topAndBottom].map((bars) =>
    shiftsOf(view, bars, BAR_REACH),
  );
  if (!left || !right || !others) return fail(TORN);
  return ok({ ...view, toPixel: followingBars(view.toPixel, form, left, right) });
}
