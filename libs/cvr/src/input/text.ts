import { isUtf8 } from 'node:buffer';
import { decodeText } from '#formats';
import { decode, encodingExists, getDecoder } from 'iconv-lite';
import { checkLength } from './unreadable';

/** A file up to this size is decoded whole, which lets its code page be guessed. */
const WHOLE_BYTES = 1024 * 1024;
/** In no encoding of single or double bytes is a byte below this one part of a longer character. */
const LOWEST_TRAIL_BYTE = 0x30;

/** An iterator's first item, and then all of its items. */
export async function peek<T>(
  items: AsyncIterable<T>,
): Promise<[T | undefined, AsyncIterable<T>, () => Promise<unknown>]> {
  const iterator = items[Symbol.asyncIterator]();
  const first = await iterator.next();
  async function* all(): AsyncGenerator<T> {
    for (let next = first; !next.done; next = await iterator.next()) yield next.value;
  }
  return [first.done ? undefined : first.value, all(), async () => iterator.return?.()];
}

function declaredIn(head: Buffer): string | null {
  const name = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head.toString('latin1', 0, 200))?.[1] ?? '';
  return !/^(utf|ucs|us-ascii)/i.test(name) && encodingExists(name) ? name : null;
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** A file that was saved again often still declares its old encoding, so valid UTF-8 overrules the declaration. */
function decoderFor(head: Buffer): Decoder {
  if (head[0] === 0xff || head[1] === 0) return getDecoder('utf-16le');
  if (head[0] === 0xfe || head[0] === 0) return getDecoder('utf-16be');
  const legacy = declaredIn(head) ?? 'windows-1252';
  const text = (bytes: Buffer): string => decode(bytes, isUtf8(bytes) ? 'utf-8' : legacy);
  let held: Buffer[] = [];
  return {
    write(bytes) {
      const cut = bytes.findLastIndex((it) => it < LOWEST_TRAIL_BYTE) + 1;
      if (cut === 0) {
        held.push(bytes);
        checkLength(
          held.reduce((sum, it) => sum + it.length, 0),
          'a word',
        );
        return '';
      }
      const whole = Buffer.concat([...held, bytes.subarray(0, cut)]);
      held = [bytes.subarray(cut)];
      return text(whole);
    },
    end: () => text(Buffer.concat(held)),
  };
}

/** A file's text in pieces, without its byte-order mark. The first is long enough to tell the format by. */
export async function* textOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const head: Buffer[] = [];
  let length = 0;
  let decoder: Decoder | undefined;
  for await (const chunk of chunks) {
    if (decoder) yield decoder.write(chunk);
    else if (head.push(chunk) && (length += chunk.length) > WHOLE_BYTES) {
      const bytes = Buffer.concat(head.splice(0));
      yield (decoder = decoderFor(bytes)).write(bytes);
    }
  }
  if (decoder) return yield decoder.end() ?? '';
  const bytes = Buffer.concat(head);
  const declared = isUtf8(bytes) ? null : declaredIn(bytes);
  yield declared === null ? decodeText(bytes) : decode(bytes, declared);
}
