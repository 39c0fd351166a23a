export { decodeText } from './text/decode-text';
export { readElectionJson } from './text/election-json';
export { importElection, type ImportInput } from './import-election';
export type { InputFile } from './input';
export { readPastElection, type PastElectionInput } from './read-past-election';
