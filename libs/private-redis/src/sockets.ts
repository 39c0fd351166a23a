import { createHash } from 'node:crypto';
import { lstat, mkdir } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';

/** A socket's path holds 107 bytes on Linux and 103 on macOS; 24 of them are kept for its name. */
const LONGEST_FOLDER_BYTES = 79;
const REPLY_TIMEOUT_MS = 10_000;

/** Where a data folder's sockets are: in it, unless its path is too long for that. */
export async function socketFolderFor(folder: string): Promise<string> {
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER_BYTES) return folder;
  // Not TMPDIR: every start has to come to the same place, whatever its environment.
  const user = process.getuid?.();
  const digest = createHash('sha256').update(folder).digest('hex').slice(0, 24);
  const standIn = join('/tmp', `clinch-${user}-${digest}`);
  await mkdir(standIn, { recursive: true, mode: 0o700 });
  const found = await lstat(standIn);
  if (!found.isDirectory() || found.uid !== user || (found.mode & 0o077) !== 0) {
    throw new Error(`${standIn} is not private to this user. Remove it, or use a shorter data folder.`);
  }
  return standIn;
}

export function isListening(socket: string): Promise<boolean> {
  return new Promise((resolve) => {
    const connection = connect(socket, () => {
      connection.destroy();
      resolve(true);
    });
    // Any other error, such as a full backlog or another user's socket, may hide a live process.
    connection.on('error', ({ code = '' }: NodeJS.ErrnoException) =>
      resolve(!['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(code)),
    );
  });
}

/** Sends Redis one inline command. The reply is empty if it hangs up, is silent or is not there. */
export function ask(socket: string, command: string): Promise<string> {
  return new Promise((resolve) => {
    let reply = '';
    const connection = connect(socket, () => connection.write(`${command}\r\n`));
    connection.setTimeout(REPLY_TIMEOUT_MS, () => connection.destroy());
    connection.on('data', (chunk) => {
      reply += chunk.toString();
      if (reply.endsWith('\r\n')) connection.destroy();
    });
    connection.on('error', () => undefined).on('close', () => resolve(reply));
  });
}
