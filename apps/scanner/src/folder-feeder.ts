import { readdir, rename, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fail, ok, type Result } from '#election';
import type { Fed, Feeder } from './feeder';
import { asideIn, isScan, versionOf, type Tray } from './tray';

export interface FolderOptions {
  readonly folder: string;
  readonly keep: string;
  /** How long a file must stay unchanged before it is taken. */
  readonly settleMs: number;
  readonly say: (text: string) => void;
}

interface Arrival {
  readonly version: string;
  readonly since: number;
  /** Why it could not be decoded, as it is now. */
  damage?: string;
}

/** A file that does not decode may be one whose writer has paused, so it gets this many times as long. */
const GRACE = 15;

/** Polls, because a scanner usually saves to a network share, which sends no events. */
class FolderFeeder implements Feeder {
  readonly instruction: string;
  readonly onRequest = false;
  readonly restMs = 250;
  private arrivals = new Map<string, Arrival>();
  private lastSeen = 0;

  constructor(private readonly options: FolderOptions) {
    this.instruction = `Scan the sheets to ${options.folder}`;
  }

  async clear(): Promise<boolean> {
    const names = await this.waiting();
    if (names.length === 0) return false;
    const folder = await this.setAside(names, 'unasked');
    this.options.say(`Files that were there before this request are not counted. They are now in ${folder}.`);
    return true;
  }

  async feed(tray: Tray): Promise<Fed> {
    await this.look();
    const now = performance.now();
    for (const [name, arrival] of this.arrivals) {
      // A scanner may rename or remove a file of its own at any moment.
      const outcome = await this.take(tray, name, arrival, now - arrival.since).catch(ignoreGone);
      // The sides of a sheet are paired by their order, so none may pass a file that is still being written.
      if (outcome === 'waits' && tray.style.sides > 1) break;
    }
    const isQuiet =
      (await this.waiting()).length === 0 && performance.now() - this.lastSeen >= this.options.settleMs;
    return { state: isQuiet ? 'empty' : 'busy' };
  }

  private async look(): Promise<void> {
    const before = this.arrivals;
    this.arrivals = new Map();
    for (const name of await this.waiting()) {
      const version = await versionOf(join(this.options.folder, name)).catch(ignoreGone);
      const known = before.get(name);
      this.lastSeen = performance.now();
      if (version)
        this.arrivals.set(name, known?.version === version ? known : { version, since: this.lastSeen });
    }
  }

  private async take(tray: Tray, name: string, arrival: Arrival, age: number): Promise<'waits' | 'gone'> {
    const { folder, settleMs, say } = this.options;
    if (age < settleMs) return 'waits';
    if (arrival.damage === undefined) {
      const outcome = await tray.admit(join(folder, name));
      if (!outcome.ok) arrival.damage = outcome.error;
      else if (outcome.value === 'copy') {
        say(
          `${name} is a copy of an earlier scan, and is not counted. It is now in ${await this.setAside([name], 'copy')}.`,
        );
      }
      return outcome.ok ? 'gone' : 'waits';
    }
    if (age < GRACE * settleMs) return 'waits';
    const place = await this.setAside([name], 'damaged');
    say(`${name} is not counted, as ${arrival.damage}. It is now in ${place}. Scan its sheets again.`);
    return 'gone';
  }

  private async waiting(): Promise<string[]> {
    const entries = await readdir(this.options.folder, { withFileTypes: true });
    const names = entries.filter((entry) => entry.isFile() && isScan(entry.name)).map((entry) => entry.name);
    return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  }

  private async setAside(names: readonly string[], why: string): Promise<string> {
    const place = await asideIn(this.options.keep, why);
    for (const name of names)
      await rename(join(this.options.folder, name), join(place, name)).catch(ignoreGone);
    return place;
  }
}

function ignoreGone(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

export async function openFolderFeeder(options: FolderOptions): Promise<Result<Feeder, string>> {
  const { folder, keep } = options;
  if ((await stat(folder)).dev !== (await stat(keep)).dev) {
    return fail(`${keep} must be on the same disk as ${folder}, so that a scan can be moved in one step`);
  }
  return ok(new FolderFeeder(options));
}
