import { check } from '#dispatch';
import { ok, type Fault, type Result } from '#election';
import {
  outlineOf,
  readElectionAndReports,
  readElectionSoFar,
  type ImportInput,
  type ToldElection,
} from '#formats';
import { describeSkipped } from '../cvr/describe-files';
import { electionOfRecords } from '../cvr/record-election';
import type { RecordFiles } from '../cvr/record-files';
import { reportsInRecords } from '../cvr/record-reports';
import { orExit } from '../exit';
import { importInput, type ImportOptions } from '../import/run-import';
import { tellReading } from '../import/table-reading';
import { readInput } from '../read-input';
import { recordsAt, type ResultsFlags } from './open-results';
import { showCheck } from './show-check';

export interface CheckFlags extends ImportOptions, ResultsFlags {
  readonly json?: boolean;
}

async function withRecords(
  given: ImportInput,
  records: RecordFiles,
  flags: CheckFlags,
): Promise<Result<ToldElection, readonly Fault[]>> {
  const asked = electionOfRecords(records.boxes, flags, given);
  if (!asked.ok) return asked;
  const { input, slates = [], matching } = asked.value;
  const read = await readElectionSoFar(input, slates);
  if (!read.ok) return read;
  const told = reportsInRecords(
    records.boxes,
    outlineOf(read.value.election),
    matching,
    flags.final === true,
  );
  if (!told.ok) return told;
  return ok({
    ...read.value,
    document: told.value.document,
    notes: [...read.value.notes, ...describeSkipped(records), ...told.value.notes],
    warnings: [...asked.value.warnings, ...read.value.warnings, ...told.value.warnings],
  });
}

export async function runCheck(electionPath: string, resultsPath: string, flags: CheckFlags): Promise<void> {
  const input = await importInput(electionPath, flags);
  const records = await recordsAt(resultsPath, flags);
  const read = records
    ? await withRecords(input, records, flags)
    : await readElectionAndReports(input, await readInput(resultsPath), flags.final === true);
  const told = orExit('cannot check it', read);
  const checked = orExit('cannot check it', check(told.election, told.document));
  await tellReading(told, flags);
  console.log(flags.json ? JSON.stringify(checked, null, 2) : showCheck(checked));
}
