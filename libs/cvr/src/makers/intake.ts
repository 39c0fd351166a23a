import { FieldReader } from '#election';
import { boxOfFile } from '../boxes';
import { onceEach } from '../content';
import type { Element } from '../element';
import type { RecordFile } from '../input/files';
import { readJson } from '../input/json';
import { textOf } from '../input/text';
import { Unreadable } from '../input/unreadable';
import type { CastVoteRecord, Export, Marking, Named, Source } from '../model';

export type BoxBy = 'batch' | 'precinct';

/** A record in its maker's terms. */
export interface Sheet extends Pick<CastVoteRecord, 'markings'> {
  readonly batch: string | null;
  readonly precinct: string | null;
  readonly sequence: number | null;
  /** What tells it from the other records of its batch. */
  readonly id: readonly (string | number | null)[] | null;
  readonly universal?: boolean;
  readonly device?: string | null;
}

/** A reader of a JSON or XML export, whose definitions may come after its records. */
export interface DocumentReader {
  add(record: Element): void;
  finish(document: Element): Promise<Export[]>;
}

export const UNNAMED: Named = { id: '', name: null, codes: [] };

/** What the files of one reading have in common. An export may be a million files, so each thing is held once. */
export class Shared {
  private readonly things = new Map<string, unknown>();
  private readonly made = new WeakMap<object, unknown>();

  constructor(readonly boxBy: BoxBy) {}

  once<T>(key: string, make: () => T): T {
    if (!this.things.has(key)) this.things.set(key, make());
    return this.things.get(key) as T;
  }

  /** A copy, since a slice of a file's text would keep all of that text in memory. */
  kept<T extends string | Marking>(value: T): T {
    const key = JSON.stringify(value);
    return this.once(key, () => JSON.parse(key) as T);
  }

  /** Makes one thing of each set of files, for as long as they stay the same. */
  of<T>(files: object, make: () => T): T {
    if (!this.made.has(files)) this.made.set(files, make());
    return this.made.get(files) as T;
  }
}

/** What a maker's reader works with while it reads one file. */
export class Intake {
  readonly read = new FieldReader();
  /** Once a reader knows the file for its maker's, a fault refuses it whatever its name. */
  recognised = false;

  constructor(
    readonly file: RecordFile,
    readonly shared: Shared,
  ) {}

  /** The JSON of a companion file, which is empty if there is none. */
  async companion(name: string): Promise<Element> {
    const file = this.file.companions.get(name.toLowerCase());
    if (!file) return {};
    return this.shared
      .of(file, () => readJson(textOf(file.chunks())))
      .catch((error: Error) => {
        throw new Unreadable(`needs ${file.name}, which cannot be read: ${error.message}`);
      });
  }

  source(fields: Pick<Source, 'contests'> & Partial<Source>): Source {
    return { file: this.file.name, generated: 0, test: false, election: UNNAMED, ...fields };
  }

  record(source: Source, sheet: Sheet): CastVoteRecord {
    const { batch, precinct, sequence, id, universal = false, device = null, markings } = sheet;
    const byPrecinct = this.shared.boxBy === 'precinct';
    if (byPrecinct && precinct === null) throw new Unreadable('has a record that names no precinct');
    const box = byPrecinct ? precinct : batch;
    const part = byPrecinct ? this.shared.kept(batch ?? boxOfFile(source.file)) : null;
    return {
      batch: part,
      box: box === null ? null : this.shared.kept(box.normalize('NFC')),
      sequence: Number.isFinite(sequence) && !byPrecinct ? sequence : null,
      identity: id && JSON.stringify(byPrecinct && !universal ? [part, ...id] : id),
      universal,
      device,
      markings: onceEach(markings),
      source,
    };
  }
}
