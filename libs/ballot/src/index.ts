import type { printBallot as print } from './print/ballot';

export type { Contest } from './code';
export { PAPER_NAMES, type Paper } from './form';
export type { Grey } from './image/grey';
export { pagesOf } from './image/pages';
export { openPdf } from './image/pdf-pages';
export { previewOf, toGrey, toSharp } from './image/transform';
export { layoutOf, parseLayout, type Layout, type Target } from './layout';
export { SheetReader } from './read/reader';
export { unreadable, type Reading } from './read/reading';

/** Loads the PDF writer and the fonts when it is first called. */
export const printBallot: typeof print = async (contest, options) =>
  (await import('./print/ballot.js')).printBallot(contest, options);
