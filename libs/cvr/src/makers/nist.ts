import { FieldReader } from '#election';
import { children, isElement, number, text, words, type Element } from '../element';
import type { CastVoteRecord, Export, Marking } from '../model';
import type { DocumentReader, Intake, Sheet } from './intake';
import { devicesOf, electionsOf, precinctsOf } from './nist-definitions';
import { markingsOf } from './nist-marks';

/** Tabulators also number records 1, 2, 3 in each batch, so only an id like this is trusted across boxes. */
const UUID = /[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}/i;

interface Draft extends Pick<Sheet, 'batch' | 'precinct' | 'sequence' | 'markings'> {
  readonly election: string | null;
  readonly device: string | null;
  readonly uniqueId: string | null;
  readonly sheet: string | null;
}

function sheetOf(draft: Draft, device: string | null, precinct: string | null): Sheet {
  const { uniqueId, sequence, sheet } = draft;
  const universal = uniqueId !== null && UUID.test(uniqueId);
  const own = uniqueId ?? (Number.isFinite(sequence) ? sequence : null);
  const id = universal ? [uniqueId.toLowerCase(), sheet] : own === null ? null : [device, own, sheet];
  return { ...draft, id, universal, device, precinct };
}

function generatedAt(report: Element): number {
  const date = text(report, 'GeneratedDate') ?? '';
  return Date.parse(/T[\d:.]+$/.test(date) ? `${date}Z` : date) || 0;
}

/** The labels that VotingWorks gives its batches, whose ids are opaque. */
function batchLabels(metadata: Element, report: Element): Map<string, string> {
  return new Map(
    [...children(metadata, 'batchManifest'), ...children(report, 'vxBatch')].map((it) => [
      text(it, 'id') ?? text(it, '@id') ?? '',
      text(it, 'label') ?? text(it, 'BatchLabel') ?? '',
    ]),
  );
}

/** NIST SP 1500-103, JSON or XML, which Unisyn and VotingWorks write too. */
export class NistReader implements DocumentReader {
  private readonly drafts: Draft[] = [];
  /** By election, the first record with each marking, in any of its snapshots. */
  private readonly seen = new Map<string | null, Map<Marking, string>>();

  constructor(private readonly intake: Intake) {}

  add(record: Element): void {
    const { read, shared } = this.intake;
    const path = `record ${this.drafts.length + 1}`;
    const kept = (field: string): string | null => {
      const value = text(record, field);
      return value && shared.kept(value);
    };
    const election = kept('ElectionId');
    const seen = this.seen.get(election) ?? new Map<Marking, string>();
    this.seen.set(election, seen);
    const id = text(record, 'CurrentSnapshotId');
    const current = children(record, 'CVRSnapshot').flatMap((snapshot) => {
      const markings = markingsOf(snapshot).map((it) => shared.kept(it));
      for (const it of markings) if (!seen.has(it)) seen.set(it, path);
      return id === null || text(snapshot, '@id') === id ? [markings] : [];
    });
    if (current.length !== 1)
      read.expected(`${path}, CurrentSnapshotId`, 'the id of one of its snapshots', id ?? undefined, null);
    this.drafts.push({
      election,
      device: kept('CreatingDeviceId'),
      batch: kept('BatchId'),
      precinct: kept('BallotStyleUnitId'),
      sequence: number(record, 'BatchSequenceId'),
      uniqueId: structuredClone(text(record, 'UniqueId')),
      sheet: kept('BallotSheetId'),
      markings: current[0] ?? [],
    });
  }

  /** One export for each election that the report has records of. */
  async finish(document: Element): Promise<Export[]> {
    const { intake } = this;
    const { read, shared } = intake;
    // VotingWorks can leave all but the record to the export's metadata.json.
    const metadata = await intake.companion('metadata.json').catch((error: unknown): Element => {
      if (document.Election === undefined) throw error;
      return {};
    });
    const common = metadata.castVoteRecordReportMetadata;
    const report =
      isElement(common) && document.Election === undefined ? { ...common, ...document } : document;
    const { elections, faults } = shared.once(
      `nist ${JSON.stringify([report.Election, report.Party])}`,
      () => {
        const own = new FieldReader();
        return { elections: electionsOf(own, report), faults: own.faults };
      },
    );
    for (const { path, message } of faults) read.note(path, message);
    const [devices, precincts] = [devicesOf(read, report), precinctsOf(report)];
    const labels = batchLabels(metadata, report);
    const batches = new Set(this.drafts.map((it) => it.batch));
    const about = {
      generated: generatedAt(report),
      test: words(report, 'OtherReportType').some((it) => /\btest\b/.test(it)),
      aliases: new Map([...labels].filter(([id]) => batches.has(id))),
    };
    const exports = new Map(
      [...elections].map(([id, { election, book }]) => {
        const source = intake.source({ ...about, election, contests: book.contests });
        return [id, { source, book, records: [] as CastVoteRecord[] }];
      }),
    );
    const only = exports.size === 1 ? [...exports.values()][0] : undefined;
    const exportOf = (id: string | null): typeof only =>
      id === null ? only : (exports.get(id) ?? exports.get(''));
    for (const [id, seen] of this.seen) exportOf(id)?.book.admit(read, seen);
    this.drafts.forEach((draft, at) => {
      const { election, device, precinct } = draft;
      const into = exportOf(election);
      const sheet = sheetOf(
        draft,
        devices.get(device ?? '') ?? device,
        precincts.get(precinct ?? '') ?? precinct,
      );
      if (into) into.records.push(intake.record(into.source, sheet));
      else
        read.expected(
          `record ${at + 1}, ElectionId`,
          'the id of an election in the file',
          election ?? undefined,
          null,
        );
    });
    return [...exports.values()].map(({ source, records }) => ({ source, records }));
  }
}
