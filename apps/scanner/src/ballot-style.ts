import {
  EMPTY_PAGE,
  type Contest,
  type LayoutReader,
  type Page,
  type PageReading,
  type Reading,
  type SheetReader,
} from '#ballot';
import type { InspectionJob } from '#protocol';
import { askedIn, fitsFor, refuseDistrict, type Asked, type Fit } from './layout-fit';
import { codedVotes, laidVotes, unreadableVotes, type SheetVotes } from './votes';

/** One scanned page: against each layout that the box's ballots may have, and by its code if none fits. */
export interface Side {
  readonly bitonal: boolean;
  readonly laid: readonly PageReading[];
  readonly coded?: Reading;
}

/** How the sheets of one inspection are read. */
export interface BallotStyle {
  /** How many pages a sheet gives. */
  readonly sides: number;
  read(page: Page): Promise<Side>;
  /** `null` for two pages in a row that cannot be one sheet. */
  sheetOf(sides: readonly Side[]): SheetVotes | null;
}

export interface Layouts {
  /** Of ballots with a code. */
  readonly coded: readonly Contest[];
  readonly blanks: readonly LayoutReader[];
}

const sidesOf = ({ reader }: Fit): number => reader.layout.pages.length;

function laidSheet(asked: readonly Asked[], fits: readonly Fit[], sides: readonly Side[]): SheetVotes | null {
  const tries = fits.map((fit, at) => {
    const pages = sides.map(({ laid }) => laid[at]);
    return { fit, pages, read: pages.filter((page) => page.result === 'read') };
  });
  if (tries.some(({ read }) => read.length === 2 && read[0].page === read[1].page)) return null;
  const matches = tries
    .filter(({ read }) => read.length === sides.length)
    .map(({ fit, read }) => ({ fit, findings: read.flatMap(({ findings }) => findings) }));
  if (matches.length > 0) return laidVotes(asked, matches);
  const [{ pages }] = tries.toSorted((a, b) => b.read.length - a.read.length);
  return unreadableVotes(asked, pages.flatMap((page) => ('reason' in page ? [page.reason] : []))[0]);
}

/** One scan cannot mix sheets of one page and of two. The layout nearest to the box's contests says which it has. */
function sidesFor(inspection: InspectionJob, fits: readonly Fit[], hasCoded: boolean): number {
  const kinds = fits.map((fit) => ({
    sides: sidesOf(fit),
    // To lack one contest is worse than to have any number to spare.
    misfit: fit.ids.filter((id) => id === null).length + fit.spare.length / (fit.spare.length + 1),
  }));
  if (hasCoded) kinds.push({ sides: 1, misfit: inspection.contests?.length ?? 0 });
  const least = Math.min(...kinds.map(({ misfit }) => misfit));
  const [sides = 1, other] = new Set(kinds.filter((it) => it.misfit === least).map((it) => it.sides));
  if (other !== undefined) refuseDistrict(inspection, 'some of its layouts have one side, and some two');
  return sides;
}

/** Throws if the layouts cannot count all that the inspection asks for. */
export function styleFor(inspection: InspectionJob, layouts: Layouts, reader: SheetReader): BallotStyle {
  const { district, box, form, marks, candidates } = inspection;
  const asked = askedIn(inspection);
  const printed = layouts.coded.find((it) => it.district === district);
  const named = layouts.blanks.filter(({ layout }) => layout.district === district);
  const offered =
    printed || named.length > 0
      ? named
      : layouts.blanks.filter(({ layout }) => layout.district === undefined);
  const takesOneVote = form !== 'ranking' && Math.min(marks, candidates.length) === 1;
  const coded = takesOneVote ? (printed ?? (offered.length === 0 ? inspection : null)) : null;
  const all = fitsFor(inspection, offered);
  const sides = sidesFor(inspection, all, coded !== null);
  const fits = all.filter((fit) => sidesOf(fit) === sides);
  if (!coded && fits.length === 0)
    refuseDistrict(inspection, 'its ballot takes more than one vote, so give its layout with --layout');
  // Otherwise a mistyped id would pass for a contest that no ballot has.
  const lacking = asked.find((_, place) => place > 0 && fits.every(({ ids }) => ids[place] === null));
  if (lacking)
    refuseDistrict(
      inspection,
      `box ${box} carries "${lacking.id}", and no --layout has a contest of that id`,
    );
  return {
    sides,
    async read(page) {
      const laid: PageReading[] = [];
      for (const fit of fits) laid.push(await fit.reader.read(page));
      const side = { bitonal: page.bitonal, laid };
      if (!coded || sides > 1 || laid.some(({ result }) => result === 'read')) return side;
      return { ...side, coded: await reader.readPage(page, coded) };
    },
    sheetOf: (own) => (own[0].coded ? codedVotes(asked, own[0].coded) : laidSheet(asked, fits, own)),
  };
}

/** Whether a page has no print, or is a ballot's back with nothing to mark. */
export function isEmpty({ coded, laid }: Side): boolean {
  return (
    [coded, ...laid].some((it) => it && 'reason' in it && it.reason === EMPTY_PAGE) ||
    laid.some((page) => page.result === 'read' && page.findings.length === 0)
  );
}

/** Two such pages may be alike to the last pixel. */
export function isUnmarked(side: Side): boolean {
  const isClean = (page: PageReading): boolean =>
    page.result === 'read' && page.findings.every(({ mark }) => mark.state === 'empty');
  return isEmpty(side) || side.laid.some(isClean);
}
