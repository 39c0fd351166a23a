import { crc32, inflateRawSync } from 'node:zlib';
import { LIMITS } from '#election';
import { Unreadable } from './grid';

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const WIDE_END_RECORD = Buffer.from('PK\x06\x06', 'latin1');
const ENTRY = 0x02014b50;
const SEE_WIDE_FIELD = 0xffffffff;
const STORED = 0;

interface Entry {
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export interface Archive {
  readonly paths: readonly string[];
  unzip(path: string): Buffer | undefined;
}

export const damaged = (): Unreadable =>
  new Unreadable('is a damaged or incomplete workbook; open it in a spreadsheet and save it again');

function readEntry(zip: Buffer, at: number): Entry {
  const fields = [24, 20, 42].map((field) => zip.readUInt32LE(at + field));
  let extra = at + 46 + zip.readUInt16LE(at + 28);
  const end = extra + zip.readUInt16LE(at + 30);
  // Zip64 keeps what does not fit in 32 bits in the extra field with tag 1.
  while (extra + 4 <= end && zip.readUInt16LE(extra) !== 1) extra += 4 + zip.readUInt16LE(extra + 2);
  let wide = 0;
  const [size, packedSize, offset] = fields.map((field) =>
    field === SEE_WIDE_FIELD ? Number(zip.readBigUInt64LE(extra + 4 + 8 * wide++)) : field,
  );
  return { method: zip.readUInt16LE(at + 10), checksum: zip.readUInt32LE(at + 16), size, packedSize, offset };
}

function readDirectory(zip: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const end = zip.lastIndexOf(END_RECORD);
  if (end < 0) throw damaged();
  let at = zip.readUInt32LE(end + 16);
  if (at === SEE_WIDE_FIELD) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(WIDE_END_RECORD) + 48));
  while (zip.readUInt32LE(at) === ENTRY) {
    const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const path = zip.toString('utf8', at + 46, at + 46 + name);
    entries.set(path.replaceAll('\\', '/').toLowerCase(), readEntry(zip, at));
    at += 46 + name + extra + comment;
  }
  return entries;
}

function orDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw damaged();
  }
}

/**
 * Gives an archive's files by name. One that declares too much is refused unopened, and unpacking
 * stops at the declared size, so that lying about it gains nothing. yauzl would leave these limits
 * and the checksum to us all the same, and only gives streams.
 */
export function openZip(zip: Buffer): Archive {
  const entries = orDamaged(() => readDirectory(zip));
  const check = (bytes: number): void => {
    if (bytes > LIMITS.unpackedBytes) {
      throw new Unreadable(`unpacks to ${bytes} bytes; the limit is ${LIMITS.unpackedBytes}`);
    }
  };
  check([...entries.values()].reduce((sum, { size }) => sum + size, 0));
  let unpacked = 0;
  const unzip = (path: string): Buffer | undefined => {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return undefined;
    const { method, checksum, size, packedSize, offset } = entry;
    // A workbook can name one file many times.
    check((unpacked += Math.max(size, packedSize)));
    return orDamaged(() => {
      const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
      const packed = zip.subarray(start, start + packedSize);
      const file =
        method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: Math.max(size, 1) });
      if (crc32(file) !== checksum) throw damaged();
      return file;
    });
  };
  return { paths: [...entries.keys()], unzip };
}
