import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pagesOf } from '#ballot';
import { fail, ok, type Result } from '#election';
import type { InspectionJob } from '#protocol';
import { isUnmarked, type BallotStyle, type Side } from './ballot-style';
import { stackOf, type ScannedFile, type Stack } from './stack';

interface KnownFile {
  readonly version: string;
  readonly hash: string;
  readonly sides: readonly Side[];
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

/** A new folder for scans that belong to no count. */
export async function asideIn(keep: string, why: string): Promise<string> {
  const place = join(keep, `${timeStamp()}-${why}`);
  await mkdir(place, { recursive: true });
  return place;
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
    readonly style: BallotStyle,
    readonly endSheet: boolean,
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
    const { hash, sides } = file.value;
    // Without an unmarked back, its front would be paired with the next sheet's.
    const isLoneBack = sides.length < this.style.sides && sides.every(isUnmarked);
    if (!isLoneBack && [...this.known.values()].some((known) => known.hash === hash)) return ok('copy');
    const name = `${timeStamp()}-${basename(path).slice(-60)}`;
    await rename(path, join(this.folder, name));
    this.known.set(name, file.value);
    return ok('admitted');
  }

  async stack(): Promise<Stack> {
    return stackOf(await this.files(), this.style, this.endSheet);
  }

  /** After a jam, a sheet is fed again whole. Its one side is kept, under a name that is no scan's. */
  async dropHalfSheet(): Promise<void> {
    const { files, isHalfFed } = await this.stack();
    const last = files.at(-1);
    if (isHalfFed && last?.sides.length === 1) await rename(last.path, `${last.path}.jammed`);
  }

  /** In the order of scanning. A file that cannot be decoded is no sheet, so the box comes out short. */
  private async files(): Promise<ScannedFile[]> {
    const files: ScannedFile[] = [];
    for (const name of (await readdir(this.folder)).filter(isScan).sort()) {
      const path = join(this.folder, name);
      const version = await versionOf(path);
      if (this.known.get(name)?.version !== version) {
        const file = await this.examine(path);
        this.known.set(name, file.ok ? file.value : { version, hash: '', sides: [] });
      }
      files.push({ path, sides: this.known.get(name)?.sides ?? [] });
    }
    return files;
  }

  private async examine(path: string): Promise<Result<KnownFile, string>> {
    const version = await versionOf(path);
    const hash = createHash('sha256');
    const sides: Side[] = [];
    for await (const page of pagesOf(path)) {
      if (!page.ok) return fail(page.error);
      hash.update(page.value.data);
      sides.push(await this.style.read(page.value));
    }
    return ok({ version, hash: hash.digest('hex'), sides });
  }
}
