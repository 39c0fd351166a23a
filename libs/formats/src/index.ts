export type { BoxOutline, ContestOutline, DistrictOutline } from '#protocol';
export { decodeText } from './text/decode-text';
export { readElectionJson } from './text/election-json';
export { importElection, isJson, type ImportInput } from './import-election';
export type { Companions, InputFile } from './input';
export { contentsFrom, outlineOf, type FiguresSource } from './past/contents';
export {
  readElectionAndReports,
  readElectionSoFar,
  readReports,
  type ToldElection,
  type ToldReports,
} from './past/read-reports';
export type { Slate } from './standing';
export { readResultsFor, type ToldPast } from './past/read-for-election';
export { formOfRule, usualRuleFor } from './terms';
export { readPastElection, type PastElectionInput } from './read-past-election';
export { readGrids } from './read-grids';
export type { Grid, Sheet } from './sheet/grid';
export { showReading } from './show-reading';
export { checkHints } from './check-hints';
