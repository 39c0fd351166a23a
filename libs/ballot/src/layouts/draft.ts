import type { LayoutPage, PageLayout } from '#protocol';
import { centreOf, scaled, type Rect } from '../geometry';
import { quantile, type Page } from '../image/grey';
import { inkOf, strengthened } from '../match/ink';
import { withOpenCv } from '../match/opencv';
import { targetsIn } from './find-targets';

const { abs, round } = Math;

export interface BlankFile {
  /** As the layout is to name it. */
  readonly name: string;
  readonly pages: readonly Page[];
}

/** A gap between two targets that is this many times the usual one has a heading in it. */
const HEADING = 1.7;

/** A guess at the contests: runs of targets down a column, from left to right. */
function groupsOf(targets: readonly Rect[]): Rect[][] {
  const columns: Rect[][] = [];
  for (const target of targets.toSorted((a, b) => a.x - b.x)) {
    const last = columns.at(-1)?.at(-1);
    if (last && abs(centreOf(last).x - centreOf(target).x) < target.width / 2)
      columns[columns.length - 1].push(target);
    else columns.push([target]);
  }
  return columns.flatMap((column) => {
    column.sort((a, b) => a.y - b.y);
    const gaps = column.slice(1).map(({ y }, at) => y - column[at].y);
    const usual = quantile(gaps, 0.35);
    const groups = [[column[0]]];
    gaps.forEach((gap, at) =>
      gap > HEADING * usual ? groups.push([column[at + 1]]) : groups[groups.length - 1].push(column[at + 1]),
    );
    return groups;
  });
}

function inTenths({ x, y, width, height }: Rect): Rect {
  const [left, top, across, down] = [x, y, width, height].map((length) =>
    Math.max(0, round(10 * length) / 10),
  );
  return { x: left, y: top, width: across, height: down };
}

/** A layout with the ovals and boxes of these blanks, under numbers that a person replaces with names. */
export async function draftLayout(files: readonly BlankFile[]): Promise<PageLayout> {
  const [ids, pages]: [string[], LayoutPage[]] = [[], []];
  for (const { name, pages: images } of files) {
    for (const [at, image] of images.entries()) {
      const rects = await withOpenCv((scope) => {
        const ink = strengthened(inkOf(scope, image));
        return targetsIn(scope, ink).map((rect) => inTenths(scaled(rect, image.original.width / ink.width)));
      });
      const targets = groupsOf(rects).flatMap((group) => {
        const contest = `Contest ${ids.length + 1}`;
        ids.push(contest);
        return group.map((rect, index) => ({ contest, candidate: `Choice ${index + 1}`, ...rect }));
      });
      pages.push({ blank: name, ...(images.length > 1 && { blankPage: at + 1 }), targets });
    }
  }
  return { format: 2, contests: ids.map((id) => ({ id, marks: 1 })), pages };
}
