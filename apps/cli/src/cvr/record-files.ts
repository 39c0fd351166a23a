import {
  describeElection,
  filesAt,
  gatherBoxes,
  isCalled,
  isSameElection,
  RecordReader,
  type Export,
  type FileReading,
  type Named,
  type RecordBoxes,
} from '#cvr';
import type { Fault } from '#election';
import { Exit } from '../exit';
import { printable } from '../terminal';
import type { RecordFlags } from './record-flags';

export interface RefusedFile {
  readonly file: string;
  readonly kind: 'absent' | 'unreadable' | 'foreign' | 'test';
  readonly faults: readonly Fault[];
}

interface Seen {
  /** Changes when the file does. */
  readonly stamp: string;
  readonly readings: readonly FileReading[];
  readonly absent?: boolean;
}

/** A damaged file of such a name may well have held records, so it is not passed over. */
const NAMED_LIKE_RECORDS = /\.(jsonl?|xml|csv|xlsx?|zip)$/i;

function refusal(file: string, kind: RefusedFile['kind'], message: string): RefusedFile {
  return { file, kind, faults: [{ path: '', message }] };
}

function failed(file: string, { code, message }: NodeJS.ErrnoException): Seen {
  const absent = code === 'ENOENT';
  const faults = [{ path: '', message: absent ? 'no such file or folder' : message }];
  return { stamp: message, absent, readings: [{ file, kind: 'unknown', exports: [], faults }] };
}

/** The records in some files and folders, as they were at the last `refresh`. */
export class RecordFiles {
  boxes: RecordBoxes = new Map();
  refused: readonly RefusedFile[] = [];
  /** The files in folders and archives that are of another kind. */
  skipped: readonly string[] = [];
  /** Whether any file is a maker's export, sound or not. */
  recognised = false;
  /** Once known it stays, so that no later file can displace it. */
  election: Named | null = null;
  private seen = new Map<string, Seen>();
  private readonly reader: RecordReader;

  constructor(
    private readonly paths: readonly string[],
    private readonly flags: Pick<RecordFlags, 'testRecords' | 'boxBy'>,
    private readonly choice: { readonly election?: string; readonly advice: string },
  ) {
    this.reader = new RecordReader(flags.boxBy);
  }

  /** Reads what is new or changed, and says whether anything was. */
  async refresh(): Promise<boolean> {
    const seen = new Map<string, Seen>();
    for (const path of this.paths) {
      const files = await filesAt(path).catch((error: Error) => void seen.set(path, failed(path, error)));
      for (const file of files ?? []) {
        const { name, stamp } = file;
        const before = this.seen.get(name);
        seen.set(name, before?.stamp === stamp ? before : { stamp, readings: await this.reader.read(file) });
      }
    }
    const same =
      seen.size === this.seen.size &&
      [...seen].every(([file, it]) => this.seen.get(file)?.stamp === it.stamp);
    this.seen = seen;
    if (!same) this.gather();
    return !same;
  }

  /** Neither the first election nor the largest need be the right one, so several are an error. */
  private electionOf(exports: readonly Export[]): Named | null {
    const { election: wanted, advice } = this.choice;
    const distinct: Export['source'][] = [];
    for (const { source } of exports) {
      const known = distinct.some((it) => isSameElection(it.election, source.election));
      if (!known && (wanted === undefined || isCalled(source.election, wanted))) distinct.push(source);
    }
    if (distinct.length <= 1) return distinct[0]?.election ?? null;
    const lines = distinct.map((it) => printable(`  ${describeElection(it.election)} in ${it.file}`));
    throw new Exit(2, [`The records are from more than one election. ${advice}:`, ...lines].join('\n'));
  }

  private gather(): void {
    const isSkipped = ({ file, kind }: FileReading): boolean =>
      !this.paths.includes(file) &&
      (kind === 'other' || (kind === 'unknown' && !NAMED_LIKE_RECORDS.test(file)));
    const isAllowed = ({ source }: Export): boolean => !source.test || this.flags.testRecords === true;
    const readings = [...this.seen.values()].flatMap((it) => it.readings);
    const allowed = readings.flatMap((it) => it.exports).filter(isAllowed);
    const election = (this.election ??= this.electionOf(allowed));
    const isOurs = ({ source }: Export): boolean =>
      election !== null && isSameElection(election, source.election);
    const ours = election ? describeElection(election) : JSON.stringify(this.choice.election);
    const refusalOf = ({ file, exports, faults }: FileReading): RefusedFile | [] => {
      if (faults.length > 0)
        return { file, kind: this.seen.get(file)?.absent ? 'absent' : 'unreadable', faults };
      if (!exports.every(isAllowed))
        return refusal(file, 'test', 'is marked as a test. To count test records, add --test-records');
      if (exports.length === 0 || exports.some(isOurs)) return [];
      return refusal(
        file,
        'foreign',
        `is from another election: ${describeElection(exports[0].source.election)}, not ${ours}`,
      );
    };
    this.boxes = gatherBoxes(allowed.filter(isOurs));
    this.recognised = readings.some((it) => it.kind === 'records');
    this.skipped = readings.filter(isSkipped).map((it) => it.file);
    this.refused = readings.filter((it) => !isSkipped(it)).flatMap(refusalOf);
  }
}
