import { createReadStream } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { Unreadable } from './unreadable';

/** A file on disk or in an archive. */
export interface RecordFile {
  /** As the user would find it. */
  readonly name: string;
  /** Set if it is on disk. */
  readonly path?: string;
  /** The files of its export that define what its records refer to, by their names in lower case. */
  readonly companions: ReadonlyMap<string, RecordFile>;
  chunks(): AsyncIterable<Buffer>;
}

export interface DiskFile extends RecordFile {
  /** Changes when the file or a companion does. */
  readonly stamp: string;
}

const COMPANION = /^((contest|candidate|party|precinctportion)manifest|metadata)\.json$/i;
/** Images can be most of an export's files, so these are not even opened. */
const NEVER_RECORDS = /\.(png|jpe?g|tiff?|bmp|gif|pdf|sha|sig|vxsig)$/i;
const CHUNK_BYTES = 256 * 1024;
const NONE: ReadonlyMap<string, never> = new Map<string, never>();

/** Leaves out hidden files too, such as macOS leaves on a memory stick and in an archive. */
export function mayHoldRecords(path: string): boolean {
  return !NEVER_RECORDS.test(path) && !/(^|[\\/])(\.|~\$|__MACOSX)/.test(path);
}

/** Gives each file the companions in its folder. VotingWorks keeps its one a folder higher. */
export function companionsAmong<T extends RecordFile>(
  files: readonly T[],
): (name: string) => ReadonlyMap<string, T> {
  const folders = new Map<string, Map<string, T>>();
  for (const file of files) {
    const [folder, name] = [dirname(resolve(file.name)), basename(file.name).toLowerCase()];
    if (COMPANION.test(name)) folders.set(folder, (folders.get(folder) ?? new Map()).set(name, file));
  }
  return (name) => {
    const folder = dirname(resolve(name));
    const above = folders.get(dirname(folder));
    return folders.get(folder) ?? (above?.size === 1 && above.has('metadata.json') ? above : NONE);
  };
}

async function onDisk(path: string): Promise<DiskFile> {
  // One that has vanished since it was listed fails when it is read.
  const stats = await stat(path).catch(() => null);
  return {
    name: path,
    path,
    companions: NONE,
    stamp: `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`,
    async *chunks() {
      if (stats && !stats.isFile()) throw new Unreadable('is not a regular file');
      if (stats && stats.size <= CHUNK_BYTES) yield await readFile(path);
      else yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
    },
  };
}

async function companionsIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((it) => COMPANION.test(it)).map((it) => join(folder, it));
}

async function pathsBelow(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const paths: string[][] = [];
  for (const entry of entries.filter((it) => mayHoldRecords(it.name))) {
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry;
    paths.push(target.isDirectory() ? await pathsBelow(path) : [path]);
  }
  return paths.flat();
}

/** The file at `path`, or a folder's files at any depth. */
export async function filesAt(path: string): Promise<DiskFile[]> {
  const isFolder = (await stat(path)).isDirectory();
  const folder = isFolder ? path : dirname(path);
  const files: DiskFile[] = [];
  for (const it of isFolder ? (await pathsBelow(path)).sort() : [path]) files.push(await onDisk(it));
  const around = [...(await companionsIn(folder)), ...(await companionsIn(join(folder, '..')))];
  const companionsOf = companionsAmong([...(await Promise.all(around.map(onDisk))), ...files]);
  return files.map((file) => {
    const companions = companionsOf(file.name);
    return { ...file, companions, stamp: [file, ...companions.values()].map((it) => it.stamp).join() };
  });
}
