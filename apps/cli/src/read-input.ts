import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { LIMITS } from '#election';
import type { InputFile } from '#formats';
import { Exit } from './exit';
import { printable } from './terminal';

const MIB = 1024 * 1024;
const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EISDIR', 'it is a folder, not a file'],
  ['EACCES', 'you have no permission to read it'],
]);

/** `null` past the limit. A pipe has no size to ask for, so the bytes are counted as they come, too. */
async function readWithin(path: string, limit: number): Promise<Buffer | null> {
  const size = path === '-' ? 0 : (await stat(path)).size;
  if (size > limit) return null;
  const stream =
    path === '-' ? process.stdin : createReadStream(path, { highWaterMark: Math.max(size, MIB) });
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > limit) return null;
    chunks.push(chunk);
  }
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

/** The file that a command line names (`-` is standard input), or exit 2 with the cause. */
export async function readInput(path: string, limit: number = LIMITS.tableBytes): Promise<InputFile> {
  const refusal = (cause: string): Exit => new Exit(2, `cannot read ${printable(path)}: ${cause}`);
  const bytes = await readWithin(path, limit).catch((error: NodeJS.ErrnoException) => {
    throw refusal(CAUSES.get(error.code ?? '') ?? printable(error.message));
  });
  if (!bytes) throw refusal(`it is larger than the limit of ${limit / MIB} MiB`);
  return { name: path === '-' ? 'standard input' : path, bytes };
}

/** For a flag that may be left out. */
export async function readOptionalInput(path: string | undefined): Promise<InputFile | undefined> {
  return path === undefined ? undefined : readInput(path);
}
