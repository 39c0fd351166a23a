export * from './chain';
export * from './export-lines';
export * from './verifier';
export * from './verify';
