/** `clinch/strategies`, and the package's root. Only pure libraries: it loads neither Redis nor Nest. */
export * from '#election';
export * from '#strategy';
export { check } from '#dispatch';
export type { Checked, ResultsDocument } from '#protocol';
