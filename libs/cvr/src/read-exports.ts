import { createHash } from 'node:crypto';
import { fail, FieldReader, LIMITS, ok, type Fault, type Result } from '#election';
import { readDefinitions } from './definitions';
import { children, isElement, number, text, words, type Element } from './element';
import { marksOf, rankedIn } from './marks';
import type { CastVoteRecord, Export, Mark, Source } from './model';
import { folded, titleOf } from './names';
import { parseReport } from './parse-report';

/** Tabulators also number records 1, 2, 3 in each batch, so only an id like this is trusted across boxes. */
const UUID = /[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}/i;

/** A record as it stands in the file, where the definitions that it refers to may come after it. */
interface Draft extends Pick<CastVoteRecord, 'batch' | 'sequence' | 'marks'> {
  readonly path: string;
  readonly election: string | null;
  readonly device: string | null;
  readonly uniqueId: string | null;
  readonly sheet: string | null;
}

function draftOf(read: FieldReader, path: string, record: Element): Draft {
  const snapshots = children(record, 'CVRSnapshot');
  const id = text(record, 'CurrentSnapshotId');
  const current = id === null ? snapshots : snapshots.filter((it) => text(it, '@id') === id);
  if (current.length !== 1)
    read.expected(`${path}, CurrentSnapshotId`, 'the id of one of its snapshots', id ?? undefined, null);
  const sequence = number(record, 'BatchSequenceId');
  return {
    path,
    election: text(record, 'ElectionId'),
    device: text(record, 'CreatingDeviceId'),
    batch: text(record, 'BatchId')?.normalize('NFC') ?? null,
    sequence: Number.isFinite(sequence) ? sequence : null,
    uniqueId: text(record, 'UniqueId'),
    sheet: text(record, 'BallotSheetId'),
    marks: marksOf(current[0] ?? {}),
  };
}

/** In words and not ids, which another export may give out differently. */
function spelled(read: FieldReader, path: string, source: Source, id: string, mark: Mark): string {
  const contest = source.contests.get(id);
  if (!contest) return read.expected(`${path}, ContestId`, 'the id of a contest in the file', id, '');
  const title = titleOf(contest);
  if (mark.kind !== 'vote') return folded(`${title}\0${mark.kind}`);
  const label = mark.selection === null ? '' : contest.selections.get(mark.selection)?.label;
  if (label === undefined)
    read.expected(
      `${path}, ContestSelectionId`,
      `the id of a selection of ${JSON.stringify(title)}`,
      mark.selection,
      '',
    );
  return folded(`${title}\0${label}\0${mark.written}`);
}

function recordOf(read: FieldReader, draft: Draft, source: Source, device: string | null): CastVoteRecord {
  const { path, batch, sequence, uniqueId, sheet, marks } = draft;
  const universal = uniqueId !== null && UUID.test(uniqueId);
  const parts = universal
    ? [uniqueId.toLowerCase()]
    : uniqueId !== null
      ? [device, uniqueId]
      : [device, sequence];
  const shown = [...marks].map(([id, mark]) => spelled(read, path, source, id, mark)).sort();
  return {
    batch,
    sequence,
    identity: uniqueId === null && sequence === null ? null : JSON.stringify([...parts, sheet]),
    universal,
    content: createHash('sha256')
      .update(JSON.stringify([device, shown]))
      .digest('base64'),
    marks,
    source,
  };
}

function generatedAt(report: Element): number {
  const date = text(report, 'GeneratedDate') ?? '';
  return Date.parse(/T[\d:.]+$/.test(date) ? `${date}Z` : date) || 0;
}

/** Reads a NIST SP 1500-103 report, JSON or XML: one export for each election that it has records of. */
export function readExports(file: string, bytes: Uint8Array): Result<Export[], readonly Fault[]> {
  if (bytes.length > LIMITS.documentBytes) {
    return fail([{ path: '', message: `has ${bytes.length} bytes; the limit is ${LIMITS.documentBytes}` }]);
  }
  const read = new FieldReader();
  const drafts: Draft[] = [];
  const ranked = new Set<string>();
  const report = parseReport(bytes, (record) => {
    if (isElement(record)) for (const id of rankedIn(record)) ranked.add(id);
    drafts.push(draftOf(read, `record ${drafts.length + 1}`, isElement(record) ? record : {}));
  });
  if (!report.ok) return report;
  const { elections, devices } = readDefinitions(read, report.value, ranked);
  if (elections.size === 0)
    return fail([{ path: 'Election', message: 'is missing, so the records name no contest' }]);
  const generated = generatedAt(report.value);
  const test = words(report.value, 'OtherReportType').some((it) => /\btest\b/.test(it));
  const found = new Map(
    [...elections].map(([id, it]) => [
      id,
      { source: { file, generated, test, ...it }, records: [] as CastVoteRecord[] },
    ]),
  );
  const only = found.size === 1 ? [...found.values()][0] : undefined;
  for (const draft of drafts) {
    const into = draft.election === null ? only : found.get(draft.election);
    const device = draft.device === null ? null : (devices.get(draft.device) ?? draft.device);
    if (into) into.records.push(recordOf(read, draft, into.source, device));
    else
      read.expected(
        `${draft.path}, ElectionId`,
        'the id of an election in the file',
        draft.election ?? undefined,
        null,
      );
  }
  return read.faults.length > 0
    ? fail(read.faults)
    : ok([...found.values()].filter((it) => it.records.length > 0));
}
