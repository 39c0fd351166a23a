import { formOf, OVAL, type Paper } from '../form';
import { around, type Rect } from '../geometry';
import type { Nominee } from './wording';

const { ceil, floor, min } = Math;

export interface PaperContest {
  readonly id: string;
  readonly candidates: readonly Nominee[];
  /** How many candidates a voter may mark, or rank. */
  readonly marks: number;
  readonly isRanked: boolean;
}

export interface BallotPaper {
  readonly electionName: string;
  readonly district: string;
  /** The district's own comes first. */
  readonly contests: readonly PaperContest[];
}

/** What a district's own contest is called on its ballot: the second where a further contest has the first. */
export function ownContestIds(district: string): readonly [string, string] {
  return [district, `District ${district}`];
}

export interface Line {
  readonly cell: Rect;
  readonly label: Rect;
  /** One, or one for each rank. */
  readonly ovals: readonly Rect[];
}

/** A contest's place. It is never split over two sides. */
export interface Block {
  readonly contest: PaperContest;
  readonly side: number;
  readonly banner: Rect;
  /** In a ranked contest, the strip that numbers the columns. */
  readonly numbers: Rect | null;
  readonly lines: readonly Line[];
}

const BANNER = 40;
const NUMBERS = 18;
const GAP = 14;
const GUTTER = 46;
const RANK = 36;
const LEAST_COLUMN = 145;
const LEAST_NAME = 120;
/** Row heights, and the most rows in a column before another is begun: roomy first. */
const DENSITIES = [
  [34, 8],
  [30, 5],
  [26, 2],
  [24, 1],
];

/** The room for contests on each side. The back has no title. */
export function roomOn(paper: Paper): [Rect, Rect] {
  const { body, heading, instructions } = formOf(paper);
  const from = (y: number): Rect => ({ ...body, y, height: body.y + body.height - y });
  return [from(instructions.y), from(heading.y)];
}

export function mostRanksOn(paper: Paper): number {
  return floor((roomOn(paper)[0].width - LEAST_NAME) / RANK);
}

function blockAt(
  contest: PaperContest,
  side: number,
  room: Rect,
  y: number,
  [height, most]: number[],
): Block {
  const { candidates, marks, isRanked } = contest;
  const columns = isRanked ? 1 : min(floor(room.width / LEAST_COLUMN), ceil(candidates.length / most));
  const [perColumn, width] = [ceil(candidates.length / columns), room.width / columns];
  const top = y + BANNER + (isRanked ? NUMBERS : 0);
  const lines = candidates.map((_, at) => {
    const cell = {
      x: room.x + floor(at / perColumn) * width,
      y: top + (at % perColumn) * height,
      width,
      height,
    };
    const ovalAt = (x: number): Rect => around({ x: cell.x + x, y: cell.y + height / 2 }, OVAL);
    const labelAt = (x: number, room: number): Rect => ({
      x: cell.x + x,
      y: cell.y + 2,
      width: room,
      height: height - 4,
    });
    if (!isRanked) return { cell, label: labelAt(GUTTER, width - GUTTER - 4), ovals: [ovalAt(GUTTER / 2)] };
    const first = width - marks * RANK - 4;
    const ovals = Array.from({ length: marks }, (_, rank) => ovalAt(first + (rank + 0.5) * RANK));
    return { cell, label: labelAt(13, first - 17), ovals };
  });
  const numbers = isRanked ? { ...room, y: y + BANNER, height: NUMBERS } : null;
  return { contest, side, banner: { ...room, y, height: BANNER }, numbers, lines };
}

function bottomOf({ lines }: Block): number {
  return Math.max(...lines.map(({ cell }) => cell.y + cell.height));
}

function flow(contests: readonly PaperContest[], rooms: readonly Rect[], density: number[]): Block[] | null {
  const blocks: Block[] = [];
  let [side, y] = [0, rooms[0].y];
  while (blocks.length < contests.length) {
    const block = blockAt(contests[blocks.length], side, rooms[side], y, density);
    if (bottomOf(block) <= rooms[side].y + rooms[side].height) {
      blocks.push(block);
      y = bottomOf(block) + GAP;
    } else if (++side < rooms.length && blocks.length > 0) y = rooms[side].y;
    else return null;
  }
  return blocks;
}

/** The contests in their order, on one side if they fit and else on two; or `null` if one sheet cannot hold them. */
export function arrange(contests: readonly PaperContest[], paper: Paper): Block[] | null {
  if (contests.some(({ isRanked, marks }) => isRanked && marks > mostRanksOn(paper))) return null;
  const [front, back] = roomOn(paper);
  const tries = [
    ...DENSITIES.slice(0, 2).map((density) => flow(contests, [front], density)),
    ...DENSITIES.map((density) => flow(contests, [front, back], density)),
  ];
  return tries.find((blocks) => blocks !== null) ?? null;
}
