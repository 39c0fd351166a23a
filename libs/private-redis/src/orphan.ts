import { readFileSync, readlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Layout } from './layout';
import { ask, isListening } from './sockets';

const PATIENCE_MS = 30_000;

/**
 * Ends the Redis that a killed Clinch left in this folder: two on one append-only file would ruin it.
 * The caller holds the folder's lock.
 */
export async function endOrphan(layout: Layout): Promise<void> {
  const pid = Number(await readFile(layout.pidFile, 'utf8').catch(() => ''));
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    // The pid finds one that is frozen or has no socket; the socket finds one where there is no /proc.
    if (isRedisOf(layout, pid)) kill(pid);
    else if (await isListening(layout.socket)) await ask(layout.socket, 'SHUTDOWN');
    else return;
    if (Date.now() > deadline) {
      throw new Error(`An earlier Redis still runs on ${layout.socket} and does not stop. End it first.`);
    }
    await sleep(20);
  }
}

/** Pids are reused, so the number in the file proves nothing by itself. */
function isRedisOf({ folder, socket }: Layout, pid: number): boolean {
  try {
    const commandLine = readFileSync(`/proc/${pid}/cmdline`, 'utf8');
    return (
      /(redis|valkey)-server/.test(commandLine) &&
      commandLine.includes(socket) &&
      readlinkSync(`/proc/${pid}/cwd`) === folder
    );
  } catch {
    return false;
  }
}

/** Whatever it acknowledged is on disk already. */
function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
