import { fail, LIMITS, ok } from '#election';
import {
  LIST_HINTS,
  SWITCH_HINTS,
  TEXT_HINTS,
  type ImportRequest,
  type MappingFile,
  type TableHints,
  type TableMapping,
  type UploadedFile,
} from '#protocol';
import type { Answer } from '../api/client';
import { readUpload } from '../api/files';
import { optionalNumber, optionalText, textOf } from '../ui/form-data';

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

function hintsIn(data: FormData): TableHints {
  return Object.fromEntries([
    ...Object.keys(TEXT_HINTS).map((name) => [name, optionalText(data, name)]),
    ...Object.keys(LIST_HINTS).map((name) => [name, linesIn(data, name)]),
    ...Object.keys(SWITCH_HINTS).map((name) => [name, data.has(name) || undefined]),
  ]) as TableHints;
}

/** The tables of the saved mapping, if one is chosen. The server checks them. */
async function savedTables(data: FormData): Promise<Answer<readonly TableMapping[]>> {
  const file = data.get('mapping');
  if (!(file instanceof File) || file.name === '') return ok([]);
  const saved = await file
    .text()
    .then((text) => JSON.parse(text) as Partial<MappingFile> | null)
    .catch(() => null);
  if (saved?.format === 1 && Array.isArray(saved.tables)) return ok(saved.tables);
  return fail({ code: 'bad_request', detail: `${file.name} is not a saved mapping.` });
}

/** The form's hints, with its saved mapping if that can be read. */
export async function hintsToShow(data: FormData): Promise<TableHints> {
  const saved = await savedTables(data);
  const tables = saved.ok ? saved.value : [];
  return { ...hintsIn(data), mapping: tables.length > 0 ? { format: 1, tables } : undefined };
}

export interface Tables {
  /** By the name of their field. */
  readonly files: Readonly<Record<string, UploadedFile>>;
  readonly hints: TableHints;
}

/** `mended` are the mappings that a person has made on this page. They come before any saved one. */
export async function tablesOf(data: FormData, mended: readonly TableMapping[]): Promise<Answer<Tables>> {
  const saved = await savedTables(data);
  if (!saved.ok) return saved;
  const tables = [...mended, ...saved.value];
  const chosen = [...data].filter(
    (entry): entry is [string, File] => entry[1] instanceof File && entry[1].name !== '',
  );
  if (chosen.reduce((sum, [, file]) => sum + file.size, 0) > UPLOAD_BYTES) {
    const detail = `This page takes ${UPLOAD_BYTES / 2 ** 20} MiB of files at most. Use the command line for larger ones.`;
    return fail({ code: 'too_large', detail });
  }
  const files: Record<string, UploadedFile> = {};
  for (const [field, file] of chosen) {
    const upload = await readUpload(file);
    if (!upload.ok) return upload;
    files[field] = upload.value;
  }
  const mapping = tables.length > 0 ? ({ format: 1, tables } as const) : undefined;
  return ok({ files, hints: { ...hintsIn(data), mapping } });
}

export async function importRequest(
  data: FormData,
  mended: readonly TableMapping[],
): Promise<Answer<ImportRequest>> {
  const tables = await tablesOf(data, mended);
  if (!tables.ok) return tables;
  const { files, hints } = tables.value;
  const exempt = linesIn(data, 'exempt');
  // The server checks the values, and names every one that is wrong.
  const settings = Object.fromEntries([
    ...['name', 'rule', 'threshold', 'base', 'strategy', 'stopAt', 'quorum', 'minimum'].map((name) => [
      name,
      optionalText(data, name),
    ]),
    ...['jobSize', 'entries', 'leaseSeconds', 'marks'].map((name) => [name, optionalNumber(data, name)]),
    ['seats', optionalNumber(data, 'seatCount')],
    ['thresholds', exempt && Object.fromEntries(exempt.map((name) => [name, '>=0/1']))],
  ]) as ImportRequest['settings'];
  return ok({
    file: files.file,
    earlier: files.earlier,
    seats: files.seats,
    candidateList: files.candidateList,
    estimates: data.has('estimates') || undefined,
    reserve: optionalText(data, 'reserve'),
    candidates: linesIn(data, 'candidates'),
    settings,
    hints,
  });
}
