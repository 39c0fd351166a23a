export * from './compare';
export type { Estimate } from './estimate';
