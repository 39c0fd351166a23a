export * from './generate-election';
export type { GenerateOptions } from './options';
