import { Option, type Command } from 'commander';
import type { BoxBy, Reading } from '#cvr';
import { wholeNumber } from '../flags';

export interface RecordFlags extends Reading {
  readonly testRecords?: boolean;
  readonly boxBy?: BoxBy;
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
    )
    .option('--marks <n>', 'the most marks on one ballot, where the records do not state it', wholeNumber(1));
}
