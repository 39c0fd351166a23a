import { open } from 'node:fs/promises';
import { verifyExport, type Announcement, type Finding } from '#audit';
import { withoutStaleMilestones, statusOf } from '#count';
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

function showAnnouncement({ district, contest, then, now, overturned }: Announcement): string {
  const announced = `It announced for ${contest === undefined ? '' : `${contest} in `}${district ?? 'the election'}: ${then}.`;
  if (!overturned && then === now) return `${announced} That still stands.`;
  const stands = now === null ? 'Now it is open.' : `What stands now: ${now}.`;
  return `${announced} ${overturned ? 'THAT PROOF WAS OVERTURNED. ' : ''}${stands}`;
}

export function showReopening({ district, announced }: Finding['reopens'][number]): string {
  return `${district}: the outcome in the log (${announced}) does not hold today, and the district reopens.`;
}

export async function verify(file: string, flags: VerifyFlags): Promise<void> {
  const { count, districts, lines, hashAt, reopens, announcement } = await verified(file, flags);
  const status = statusOf(withoutStaleMilestones(count, districts), districts, {
    seconds: 0,
    liveStations: 0,
  });
  if (flags.json)
    return console.log(JSON.stringify({ ok: true, lines, hashAt, announcement, reopens, status }, null, 2));
  console.log(`${showStatus(status)}\n`);
  console.log(
    `Verified: all ${grouped(lines)} lines are intact, and every tally and outcome follows from the results.`,
  );
  console.log(
    hashAt === null
      ? 'Add --hash with a published hash to rule out a log that was rewritten whole.'
      : `The published hash is that of line ${hashAt}.`,
  );
  if (announcement) console.log(printable(showAnnouncement(announcement)));
  for (const it of reopens) console.log(printable(showReopening(it)));
}
