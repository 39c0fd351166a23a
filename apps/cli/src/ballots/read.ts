import { stat } from 'node:fs/promises';
import { SheetReader, type Contest, type Reading } from '#ballot';
import { Exit } from '../exit';
import { printable, table } from '../terminal';
import { readLayoutFile } from './layout-file';

export interface ReadOptions {
  readonly layout: string;
  readonly json?: boolean;
}

/** `page` is given where the file has several. */
type Entry = { readonly file: string; readonly page?: number } & Reading;

async function checkExists(file: string): Promise<void> {
  const found = await stat(file).catch(() => null);
  if (found && !found.isDirectory()) return;
  const cause = found ? 'it is a folder; name the files in it' : 'there is no such file';
  throw new Exit(2, `cannot read ${printable(file)}: ${cause}`);
}

async function readPages(reader: SheetReader, file: string, contest: Contest): Promise<Entry[]> {
  const readings = await reader.read(file, contest);
  return readings.map((reading, at) => ({ file, ...(readings.length > 1 && { page: at + 1 }), ...reading }));
}

function rowOf(entry: Entry): string[] {
  const detail = entry.result === 'vote' ? entry.candidate : 'reason' in entry ? entry.reason : '';
  return [entry.page === undefined ? entry.file : `${entry.file}, page ${entry.page}`, entry.result, detail];
}

export async function readBallots(files: readonly string[], options: ReadOptions): Promise<void> {
  const contest = await readLayoutFile(options.layout);
  for (const file of files) await checkExists(file);
  const reader = new SheetReader();
  const entries: Entry[] = [];
  try {
    for (const file of files) entries.push(...(await readPages(reader, file, contest)));
  } finally {
    await reader.close();
  }
  console.log(
    options.json ? JSON.stringify(entries, null, 2) : table(['File', 'Result', 'Detail'], entries.map(rowOf)),
  );
}
