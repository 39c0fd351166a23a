import { FieldReader, LIMITS, ok, type Result } from '#election';
import { checkHints, importElection, readReports, showReading, type InputFile } from '#formats';
import {
  refuseInput,
  TABLE_PURPOSES,
  type DistrictOutline,
  type ImportRequest,
  type ReadingRequest,
  type Refusal,
  type ResultsImportRequest,
} from '#protocol';
import { firstLines, type NewElection, type Origin } from '#service';
import { readJson } from '../http/read-json';

const FIELDS = [
  'file',
  'earlier',
  'seats',
  'candidateList',
  'candidates',
  'estimates',
  'reserve',
  'settings',
  'hints',
];

function readFile(read: FieldReader, path: string, value: unknown): InputFile {
  const { name, base64 } = read.object(path, value, ['name', 'base64']) ?? { name: path, base64: '' };
  const text =
    typeof base64 === 'string' && !/[^\w+/=\s-]/.test(base64)
      ? base64
      : read.expected(`${path}.base64`, 'base64', base64, '');
  return { name: read.name(`${path}.name`, name), bytes: Buffer.from(text, 'base64') };
}

async function readImport(body: unknown): Promise<Result<string, Refusal>> {
  const read = new FieldReader();
  const fields = read.object('', body, FIELDS) ?? {};
  const names = (path: string, value: unknown = []): unknown =>
    read.list(path, value, 0, LIMITS.tableColumns).map((name, place) => read.name(`${path}[${place}]`, name));
  const optionalFile = (key: string): InputFile | undefined =>
    fields[key] === undefined ? undefined : readFile(read, key, fields[key]);
  const files = {
    file: readFile(read, 'file', fields.file),
    earlier: optionalFile('earlier'),
    seats: optionalFile('seats'),
    candidateList: optionalFile('candidateList'),
  };
  if (fields.reserve !== undefined) read.weight('reserve', fields.reserve);
  const estimates = fields.estimates !== undefined && read.flag('estimates', fields.estimates);
  names('candidates', fields.candidates);
  read.object('settings', fields.settings ?? {});
  const faults = [...read.faults, ...checkHints(fields.hints ?? {})];
  if (faults.length > 0) return refuseInput(faults);
  const { candidates, reserve, settings, hints } = body as ImportRequest;
  const preview = await importElection({
    ...files,
    candidates,
    estimates,
    reserve,
    settings: settings ?? undefined,
    hints: hints ?? undefined,
  });
  return preview.ok ? ok(JSON.stringify(preview.value)) : refuseInput(preview.error);
}

async function readTable(body: unknown): Promise<Result<string, Refusal>> {
  const read = new FieldReader();
  const fields = read.object('', body, ['file', 'purpose', 'hints']) ?? {};
  const file = readFile(read, 'file', fields.file);
  read.choice('purpose', fields.purpose, TABLE_PURPOSES);
  const faults = [...read.faults, ...checkHints(fields.hints ?? {})];
  if (faults.length > 0) return refuseInput(faults);
  const { purpose, hints } = body as ReadingRequest;
  return ok(JSON.stringify(await showReading(file, purpose, hints ?? undefined)));
}

async function readResults(
  body: unknown,
  districts: readonly DistrictOutline[],
): Promise<Result<string, Refusal>> {
  const read = new FieldReader();
  const fields = read.object('', body, ['file', 'final', 'hints']) ?? {};
  const file = readFile(read, 'file', fields.file);
  const final = fields.final !== undefined && read.flag('final', fields.final);
  const faults = [...read.faults, ...checkHints(fields.hints ?? {})];
  if (faults.length > 0) return refuseInput(faults);
  const { hints } = body as ResultsImportRequest;
  const told = await readReports(file, districts, { hints: hints ?? undefined, final });
  return told.ok ? ok(JSON.stringify(told.value)) : refuseInput(told.error);
}

/** What each kind of upload is read into. All but an election are JSON already, which is the cheap way out of a thread. */
export interface Readings {
  readonly election: NewElection;
  readonly preview: string;
  readonly table: string;
  readonly results: string;
}

export interface Upload<Kind extends keyof Readings = keyof Readings> {
  readonly kind: Kind;
  readonly bytes: Uint8Array;
  readonly origin: Origin;
  /** Of the count that results are for. */
  readonly districts?: readonly DistrictOutline[];
}

export async function readUpload({
  kind,
  bytes,
  origin,
  districts = [],
}: Upload): Promise<Result<Readings[keyof Readings], Refusal>> {
  const json = readJson(bytes);
  if (!json.ok) return json;
  if (kind === 'election') return firstLines(json.value, origin);
  if (kind === 'results') return readResults(json.value, districts);
  return (kind === 'preview' ? readImport : readTable)(json.value);
}
