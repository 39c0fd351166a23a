import { isUtf8 } from 'node:buffer';
import { decode, encodingExists } from 'iconv-lite';
import { guessCodePage } from './code-page';

const MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;
const SAMPLE_BYTES = 4096;
/** One character of UTF-8 beyond ASCII, in text read as Latin-1. */
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const SEQUENCE_OR_STRAY = new RegExp(`${SEQUENCE.source}|[\\x80-\\xff]`, 'g');

export interface Decoded {
  readonly text: string;
  /** The encoding, where the file does not settle it and accented letters may be wrong. */
  readonly guess?: string;
}

function wideEncoding(buffer: Buffer): string | undefined {
  const start = buffer.toString('hex', 0, 4);
  const marked = MARKS.find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];
  // Without a mark, UTF-16 shows in the zero half of each digit and separator.
  const sample = buffer.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, place) => (zeros[place % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) * 10 >= Math.max(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-8 into which an older program has written a few letters, or `null` if it is not that. */
function mendUtf8(buffer: Buffer): string | null {
  const raw = buffer.toString('latin1');
  const sample = raw.slice(Math.max(0, raw.search(/[\x80-\xff]/))).slice(0, 256 * SAMPLE_BYTES);
  const strays = sample.replace(SEQUENCE, '').match(/[\x80-\xff]/g)?.length ?? 0;
  // A two-byte code page yields valid sequences by chance, but seldom those of letters in common use.
  const letters = sample.match(SEQUENCE)?.filter((it) => /^[\xc2-\xc5\xd0\xd1\xe2-\xe9\xf0]/.test(it)) ?? [];
  if (letters.length < strays) return null;
  const parts: string[] = [];
  let from = 0;
  for (const { 0: found, index } of raw.matchAll(SEQUENCE_OR_STRAY)) {
    if (found.length > 1) continue;
    if (parts.length > raw.length / 8 + SAMPLE_BYTES) return null;
    parts.push(
      buffer.toString('utf8', from, index),
      decode(buffer.subarray(index, index + 1), 'windows-1252'),
    );
    from = index + 1;
  }
  return parts.join('') + buffer.toString('utf8', from);
}

export const guessWarning = (guess: string): string =>
  `is not plain Unicode, and is read as ${guess}; if names look wrong, add --encoding with its code page, such as shift_jis, gbk or euc-kr`;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** `encoding` is for what is not Unicode, so that one flag serves a command's several files. */
export function decodeFile(bytes: Uint8Array, encoding?: string): Decoded {
  const whole = asBuffer(bytes);
  const wide = wideEncoding(whole);
  if (wide) return { text: decode(whole, wide) };
  const buffer = whole.subarray(whole.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  if (isUtf8(buffer)) return { text: buffer.toString('utf8') };
  if (encoding !== undefined && encodingExists(encoding)) return { text: decode(buffer, encoding) };
  const mended = mendUtf8(buffer);
  if (mended !== null) return { text: mended, guess: 'UTF-8 mixed with windows-1252' };
  const guess = guessCodePage(buffer);
  return { text: decode(buffer, guess), guess };
}

/** The text of a file in UTF-8, UTF-16, UTF-32 or a legacy code page, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return decodeFile(bytes).text;
}
