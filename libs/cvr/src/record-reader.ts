import type { Fault } from '#election';
import { companionsAmong, mayHoldRecords, type RecordFile } from './input/files';
import { peek, textOf } from './input/text';
import { NoRecords, Unreadable } from './input/unreadable';
import { isWorkbook, sheetsOf } from './input/xlsx';
import { withArchive, type Archive } from './input/zip';
import { Intake, Shared, type BoxBy } from './makers/intake';
import { readTable, readText } from './makers/recognise';
import type { Export } from './model';

/** What came of one file. A file with a fault gives no records. */
export interface FileReading {
  readonly file: string;
  readonly exports: readonly Export[];
  readonly faults: readonly Fault[];
  /** `other` is a sound file of another kind. `unknown` is too damaged to tell. */
  readonly kind: 'records' | 'other' | 'unknown';
}

/** Offices hand out an archive of archives, and a workbook in those is one more. */
const ARCHIVE_DEPTH = 3;

async function readWorkbook(archive: Archive, intake: Intake): Promise<Export[]> {
  const exports: Export[] = [];
  let unknown = new NoRecords('has no sheet');
  for (const sheet of await sheetsOf(archive)) {
    try {
      exports.push(...(await readTable(sheet, intake)));
    } catch (error) {
      if (!(error instanceof NoRecords)) throw error;
      unknown = error;
    }
  }
  if (exports.length === 0) throw unknown;
  return exports;
}

/** Reads any maker's files. Those of one election go through one reader, as some show a contest only bit by bit. */
export class RecordReader {
  private readonly shared: Shared;

  constructor(boxBy: BoxBy = 'batch') {
    this.shared = new Shared(boxBy);
  }

  /** One reading, or one for each file of an archive. */
  async read(file: RecordFile, depth = 0): Promise<FileReading[]> {
    const intake = new Intake(file, this.shared);
    const reading = (exports: readonly Export[]): FileReading[] => {
      const { faults } = intake.read;
      const sound = faults.length === 0 ? exports.filter((it) => it.records.length > 0) : [];
      return [{ file: file.name, exports: sound, faults, kind: 'records' }];
    };
    let close = async (): Promise<unknown> => null;
    try {
      const [head, chunks, stop] = await peek(file.chunks());
      close = stop;
      if (head?.toString('latin1', 0, 4) !== 'PK\x03\x04')
        return reading(await readText(textOf(chunks), intake));
      if (depth === ARCHIVE_DEPTH) throw new Unreadable(`is more than ${ARCHIVE_DEPTH} archives deep`);
      return await withArchive(file, async (archive) =>
        isWorkbook(archive) ? reading(await readWorkbook(archive, intake)) : this.readAll(archive, depth + 1),
      );
    } catch (error) {
      const isSystems = typeof (error as NodeJS.ErrnoException).syscall === 'string';
      if (!(error instanceof Unreadable) && !isSystems) throw error;
      const fault = {
        path: error instanceof Unreadable ? error.path : '',
        message: (error as Error).message,
      };
      const kind = intake.recognised ? 'records' : error instanceof NoRecords ? 'other' : 'unknown';
      return [{ file: file.name, exports: [], faults: [...intake.read.faults, fault], kind }];
    } finally {
      await close();
    }
  }

  private async readAll(archive: Archive, depth: number): Promise<FileReading[]> {
    const files = [...archive].filter(([path]) => mayHoldRecords(path)).map(([, file]) => file);
    files.sort((a, b) => (a.name < b.name ? -1 : 1));
    const companionsOf = companionsAmong(files);
    const readings: FileReading[][] = [];
    for (const file of files)
      readings.push(await this.read({ ...file, companions: companionsOf(file.name) }, depth));
    return readings.flat();
  }
}
