import { openRecords } from '../cvr/past-records';
import type { RecordFiles } from '../cvr/record-files';
import type { MatchingFlags, RecordFlags } from '../cvr/record-flags';
import { Exit } from '../exit';
import type { TableFlags } from '../table-options';
import { printable } from '../terminal';

export interface ResultsFlags extends TableFlags, RecordFlags, MatchingFlags {
  readonly final?: boolean;
}

/** The cast vote records at `path`; `null` if it is a table or a results document. */
export async function recordsAt(path: string, flags: ResultsFlags): Promise<RecordFiles | null> {
  const records = await openRecords(path, flags);
  if (!records && (flags.candidate ?? flags.further ?? flags.writeIns) !== undefined)
    throw new Exit(2, '--candidate, --further and --write-ins are for cast vote records');
  if (records && !records.recognised && records.skipped.length > 0)
    throw new Exit(2, `${printable(path)} holds no cast vote records. Give a table by its own name`);
  return records;
}
