import {
  readContest,
  unreadable,
  type Contest,
  type Finding,
  type LayoutReader,
  type Page,
  type PageReading,
  type Reading,
  type SheetReader,
} from '#ballot';
import type { InspectionJob } from '#protocol';
import { stylesFor, type Style } from './own-contest';

/** One scanned page: read by its code, or against each layout that the district's ballots may have. */
export type Side = { readonly bitonal: boolean } & (
  { readonly coded: Reading } | { readonly laid: readonly PageReading[] }
);

/** Two pages in a row that cannot be one sheet. */
export interface Mismatch {
  readonly result: 'mismatch';
}

/** How the sheets of one inspection are read. */
export interface BallotStyle {
  /** How many pages a sheet gives. */
  readonly sides: number;
  read(page: Page): Promise<Side>;
  sheetOf(sides: readonly Side[]): Reading | Mismatch;
}

export interface Layouts {
  /** Of ballots with a code that were printed from another document than the one being counted. */
  readonly coded: readonly Contest[];
  readonly blanks: readonly LayoutReader[];
}

/** What a sheet's marks come to in a contest of one vote. Only a person can read the name of a write-in. */
function voteAmong(findings: readonly Finding[]): Reading {
  const { result, candidates, reason = '' } = readContest(findings, 1);
  if (result === 'unclear') return { result, reason };
  if (result !== 'vote') return { result };
  return findings.some(({ target, mark }) => target.writeIn && mark.state === 'marked')
    ? { result: 'unclear', reason: 'a write-in, whose name must be read' }
    : { result, candidate: candidates[0] };
}

function laidSheet(styles: readonly Style[], sides: readonly Side[]): Reading | Mismatch {
  const tries = styles.map(({ contest }, at) => {
    const pages = sides.flatMap((side) => ('laid' in side ? [side.laid[at]] : []));
    return { contest, pages, read: pages.filter((page) => page.result === 'read') };
  });
  if (tries.some(({ read }) => read.length === 2 && read[0].page === read[1].page))
    return { result: 'mismatch' };
  const readings = tries
    .filter(({ read }) => read.length === sides.length)
    .map(({ read, contest }) =>
      voteAmong(read.flatMap(({ findings }) => findings).filter(({ target }) => target.contest === contest)),
    );
  if (new Set(readings.map((it) => JSON.stringify(it))).size > 1)
    return unreadable('it fits several layouts');
  if (readings.length > 0) return readings[0];
  const [{ pages }] = tries.toSorted((a, b) => b.read.length - a.read.length);
  return unreadable(pages.flatMap((page) => ('reason' in page ? [page.reason] : []))[0]);
}

export function styleFor(inspection: InspectionJob, layouts: Layouts, reader: SheetReader): BallotStyle {
  const renamed = layouts.coded.find(({ district }) => district === inspection.district);
  const styles = renamed ? [] : stylesFor(inspection, layouts.blanks);
  return {
    sides: styles[0]?.reader.layout.pages.length ?? 1,
    async read(page) {
      const { bitonal } = page;
      if (styles.length === 0) return { bitonal, coded: await reader.readPage(page, renamed ?? inspection) };
      const laid: PageReading[] = [];
      for (const style of styles) laid.push(await style.reader.read(page));
      return { bitonal, laid };
    },
    sheetOf(sides) {
      const reading = 'coded' in sides[0] ? sides[0].coded : laidSheet(styles, sides);
      return reading.result === 'vote' && !inspection.candidates.includes(reading.candidate)
        ? unreadable(`it is marked for ${reading.candidate}, who is no candidate in this count`)
        : reading;
    },
  };
}

/** Whether a page was read and has no mark. Two such pages may be alike to the last pixel. */
export function isUnmarked(side: Side): boolean {
  const isClean = (page: PageReading): boolean =>
    page.result === 'read' && page.findings.every(({ mark }) => mark.state === 'empty');
  return 'laid' in side && side.laid.some(isClean);
}
