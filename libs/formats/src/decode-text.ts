import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';

/** The text of a file, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return decode(buffer, 'utf-16le');
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return decode(buffer, 'utf-16be');
  return decode(buffer, isUtf8(buffer) ? 'utf-8' : 'windows-1252');
}
