import { on, type EventEmitter } from 'node:events';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { fromBuffer, type Entry, type ZipFile } from 'yauzl';
import { LIMITS } from '#election';
import { damaged, Unreadable } from './grid';

/** An archive's files, by their paths in lower case. */
export type Archive = ReadonlyMap<string, Buffer>;

export function checkUnpacked(bytes: number): void {
  if (bytes > LIMITS.unpackedBytes)
    throw new Unreadable(`unpacks to ${bytes} bytes; the limit is ${LIMITS.unpackedBytes}`);
}

/** yauzl stops at the size that a file declares, and leaves the checksum to us. */
async function unpack(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const file = Buffer.alloc(entry.uncompressedSize);
  let length = 0;
  for await (const chunk of await promisify<Entry, Readable>(zip.openReadStream).call(zip, entry))
    length += (chunk as Buffer).copy(file, length);
  if (crc32(file) !== entry.crc32) throw damaged();
  return file;
}

/** An archive that declares too much is refused unopened. */
export async function unzip(bytes: Buffer): Promise<Archive> {
  try {
    const zip = await promisify<Buffer, ZipFile>(fromBuffer)(bytes);
    const entries: Entry[] = [];
    for await (const [entry] of on(zip as EventEmitter, 'entry', { close: ['end'] }))
      entries.push(entry as Entry);
    checkUnpacked(entries.reduce((sum, it) => sum + Math.max(it.uncompressedSize, it.compressedSize), 0));
    const archive = new Map<string, Buffer>();
    for (const entry of entries) archive.set(entry.fileName.toLowerCase(), await unpack(zip, entry));
    return archive;
  } catch (error) {
    throw error instanceof Unreadable ? error : damaged();
  }
}
