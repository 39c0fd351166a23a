import { Option, type Command } from 'commander';
import type { BoxBy, Reading } from '#cvr';

export interface RecordFlags extends Reading {
  readonly testRecords?: boolean;
  readonly boxBy?: BoxBy;
}

/** What the user says where the records' names are not the count's. */
export interface MatchingFlags {
  readonly candidate?: readonly string[];
  readonly further?: readonly string[];
  readonly writeIns?: string;
}

const repeated = (value: string, before: string[] = []): string[] => [...before, value];

export function withMatchingOptions(command: Command): Command {
  return command
    .option(
      '--candidate <from=to>',
      "a name or code in the records, and the district's candidate that it means; can be repeated",
      repeated,
    )
    .option(
      '--further <id=name>',
      "a further contest's id, and its name in the records; can be repeated",
      repeated,
    )
    .option(
      '--write-ins <candidate>',
      'the candidate that takes write-ins (default: one named Write-in or Write-ins)',
    );
}

/** Declares the flags of any command that reads cast vote records. */
export function withRecordOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--box-by <what>', "what makes a record's box (default: its batch)").choices([
        'batch',
        'precinct',
      ]),
    )
    .option('--test-records', 'count records that are marked as a test')
    .option(
      '--count-unallocated',
      "count by the contest's rule the marks that the tabulator has not allocated",
    );
}
