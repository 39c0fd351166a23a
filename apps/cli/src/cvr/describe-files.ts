import { basename } from 'node:path';
import { describeFaults } from '../exit';
import { printable } from '../terminal';
import type { RecordFiles, RefusedFile } from './record-files';

export function describeRefusal({ file, faults }: RefusedFile): string {
  return describeFaults(
    printable(file),
    faults.map(({ path, message }) => ({ path, message: printable(message) })),
  );
}

const MOST_DESCRIBED = 20;

/** An export can be a file for each sheet, and all of them refused for one reason. */
export function describeRefusals(refused: readonly RefusedFile[]): string {
  const byReason = new Map<string, RefusedFile[]>();
  for (const it of refused) {
    const reason = JSON.stringify(it.faults);
    if (!byReason.get(reason)?.push(it)) byReason.set(reason, [it]);
  }
  const groups = [...byReason.values()];
  const shown = groups
    .slice(0, MOST_DESCRIBED)
    .map((group) => describeRefusal({ ...group[0], file: someOf(group.map((it) => it.file)) }));
  const more = groups.slice(MOST_DESCRIBED).flat().length;
  return [...shown, ...(more > 0 ? [`and ${more} more files`] : [])].join('\n');
}

export function describeSkipped({ skipped }: RecordFiles): string[] {
  if (skipped.length === 0) return [];
  return [printable(`Passed over, as no cast vote records: ${someOf(skipped.map((it) => basename(it)))}`)];
}

export function someOf(files: readonly string[], most = 3): string {
  return files.slice(0, most).join(', ') + (files.length > most ? ` and ${files.length - most} more` : '');
}
