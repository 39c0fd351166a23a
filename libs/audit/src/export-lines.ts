import { LIMITS } from '#election';
import { WrongLine } from './verifier';

/** The encoding that an editor or a shell has saved the export in, by its byte-order mark. */
function encodingOf(start: Uint8Array): string {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  return start[0] === 0xfe && start[1] === 0xff ? 'utf-16be' : 'utf-8';
}

/** The lines of an export with their numbers, without the empty ones. */
export async function* exportLines(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<[text: string, number: number]> {
  let decoder: InstanceType<typeof TextDecoder> | null = null;
  let begun = '';
  let number = 0;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const parts = decoder.decode(chunk, { stream: true }).split('\n');
    if (begun.length + parts[0].length > LIMITS.documentBytes)
      throw new WrongLine(number + 1, 'it is too long');
    parts[0] = begun + parts[0];
    begun = parts.pop() ?? '';
    for (const part of parts) {
      number++;
      if (part.trim() !== '') yield [part.trim(), number];
    }
  }
  if (begun.trim() !== '') yield [begun.trim(), number + 1];
}
