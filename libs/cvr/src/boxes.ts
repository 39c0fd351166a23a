import { basename, extname } from 'node:path';
import { catalogueOf, type Catalogue, type Listed } from './catalogue';
import { contentOf } from './content';
import type { CastVoteRecord, Export } from './model';
import { oneBallot } from './one-ballot';

/** The ballots of one box, each once. */
export interface RecordBox {
  readonly id: string;
  readonly records: readonly CastVoteRecord[];
  /** Its records have no batch id, so only a file's name makes them a box. */
  readonly byFileName: boolean;
  readonly files: readonly string[];
  /** Why it is not known which records are its ballots. */
  readonly conflict: string | null;
  /** How many more records were of a ballot that it already had. */
  readonly copies: number;
  /** Another name that a manifest may know it by. */
  readonly alias: string | undefined;
  readonly catalogue: Catalogue;
}

export type RecordBoxes = ReadonlyMap<string, RecordBox>;

export function hasAnyOf({ records, catalogue }: RecordBox, contests: ReadonlySet<Listed>): boolean {
  return records.some(({ markings, source }) =>
    markings.some(({ contest }) => contests.has(catalogue.get(source.contests.get(contest)!)!)),
  );
}

export function boxOfFile(file: string): string {
  const extension = /^\.(jsonl?|xml|csv|xlsx)$/i.test(extname(file)) ? extname(file) : '';
  return basename(file, extension).normalize('NFC');
}

/** Oldest first. Of a file and its copy, the copy mostly has the longer name. */
function byAge(exports: readonly Export[]): { export: Export; fileBox: string }[] {
  return exports
    .map((it) => ({ export: it, fileBox: boxOfFile(it.source.file), ...it.source }))
    .sort(
      (a, b) =>
        a.generated - b.generated || a.fileBox.length - b.fileBox.length || (a.file < b.file ? -1 : 1),
    );
}

function holdsAll(more: readonly CastVoteRecord[], fewer: readonly CastVoteRecord[]): boolean {
  const spare = new Map<string, number>();
  for (const content of more.map(contentOf)) spare.set(content, (spare.get(content) ?? 0) + 1);
  for (const content of fewer.map(contentOf)) spare.set(content, (spare.get(content) ?? 0) - 1);
  return [...spare.values()].every((count) => count >= 0);
}

/** The records without ids of one batch. A precinct has several. */
interface Anonymous {
  records: CastVoteRecord[];
  conflict: string | null;
}

interface Gathering {
  identified: CastVoteRecord[];
  anonymous: Map<string | null, Anonymous>;
  byFileName: boolean;
  files: Set<string>;
  copies: number;
}

/** Two ballots can be alike, so records without an id are never matched one by one: one export stands for all. */
function takeAnonymous(held: Anonymous, next: CastVoteRecord[]): void {
  const [before, now] = [held.records[0]?.source, next[0].source];
  if (!before || now.generated > before.generated) [held.records, held.conflict] = [next, null];
  else if (holdsAll(held.records, next)) return;
  else if (holdsAll(next, held.records)) held.records = next;
  else
    held.conflict = `${before.file} and ${now.file} have the same date but other records, with no ids to match them by`;
}

/** The same whatever the order of `exports`, and however often one is repeated. */
export function gatherBoxes(exports: readonly Export[]): RecordBoxes {
  const boxes = new Map<string, Gathering>();
  const boxNamed = (id: string): Gathering => {
    const box = boxes.get(id) ?? {
      identified: [],
      anonymous: new Map(),
      byFileName: true,
      files: new Set(),
      copies: 0,
    };
    boxes.set(id, box);
    return box;
  };
  const ballots = new Map<string, { box: Gathering; record: CastVoteRecord }>();
  const aliases = new Map(exports.flatMap((it) => [...(it.source.aliases ?? [])]));
  const catalogue = catalogueOf(exports);
  for (const {
    export: { source, records },
    fileBox,
  } of byAge(exports)) {
    const anonymous = new Map<Anonymous, CastVoteRecord[]>();
    for (const record of records) {
      const id = record.box ?? fileBox;
      const key = record.universal ? `${record.identity}` : `${record.identity}${id}`;
      const held = ballots.get(key);
      // Only a batch id moves a ballot: a file's name says no more than where it was first seen.
      const box = held && record.box === null ? held.box : boxNamed(id);
      box.files.add(source.file);
      boxNamed(id).files.add(source.file);
      if (held) box.copies++;
      box.byFileName &&= record.box === null;
      if (record.identity !== null)
        ballots.set(key, { box, record: held ? oneBallot(held.record, record) : record });
      else {
        const batch = box.anonymous.get(record.batch) ?? { records: [], conflict: null };
        box.anonymous.set(record.batch, batch);
        if (!anonymous.get(batch)?.push(record)) anonymous.set(batch, [record]);
      }
    }
    for (const [batch, next] of anonymous) takeAnonymous(batch, next);
  }
  for (const { box, record } of ballots.values()) box.identified.push(record);
  const gathered = [...boxes].map(
    ([id, { identified, anonymous, files, byFileName, copies }]): [string, RecordBox] => {
      const batches = [...anonymous.values()];
      const conflict = batches.find((it) => it.conflict !== null)?.conflict;
      const records = [...identified, ...batches.flatMap((it) => it.records)];
      if (records.every((it) => it.sequence !== null))
        records.sort((a, b) => Number(a.sequence) - Number(b.sequence));
      const emptied = records.length === 0 ? 'every one of its records is a ballot of another box' : null;
      return [
        id,
        {
          id,
          records,
          files: [...files],
          byFileName,
          copies,
          conflict: conflict ?? emptied,
          alias: aliases.get(id),
          catalogue,
        },
      ];
    },
  );
  return new Map(gathered);
}
