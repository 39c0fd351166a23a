import { open } from 'node:fs/promises';
import { verifyExport, type Finding } from '#audit';
import { borneOut, statusOf } from '#count';
import { grouped, messageOf } from '#election';
import { Exit } from '../exit';
import { showStatus } from '../show-status';
import { printable } from '../terminal';

export interface VerifyFlags {
  readonly hash?: string;
  readonly json?: boolean;
}

/** As a stream, since a nation's log is larger than a string can be. */
export async function openExport(file: string): Promise<AsyncIterable<Uint8Array>> {
  const handle = await open(file).catch((error: NodeJS.ErrnoException) => {
    throw new Exit(
      2,
      printable(
        `cannot read ${file}: ${error.code === 'ENOENT' ? 'there is no such file' : messageOf(error)}`,
      ),
    );
  });
  if (!(await handle.stat()).isDirectory()) return handle.createReadStream();
  await handle.close();
  throw new Exit(2, printable(`cannot read ${file}: it is a folder, not a file`));
}

export async function verified(file: string, { hash, json }: VerifyFlags): Promise<Finding> {
  const published = hash?.replace(/\s/g, '').toLowerCase();
  const found = await verifyExport(await openExport(file), published);
  if (found.ok && (published === undefined || found.value.hashAt !== null)) return found.value;
  const error = found.ok
    ? 'no line has the published hash: this is another election, an earlier export, or a log that was rewritten'
    : found.error.message;
  if (json)
    console.log(JSON.stringify({ ok: false, line: found.ok ? null : found.error.line, error }, null, 2));
  throw new Exit(1, printable(`${file} is not verified: ${error}`));
}

export async function verify(file: string, flags: VerifyFlags): Promise<void> {
  const { count, districts, lines, hashAt } = await verified(file, flags);
  const status = statusOf(borneOut(count, districts), districts, { seconds: 0, liveStations: 0 });
  if (flags.json) return console.log(JSON.stringify({ ok: true, lines, hashAt, status }, null, 2));
  console.log(`${showStatus(status)}\n`);
  console.log(
    `Verified: all ${grouped(lines)} lines are intact, and every tally and outcome follows from the results.`,
  );
  console.log(
    hashAt === null
      ? 'Add --hash with a published hash to rule out a log that was rewritten whole.'
      : `The published hash is that of line ${hashAt}.`,
  );
}
