import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { LIMITS } from '#election';
import { fromBuffer, open, type Entry, type Options, type ZipFile } from 'yauzl';
import type { RecordFile } from './files';
import { Unreadable } from './unreadable';

/** An archive's files, by their paths in it. */
export type Archive = ReadonlyMap<string, RecordFile>;

const OPTIONS = { lazyEntries: true, autoClose: false };

function damaged(error: unknown): Unreadable {
  return error instanceof Unreadable
    ? error
    : new Unreadable(`is a damaged or incomplete zip archive: ${(error as Error).message}`);
}

/** An archive is read from its end, so one inside another has to be held whole. */
async function openZip(file: RecordFile): Promise<ZipFile> {
  if (file.path !== undefined) return promisify<string, Options, ZipFile>(open)(file.path, OPTIONS);
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of file.chunks()) {
    if ((length += chunk.length) > LIMITS.unpackedBytes)
      throw new Unreadable(
        `is an archive of over ${LIMITS.unpackedBytes} bytes inside another: unpack the outer one`,
      );
    chunks.push(chunk);
  }
  return promisify<Buffer, Options, ZipFile>(fromBuffer)(Buffer.concat(chunks), OPTIONS);
}

function entriesOf(zip: ZipFile): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    zip.on('error', reject).on('end', () => resolve(entries));
    zip.on('entry', (entry: Entry) => {
      if (!entry.fileName.endsWith('/')) entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

async function* unpack(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw new Unreadable('has a password: unpack the archive first');
  let sum = 0;
  try {
    const stream = await promisify<Entry, Readable>(zip.openReadStream).call(zip, entry);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      sum = crc32(chunk, sum);
      yield chunk;
    }
  } catch (error) {
    throw damaged(error);
  }
  if (sum !== entry.crc32) throw new Unreadable('is damaged: its checksum in the archive does not match');
}

/** Nothing is unpacked to disk. */
export async function withArchive<T>(file: RecordFile, use: (archive: Archive) => Promise<T>): Promise<T> {
  const refuse = (error: unknown): Promise<never> => Promise.reject(damaged(error));
  const zip = await openZip(file).catch(refuse);
  try {
    const archive = new Map<string, RecordFile>();
    const companions = new Map<string, RecordFile>();
    for (const entry of await entriesOf(zip).catch(refuse)) {
      const name = `${file.name}/${entry.fileName}`;
      if (archive.has(entry.fileName)) throw new Unreadable(`holds two files named ${entry.fileName}`);
      archive.set(entry.fileName, { name, companions, chunks: () => unpack(zip, entry) });
    }
    return await use(archive);
  } finally {
    zip.close();
  }
}
