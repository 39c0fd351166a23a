export * from './as-listed';
export * from './catalogue';
export * from './expected-cost';
export type { RankedVotes, Votes } from './job-figures';
export * from './job-results';
export * from './memory-contest';
export * from './sharing';
export * from './solver';
export * from './strategy';
