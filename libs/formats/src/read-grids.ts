import { fail, ok, type Fault, type Result } from '#election';
import type { InputFile } from './input';
import { Report } from './report';
import type { Sheet } from './sheet/grid';
import { readSheets } from './sheet/read-sheets';

/** A file's sheets as plain cells, with no meaning given to them. Delimited text is one sheet without a name. */
export async function readGrids(
  file: InputFile,
): Promise<Result<{ sheets: readonly Sheet[]; warnings: readonly string[] }, readonly Fault[]>> {
  const report = new Report();
  const sheets = await readSheets(file, report.about(file.name));
  return sheets ? ok({ sheets, warnings: report.warnings }) : fail(report.faults);
}
