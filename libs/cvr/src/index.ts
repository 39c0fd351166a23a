export { gatherBoxes, type RecordBoxes } from './boxes';
export { describeElection, isSameElection } from './election-identity';
export { figuresOf, readBox, type BoxReading, type Unanswered } from './inspection';
export type { Matching } from './matching';
export type { Export, Named } from './model';
export { isCalled } from './names';
export { readExports } from './read-exports';
export { summarise, type BoxSummary } from './summary';
