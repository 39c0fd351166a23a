import { fail, LIMITS, ok } from '#election';
import type { ImportRequest, TableHints, UploadedFile } from '#protocol';
import type { Answer } from '../api/client';
import { readUpload } from '../api/files';
import { optionalNumber, optionalText, textOf } from '../ui/form';

/** The hints that are lists of columns, with their labels and the flags that faults name them by. */
export const COLUMN_HINTS = [
  ['districtColumns', 'District columns', '--district-columns'],
  ['precinctColumns', 'Precinct columns', '--precinct-columns'],
  ['candidateColumns', 'Candidate columns', '--candidate-columns'],
  ['blankColumns', 'Blank columns', '--blank-columns'],
  ['invalidColumns', 'Invalid columns', '--invalid-columns'],
] as const satisfies readonly (readonly [keyof TableHints, string, string])[];

/** Base64 makes files a third larger, and they all travel in one request. */
const UPLOAD_BYTES = LIMITS.documentBytes * 0.75;

/** One to a line, since names and headers hold commas. */
function linesIn(data: FormData, name: string): string[] | undefined {
  const lines = textOf(data, name)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.length > 0 ? lines : undefined;
}

export async function importRequest(data: FormData): Promise<Answer<ImportRequest>> {
  const chosen = [...data].filter(
    (entry): entry is [string, File] => entry[1] instanceof File && entry[1].name !== '',
  );
  if (chosen.reduce((sum, [, file]) => sum + file.size, 0) > UPLOAD_BYTES) {
    const detail = `This page takes ${UPLOAD_BYTES / 2 ** 20} MiB of files at most. Use clinch import for larger ones.`;
    return fail({ code: 'too_large', detail });
  }
  const files: Record<string, UploadedFile> = {};
  for (const [field, file] of chosen) {
    const upload = await readUpload(file);
    if (!upload.ok) return upload;
    files[field] = upload.value;
  }
  // The server checks the values, and names every one that is wrong.
  const settings = Object.fromEntries([
    ...['name', 'rule', 'threshold', 'base', 'strategy', 'stopAt'].map((name) => [
      name,
      optionalText(data, name),
    ]),
    ...['jobSize', 'entries', 'leaseSeconds'].map((name) => [name, optionalNumber(data, name)]),
  ]) as ImportRequest['settings'];
  const columns = Object.fromEntries(COLUMN_HINTS.map(([name]) => [name, linesIn(data, name)]));
  return ok({
    file: files.file,
    earlier: files.earlier,
    seats: files.seats,
    candidateList: files.candidateList,
    reserve: optionalText(data, 'reserve'),
    candidates: linesIn(data, 'candidates'),
    settings,
    hints: { contest: optionalText(data, 'contest'), ...columns },
  });
}
