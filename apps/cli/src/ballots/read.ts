import { stat } from 'node:fs/promises';
import {
  LayoutReader,
  pagesOf,
  readContests,
  SheetReader,
  unreadable,
  type Contest,
  type Page,
  type Reading,
} from '#ballot';
import type { Result } from '#election';
import type { ContestReading } from '#protocol';
import { Exit } from '../exit';
import { printable, table } from '../terminal';
import { readLayoutFile } from './layout-file';

export interface ReadOptions {
  readonly layout: string;
  readonly json?: boolean;
}

/** `page` is the file's, and is given where it has several. */
type CodedEntry = { readonly file: string; readonly page?: number } & Reading;

/** `page` is the layout's. `filePage` is the file's, and is given where it has several. */
interface LaidEntry {
  readonly file: string;
  readonly filePage?: number;
  readonly page: number | null;
  readonly result: 'read' | 'unreadable';
  readonly reason?: string;
  readonly contests: Readonly<Record<string, ContestReading>>;
}

async function checkExists(file: string): Promise<void> {
  const found = await stat(file).catch(() => null);
  if (found && !found.isDirectory()) return;
  const cause = found ? 'it is a folder; name the files in it' : 'there is no such file';
  throw new Exit(2, `cannot read ${printable(file)}: ${cause}`);
}

interface Numbered<T> {
  readonly file: string;
  /** Of the page, where its file has several. */
  readonly number?: number;
  readonly reading: T;
}

async function readEach<T>(
  files: readonly string[],
  read: (page: Result<Page, string>) => Promise<T>,
): Promise<Numbered<T>[]> {
  const all: Numbered<T>[] = [];
  const bitonal = new Set<string>();
  for (const file of files) {
    const readings: T[] = [];
    for await (const page of pagesOf(file)) {
      if (page.ok && page.value.bitonal) bitonal.add(file);
      readings.push(await read(page));
    }
    all.push(
      ...readings.map((reading, at) => ({ file, number: readings.length > 1 ? at + 1 : undefined, reading })),
    );
  }
  if (bitonal.size > 0) {
    const which = `${printable([...bitonal][0])}${bitonal.size > 1 ? ` and ${bitonal.size - 1} more are` : ' is'}`;
    console.error(`Warning: ${which} black and white, in which a pencil mark can vanish. Scan in grey.`);
  }
  return all;
}

function placeOf(file: string, number?: number): string {
  return number === undefined ? file : `${file}, page ${number}`;
}

async function readCoded(files: readonly string[], contest: Contest, json?: boolean): Promise<string> {
  const reader = new SheetReader();
  const pages = await readEach(files, async (page) =>
    page.ok ? reader.readPage(page.value, contest) : unreadable(page.error),
  ).finally(() => reader.close());
  const entries = pages.map(({ file, number, reading }): CodedEntry => ({ file, page: number, ...reading }));
  if (json) return JSON.stringify(entries, null, 2);
  const detailOf = (entry: Reading): string =>
    entry.result === 'vote' ? entry.candidate : 'reason' in entry ? entry.reason : '';
  return table(
    ['File', 'Result', 'Detail'],
    entries.map((it) => [placeOf(it.file, it.page), it.result, detailOf(it)]),
  );
}

async function readLaid(files: readonly string[], reader: LayoutReader, json?: boolean): Promise<string> {
  const pages = await readEach(files, async (page) =>
    page.ok ? reader.read(page.value) : { result: 'unreadable' as const, reason: page.error },
  );
  const entries = pages.map(({ file, number: filePage, reading }): LaidEntry => {
    if (reading.result === 'unreadable') return { file, filePage, page: null, ...reading, contests: {} };
    const contests = readContests(reader.layout.contests, reading.findings);
    return { file, filePage, page: reading.page, result: 'read', contests };
  });
  if (json) return JSON.stringify(entries, null, 2);
  const rows = entries.flatMap(({ file, filePage, result, reason = '', contests }) => {
    const own = Object.entries(contests).map(([id, it]) => [
      id,
      it.result,
      it.reason ?? it.candidates.join('; '),
    ]);
    return (own.length > 0 ? own : [['', result, reason]]).map((row) => [placeOf(file, filePage), ...row]);
  });
  return table(['File', 'Contest', 'Result', 'Detail'], rows);
}

export async function readBallots(
  files: readonly string[],
  { layout: path, json }: ReadOptions,
): Promise<void> {
  const layout = await readLayoutFile(path);
  for (const file of files) await checkExists(file);
  console.log(
    await (layout instanceof LayoutReader ? readLaid(files, layout, json) : readCoded(files, layout, json)),
  );
}
