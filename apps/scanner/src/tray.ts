import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pagesOf, type Grey, type Reading } from '#ballot';
import { fail, ok, type Result } from '#election';
import type { InspectionJob } from '#protocol';

export interface ScannedFile {
  readonly path: string;
  /** One for each page. */
  readonly readings: readonly Reading[];
}

interface KnownFile {
  readonly version: string;
  readonly hash: string;
  readonly readings: readonly Reading[];
}

export type Ending = 'counted' | 'rescanned' | 'reported' | 'unfinished';

const LABEL = 'inspection.json';

export function isScan(name: string): boolean {
  return /^[^.].*\.(png|jpe?g|tiff?|pdf)$/i.test(name);
}

/** Changes whenever the file is written to. */
export async function versionOf(path: string): Promise<string> {
  const { size, mtimeMs } = await stat(path);
  return `${size} ${mtimeMs}`;
}

/** The start of a file name that sorts by time. */
export function timeStamp(): string {
  return new Date().toISOString().replace(/[-:.]/g, '');
}

function labelOf({ id, election, electionName, district, box, first, ballots }: InspectionJob): string {
  return `${JSON.stringify({ id, election, electionName, district, box, first, ballots }, null, 2)}\n`;
}

/** Keeps the current folder under a name that tells what became of it. Nothing is ever deleted. */
async function putAway(keep: string, ending: Ending): Promise<void> {
  const current = join(keep, 'current');
  if (!(await readdir(current).catch(() => [])).some(isScan)) return;
  const label = await readFile(join(current, LABEL), 'utf8')
    .then(JSON.parse)
    .catch(() => ({}));
  const { district = '', box = '' } = label as Partial<InspectionJob>;
  const name = `${district}-${box}`.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 50);
  await rename(current, join(keep, `${timeStamp()}-${name}-${ending}`));
}

/**
 * The scans of the inspection in hand. The folder is the only record: a sheet is counted if its file is
 * there, and a file gets there by one rename. So a crash can neither lose a sheet nor count it twice.
 */
export class Tray {
  readonly folder: string;
  private readonly known = new Map<string, KnownFile>();

  constructor(
    private readonly keep: string,
    private readonly inspection: InspectionJob,
    private readonly read: (page: Grey) => Promise<Reading>,
  ) {
    this.folder = join(keep, 'current');
  }

  /** Whether this inspection was already in hand when the station last stopped. */
  async isResumed(): Promise<boolean> {
    return (await readFile(join(this.folder, LABEL), 'utf8').catch(() => '')) === labelOf(this.inspection);
  }

  /** Puts away what is there, and starts from no sheets. */
  async begin(previous: Ending): Promise<void> {
    await putAway(this.keep, previous);
    this.known.clear();
    await mkdir(this.folder, { recursive: true });
    await writeFile(join(this.folder, LABEL), labelOf(this.inspection));
  }

  async end(ending: Ending): Promise<void> {
    await putAway(this.keep, ending);
    await rm(join(this.folder, LABEL), { force: true });
  }

  /** Moves a file in, unless it cannot be decoded or is a copy of one that is in already. */
  async admit(path: string): Promise<Result<'admitted' | 'copy', string>> {
    await this.files();
    const file = await this.examine(path);
    if (!file.ok) return file;
    if ([...this.known.values()].some(({ hash }) => hash === file.value.hash)) return ok('copy');
    const name = `${timeStamp()}-${basename(path).slice(-60)}`;
    await rename(path, join(this.folder, name));
    this.known.set(name, file.value);
    return ok('admitted');
  }

  /** In the order of scanning. A file that cannot be decoded is no sheet, so the box comes out short. */
  async files(): Promise<ScannedFile[]> {
    const files: ScannedFile[] = [];
    for (const name of (await readdir(this.folder)).filter(isScan).sort()) {
      const path = join(this.folder, name);
      const version = await versionOf(path);
      if (this.known.get(name)?.version !== version) {
        const file = await this.examine(path);
        this.known.set(name, file.ok ? file.value : { version, hash: '', readings: [] });
      }
      files.push({ path, readings: this.known.get(name)?.readings ?? [] });
    }
    return files;
  }

  private async examine(path: string): Promise<Result<KnownFile, string>> {
    const version = await versionOf(path);
    const hash = createHash('sha256');
    const readings: Reading[] = [];
    for await (const page of pagesOf(path)) {
      if (!page.ok) return fail(page.error);
      hash.update(page.value.data);
      readings.push(await this.read(page.value));
    }
    return ok({ version, hash: hash.digest('hex'), readings });
  }
}
