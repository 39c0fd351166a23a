import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** Streams to standard output. It is no error if a reader such as `head` has seen enough. */
export async function writeOut(text: Readable): Promise<void> {
  await pipeline(text, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}
