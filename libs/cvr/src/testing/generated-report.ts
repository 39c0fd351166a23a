import { boxesFrom } from './reading';

export const CANDIDATES = ['Red', 'Blue', 'Grün'];

type Fields = Record<string, unknown>;

export const typed = (type: string, fields: Fields) => ({ '@type': `CVR.${type}`, ...fields });

export const position = (fields: Fields = {}) =>
  typed('SelectionPosition', { HasIndication: 'yes', IsAllocable: 'yes', NumberVotes: 1, ...fields });

export const choice = (name: string | undefined, at: Fields = {}, fields: Fields = {}) =>
  typed('CVRContestSelection', {
    ContestSelectionId: name && `line-${name}`,
    SelectionPosition: [position(at)],
    ...fields,
  });

const SPOILED: Record<string, Fields> = {
  blank: { Undervotes: 1 },
  invalid: {
    Overvotes: 1,
    CVRContestSelection: ['Red', 'Blue'].map((it) => choice(it, { IsAllocable: 'no' })),
  },
  disputed: { CVRContestSelection: [choice('Red', { IsAllocable: 'unknown' })] },
};

export const shown = (ballot: string | Fields, contest = 'mayor') =>
  typed('CVRContest', {
    ContestId: contest,
    ...(typeof ballot === 'string' ? (SPOILED[ballot] ?? { CVRContestSelection: [choice(ballot)] }) : ballot),
  });

export const snapshot = (id: string, contests: unknown[], fields: Fields = {}) =>
  typed('CVRSnapshot', { '@id': id, Type: 'original', CVRContest: contests, ...fields });

/** A generated record: a candidate's name, `blank`, `invalid`, `disputed`, or the fields of its contest. */
export const record = (ballot: string | Fields, fields: Fields = {}) =>
  typed('CVR', {
    ElectionId: 'election',
    CurrentSnapshotId: 's',
    CVRSnapshot: [snapshot('s', [shown(ballot)])],
    ...fields,
  });

/** Records numbered from 1, as a tabulator numbers them. */
export const numbered = (ballots: readonly string[], BatchId?: string) =>
  ballots.map((it, i) => record(it, { BatchId, UniqueId: String(i + 1) }));

export const contest = (id: string, names: readonly string[], fields: Fields = {}) =>
  typed('CandidateContest', {
    '@id': id,
    Name: id.toUpperCase(),
    ContestSelection: [
      ...names.map((it) =>
        typed('CandidateSelection', { '@id': `line-${it}`, CandidateIds: [`person-${it}`] }),
      ),
      typed('CandidateSelection', { '@id': 'line-write-in', IsWriteIn: true }),
    ],
    ...fields,
  });

export const person = (name: string, fields: Fields = {}) =>
  typed('Candidate', { '@id': `person-${name}`, Name: name, ...fields });

export function report(records: unknown[], { day = 1, election = {} as Fields, fields = {} as Fields } = {}) {
  return typed('CastVoteRecordReport', {
    CVR: records,
    Election: [
      typed('Election', {
        '@id': 'election',
        Name: 'Generated election',
        ElectionScopeId: 'town',
        Candidate: CANDIDATES.map((it) => person(it)),
        Contest: [contest('mayor', CANDIDATES)],
        ...election,
      }),
    ],
    GeneratedDate: `2026-05-0${day}T20:00:00Z`,
    GpUnit: [typed('GpUnit', { '@id': 'town', Type: 'precinct' })],
    ReportGeneratingDeviceIds: ['device'],
    ReportingDevice: [typed('ReportingDevice', { '@id': 'device' })],
    Version: '1.0.0',
    ...fields,
  });
}

export function toXml(value: unknown, name = 'CastVoteRecordReport'): string {
  const escaped = (it: unknown) => String(it).replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);
  if (value === undefined) return '';
  if (Array.isArray(value)) return value.map((it) => toXml(it, name)).join('');
  if (typeof value !== 'object') return `<${name}>${escaped(value)}</${name}>`;
  const id = (value as Fields)['@id'];
  const inner = Object.entries(value as Fields).flatMap(([key, it]) =>
    key.startsWith('@') ? [] : toXml(it, key),
  );
  return `<${name}${id === undefined ? '' : ` ObjectId="${escaped(id)}"`}>${inner.join('')}</${name}>\n`;
}

export const encoded = (file: string, document: unknown) =>
  Buffer.from(file.endsWith('.xml') ? toXml(document) : JSON.stringify(document));

export const boxesOf = (files: Record<string, unknown>) =>
  boxesFrom(Object.fromEntries(Object.entries(files).map(([file, it]) => [file, encoded(file, it)])));
