export { decodeText } from './text/decode-text';
export { readElectionJson } from './text/election-json';
export { importElection, type ImportInput } from './import-election';
export type { InputFile } from './input';
export { readPastElection, type PastElectionInput } from './read-past-election';
export { readGrids } from './read-grids';
export type { Grid, Sheet } from './sheet/grid';
export { showReading } from './show-reading';
export { checkHints } from './check-hints';
