import { fail, ok, type Fault, type Result } from '#election';
import type { PageLayout } from '#protocol';
import { contains, grown, sideOf } from '../geometry';
import type { Grey, Page } from '../image/grey';
import type { Finding } from '../read/contest';
import { EMPTY_PAGE, TWO_SHEETS } from '../read/reading';
import { blankOf, type Blank } from './blank';
import { featuresOf, locate, mapped, pairsOf, type Features, type Matrix } from './features';
import { findingsOf } from './findings';
import { inkOf, strengthened, type Ink } from './ink';
import { withOpenCv, type Scope } from './opencv';
import { overlay } from './overlay';
import { differenceFrom } from './same-print';

export type PageReading =
  | { readonly result: 'unreadable'; readonly reason: string }
  /** `page` is the layout's, from 1. */
  | { readonly result: 'read'; readonly page: number; readonly findings: readonly Finding[] };

/** With the scan as it lies over its blank, if it was read. */
interface Examined {
  readonly reading: PageReading;
  readonly laid?: Ink;
}

const refused = (reason: string): Examined => ({ reading: { result: 'unreadable', reason } });

/** A scan with this share of its features off the page shows another sheet too. */
const MOST_OFF_THE_PAGE = 0.08;

/** Dust and a scanner's edges are all that it shows. */
function isEmpty({ width, height, data }: Ink): boolean {
  let dark = 0;
  for (let row = Math.round(0.06 * height); row < 0.94 * height; row++) {
    for (let at = Math.round((row + 0.06) * width); at < (row + 0.94) * width; at++)
      if (data[at] > 110) dark++;
  }
  return dark < 400;
}

function inverted([a, b, c, d, e, f, g, h, i]: Matrix): Matrix {
  // prettier-ignore
  return [
    e * i - f * h, c * h - b * i, b * f - c * e,
    f * g - d * i, a * i - c * g, c * d - a * f,
    d * h - e * g, b * g - a * h, a * e - b * d,
  ];
}

function showsAnotherSheet({ ink }: Blank, { points }: Features, matrix: Matrix): boolean {
  const page = grown({ x: 0, y: 0, width: ink.width, height: ink.height }, 0.06 * sideOf(ink));
  const back = inverted(matrix);
  return (
    points.filter((point) => !contains(page, mapped(back, point))).length > MOST_OFF_THE_PAGE * points.length
  );
}

/** Reads the pages of any maker's ballot, by laying each over the blank that has the same print. */
export class LayoutReader {
  private constructor(
    readonly layout: PageLayout,
    private readonly blanks: readonly Blank[],
  ) {}

  /** `images` has the blank of each of the layout's pages. */
  static async open(
    layout: PageLayout,
    images: readonly Page[],
  ): Promise<Result<LayoutReader, readonly Fault[]>> {
    const faults = layout.pages.flatMap(({ targets }, page) => {
      const { width, height } = images[page].original;
      const message = `lies outside its blank, which is ${Math.round(width)} × ${Math.round(height)}`;
      return targets.flatMap((it, at) =>
        it.x + it.width > width + 1 || it.y + it.height > height + 1
          ? [{ path: `pages[${page}].targets[${at}]`, message }]
          : [],
      );
    });
    if (faults.length > 0) return fail(faults);
    const blanks: Blank[] = [];
    for (const [at, page] of layout.pages.entries()) {
      blanks.push(await withOpenCv((scope) => blankOf(scope, images[at], page)));
    }
    return ok(new LayoutReader(layout, blanks));
  }

  async read(page: Grey): Promise<PageReading> {
    return (await this.examine(page)).reading;
  }

  async examine(page: Grey): Promise<Examined> {
    if (Math.min(page.width, page.height) < 200) {
      return refused('the image is too small');
    }
    return withOpenCv((scope) => this.match(scope, page));
  }

  private match(scope: Scope, page: Grey): Examined {
    const ink = strengthened(inkOf(scope, page));
    if (isEmpty(ink)) {
      const at = this.blanks.findIndex((blank) => blank.places.length === 0 && isEmpty(blank.ink));
      if (at >= 0) return { reading: { result: 'read', page: at + 1, findings: [] }, laid: ink };
      return refused(EMPTY_PAGE);
    }
    const features = featuresOf(scope, ink);
    const pairs = this.blanks.map((blank) => pairsOf(scope, blank.features, features));
    // A blank that shares much less with the scan than another does is not worth laying it over.
    const shared = pairs.map((some) => some.filter(({ doubt }) => doubt < 0.7).length);
    const reasons: string[] = [];
    const matches = this.blanks.flatMap((blank, at) => {
      const matrix = shared[at] >= 0.5 * Math.max(...shared) ? locate(scope, pairs[at]) : null;
      const laid = matrix && overlay(scope, blank.anchors, ink, matrix);
      if (!matrix || !laid) return [];
      const difference = differenceFrom(blank, laid);
      if (difference !== null) reasons.push(difference);
      return difference === null ? [{ blank, page: at + 1, matrix, laid }] : [];
    });
    if (matches.length === 0) {
      const reason =
        reasons.find((it) => it.includes('differs')) ?? reasons[0] ?? 'it is no page of this ballot';
      return refused(reason);
    }
    if (matches.some(({ blank, matrix }) => showsAnotherSheet(blank, features, matrix)))
      return refused(TWO_SHEETS);
    if (matches.length > 1) {
      const reason = `it could be page ${matches.map((it) => it.page).join(' or ')} of the layout`;
      return refused(reason);
    }
    const [{ blank, matrix, laid, page: number }] = matches;
    // How many of the blank's pixels one of the scan's own covers.
    const coarseness = ink.width / page.width / Math.sqrt(matrix[0] * matrix[4] - matrix[1] * matrix[3]);
    const findings = findingsOf(blank, laid, Math.max(2, 1.5 * coarseness));
    return { reading: { result: 'read', page: number, findings }, laid };
  }
}
