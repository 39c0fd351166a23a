import { fail, ok } from '#election';
import type { InputFile, Read } from './input';
import { Report } from './report';
import type { Sheet } from './sheet/grid';
import { readSheets } from './sheet/read-sheets';

/** A file's sheets as plain cells, with no meaning given to them. Delimited text is one sheet without a name. */
export async function readGrids(
  file: InputFile,
): Promise<Read<{ sheets: readonly Sheet[]; warnings: readonly string[] }>> {
  const report = new Report();
  const sheets = await readSheets(file, report.about(file.name));
  return sheets ? ok({ sheets, warnings: report.warnings }) : fail(report.faults);
}
