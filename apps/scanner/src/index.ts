export type { Feeder } from './feeder';
export { openFolderFeeder } from './folder-feeder';
export { Operator } from './operator';
export { openSaneFeeder } from './sane-feeder';
export { runScannerStation } from './scanner-station';
export type { Layouts } from './ballot-style';
