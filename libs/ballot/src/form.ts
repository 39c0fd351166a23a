import { around, cornersOf, type Rect, type Size } from './geometry';

export const PAPERS = {
  a4: { width: 595.28, height: 841.89 },
  letter: { width: 612, height: 792 },
  legal: { width: 612, height: 1008 },
  a3: { width: 841.89, height: 1190.55 },
} as const satisfies Record<string, Size>;

export type Paper = keyof typeof PAPERS;

export const PAPER_NAMES = Object.keys(PAPERS) as Paper[];

/** Where everything on a sheet is. It depends on no font, so printer and reader work it out alike. */
export interface Form {
  /** The alignment marks: four squares, clockwise from the top left, and bars between them. */
  readonly corners: readonly Rect[];
  readonly left: readonly Rect[];
  readonly right: readonly Rect[];
  readonly topAndBottom: readonly Rect[];
  readonly code: Rect;
  readonly heading: Rect;
  readonly instructions: Rect;
  /** The room for candidates. */
  readonly body: Rect;
  readonly summaryName: Rect;
  readonly footer: Rect;
}

export interface Row {
  readonly cell: Rect;
  readonly oval: Rect;
  /** The part of the cell where nothing but the oval is printed. */
  readonly gutter: Rect;
  readonly label: Rect;
}

export const OVAL = { width: 24, height: 14, line: 1.2 } as const;

/** Far enough in that a skewed, enlarged scan, or A4 scanned as Letter, keeps its marks. */
const MARK_INSET = { x: 50, y: 62 };
const MARK_PITCH = 40;
const SQUARE = { width: 16, height: 16 };
const BAR = { width: 12, height: 6 };
const CODE_SIDE = 75;
const GUTTER = 50;
const ROW = { least: 24, roomy: 32, most: 48 };
const LEAST_COLUMN = 145;

function between(start: number, length: number): number[] {
  const gaps = Math.round(length / MARK_PITCH);
  return Array.from({ length: gaps - 1 }, (_, index) => start + ((index + 1) * length) / gaps);
}

export function formOf(paper: Paper): Form {
  const page = PAPERS[paper];
  const frame = {
    ...MARK_INSET,
    width: page.width - 2 * MARK_INSET.x,
    height: page.height - 2 * MARK_INSET.y,
  };
  const [right, bottom] = [frame.x + frame.width, frame.y + frame.height];
  const side = (x: number): Rect[] => between(frame.y, frame.height).map((y) => around({ x, y }, BAR));
  const edge = (y: number): Rect[] => between(frame.x, frame.width).map((x) => around({ x, y }, BAR));
  const [x, width] = [frame.x + 22, frame.width - 44];
  return {
    corners: cornersOf(frame).map((corner) => around(corner, SQUARE)),
    left: side(frame.x),
    right: side(right),
    topAndBottom: [...edge(frame.y), ...edge(bottom)],
    code: { x: x + width - CODE_SIDE, y: 88, width: CODE_SIDE, height: CODE_SIDE },
    heading: { x, y: 84, width: width - CODE_SIDE - 18, height: 90 },
    instructions: { x, y: 180, width, height: 46 },
    body: { x, y: 226, width, height: bottom - 36 - 226 },
    summaryName: { x: x + 16, y: 242, width: width - 32, height: 88 },
    footer: { x, y: bottom - 28, width, height: 14 },
  };
}

function mostColumns(body: Rect): number {
  return Math.floor(body.width / LEAST_COLUMN);
}

export function capacityOf(paper: Paper): number {
  const { body } = formOf(paper);
  return mostColumns(body) * Math.floor(body.height / ROW.least);
}

/** Down each column in turn, in as few columns as leave the rows roomy. */
export function rowsOf({ body }: Form, candidates: number): Row[] {
  const columns = Math.min(mostColumns(body), Math.ceil(candidates / Math.floor(body.height / ROW.roomy)));
  const perColumn = Math.ceil(candidates / columns);
  const width = Math.floor((body.width / columns) * 4) / 4;
  const height = Math.min(ROW.most, Math.floor(body.height / perColumn));
  return Array.from({ length: candidates }, (_, index) => {
    const [x, y] = [body.x + Math.floor(index / perColumn) * width, body.y + (index % perColumn) * height];
    return {
      cell: { x, y, width, height },
      oval: around({ x: x + GUTTER / 2, y: y + height / 2 }, OVAL),
      gutter: { x, y, width: GUTTER, height },
      label: { x: x + GUTTER + 1, y: y + 2, width: width - GUTTER - 5, height: height - 4 },
    };
  });
}
