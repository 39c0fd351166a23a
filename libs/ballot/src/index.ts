import type { printBallot as print } from './print/ballot';
import type { printContests as printAll } from './print/contests';

export type { Contest } from './code';
export { PAPER_NAMES, type Paper } from './form';
export type { Grey, Page } from './image/grey';
export { pagesOf } from './image/pages';
export { openPdf } from './image/pdf-pages';
export { previewOf, toGrey, toSharp } from './image/transform';
export { layoutOf, parseLayout, type Layout, type Target } from './layout';
export { blankPages, blanksOf, openLayout } from './layouts/blanks';
export { draftLayout, type BlankFile } from './layouts/draft';
export { isPageLayout, parsePageLayout } from './layouts/parse';
export { LayoutReader, type PageReading } from './match/layout-reader';
export { mostRanksOn, ownContestIds, type BallotPaper, type PaperContest } from './print/arrange';
export { readContest, readContests, type Finding } from './read/contest';
export { SheetReader } from './read/reader';
export { EMPTY_PAGE, TWO_SHEETS, unreadable, type Reading } from './read/reading';

/** Loads the PDF writer and the fonts when it is first called. */
export const printBallot: typeof print = async (contest, options) =>
  (await import('./print/ballot.js')).printBallot(contest, options);

export const printContests: typeof printAll = async (ballot, options) =>
  (await import('./print/contests.js')).printContests(ballot, options);
