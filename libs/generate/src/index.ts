export * from './generate-election';
export { withLaterChoices } from './later-choices';
export type { GenerateOptions } from './options';
