import { readdir, readFile, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import {
  describeElection,
  gatherBoxes,
  isCalled,
  isSameElection,
  readExports,
  type Export,
  type Named,
  type RecordBoxes,
} from '#cvr';
import { LIMITS, type Fault } from '#election';
import { describeFaults, Exit } from '../exit';
import { printable } from '../terminal';

export interface RefusedFile {
  readonly file: string;
  readonly kind: 'absent' | 'unreadable' | 'foreign' | 'test';
  readonly faults: readonly Fault[];
}

interface Seen {
  /** Changes when the file does. */
  readonly stamp: string;
  readonly exports: readonly Export[];
  readonly refusal?: RefusedFile;
}

export function describeRefusal({ file, faults }: RefusedFile): string {
  return describeFaults(
    printable(file),
    faults.map(({ path, message }) => ({ path, message: printable(message) })),
  );
}

function refusal(file: string, kind: RefusedFile['kind'], message: string): RefusedFile {
  return { file, kind, faults: [{ path: '', message }] };
}

function failed(file: string, { code, message }: NodeJS.ErrnoException): Seen {
  const refused =
    code === 'ENOENT'
      ? refusal(file, 'absent', 'no such file or folder')
      : refusal(file, 'unreadable', message);
  return { stamp: message, exports: [], refusal: refused };
}

/** A folder's JSON and XML files at any depth, without hidden ones, such as macOS leaves on a memory stick. */
async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path)).isDirectory()) return [path];
  const names = await readdir(path, { recursive: true });
  const wanted = names.filter(
    (it) => /\.(json|xml)$/i.test(it) && !it.split(sep).some((part) => part.startsWith('.')),
  );
  return wanted.sort().map((it) => join(path, it));
}

async function look(file: string, before: Seen | undefined, testRecords: boolean): Promise<Seen> {
  const stats = await stat(file);
  const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  if (before?.stamp === stamp) return before;
  if (stats.isDirectory()) return { stamp, exports: [] };
  if (!stats.isFile())
    return { stamp, exports: [], refusal: refusal(file, 'unreadable', 'is not a regular file') };
  if (stats.size > LIMITS.documentBytes) {
    const message = `has ${stats.size} bytes; the limit is ${LIMITS.documentBytes}`;
    return { stamp, exports: [], refusal: refusal(file, 'unreadable', message) };
  }
  const read = readExports(file, await readFile(file));
  if (read.ok && !testRecords && read.value.some((it) => it.source.test)) {
    const message = 'is marked as a test. To count test records, add --test-records';
    return { stamp, exports: [], refusal: refusal(file, 'test', message) };
  }
  return read.ok
    ? { stamp, exports: read.value }
    : { stamp, exports: [], refusal: { file, kind: 'unreadable', faults: read.error } };
}

/** The one election of the files. Neither the first nor the largest need be the right one, so several are an error. */
function electionOf(exports: readonly Export[], wanted: string | undefined): Named | null {
  const distinct: Export['source'][] = [];
  for (const { source } of exports) {
    const known = distinct.some((it) => isSameElection(it.election, source.election));
    if (!known && (wanted === undefined || isCalled(source.election, wanted))) distinct.push(source);
  }
  if (distinct.length <= 1) return distinct[0]?.election ?? null;
  const lines = distinct.map((it) => printable(`  ${describeElection(it.election)} in ${it.file}`));
  throw new Exit(
    2,
    ['The records are from more than one election. Choose with --election:', ...lines].join('\n'),
  );
}

/** The records in some files and folders, as they were at the last `refresh`. */
export class RecordFiles {
  boxes: RecordBoxes = new Map();
  refused: readonly RefusedFile[] = [];
  /** Once known it stays, so that no later file can displace it. */
  election: Named | null = null;
  private seen = new Map<string, Seen>();

  constructor(
    private readonly paths: readonly string[],
    private readonly wantedElection: string | undefined,
    private readonly testRecords = false,
  ) {}

  /** Reads what is new or changed, and says whether anything was. */
  async refresh(): Promise<boolean> {
    const seen = new Map<string, Seen>();
    for (const path of this.paths) {
      const files = await filesAt(path).catch((error: Error) => void seen.set(path, failed(path, error)));
      for (const file of files ?? [])
        seen.set(
          file,
          await look(file, this.seen.get(file), this.testRecords).catch((error: Error) =>
            failed(file, error),
          ),
        );
    }
    const same =
      seen.size === this.seen.size &&
      [...seen].every(([file, it]) => this.seen.get(file)?.stamp === it.stamp);
    this.seen = seen;
    if (!same) this.gather();
    return !same;
  }

  private gather(): void {
    const all = [...this.seen.values()].flatMap((it) => it.exports);
    const election = (this.election ??= electionOf(all, this.wantedElection));
    const isOurs = ({ source }: Export): boolean =>
      election !== null && isSameElection(election, source.election);
    const ours = election ? describeElection(election) : JSON.stringify(this.wantedElection);
    this.boxes = gatherBoxes(all.filter(isOurs));
    this.refused = [...this.seen].flatMap(([file, it]) => {
      if (it.exports.length === 0 || it.exports.some(isOurs)) return it.refusal ?? [];
      return refusal(
        file,
        'foreign',
        `is from another election: ${describeElection(it.exports[0].source.election)}, not ${ours}`,
      );
    });
  }
}
