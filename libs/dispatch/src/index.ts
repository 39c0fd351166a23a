export * from './district-step';
export * from './in-process-count';
export * from './national-step';
export * from './planner';
export * from './simulate';
export * from './simulated-ballots';
export * from './lookahead';
export * from './check';
