import { FieldReader, LIMITS, ok, type Result } from '#election';
import { importElection, type InputFile } from '#formats';
import { refuseInput, type ImportRequest, type Refusal } from '#protocol';
import { firstLines, type NewElection, type Origin } from '#service';
import { readJson } from '../http/json-body';

const FIELDS = ['file', 'earlier', 'seats', 'candidateList', 'candidates', 'reserve', 'settings', 'hints'];
const COLUMN_HINTS = [
  'districtColumns',
  'precinctColumns',
  'candidateColumns',
  'blankColumns',
  'invalidColumns',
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
  names('candidates', fields.candidates);
  read.object('settings', fields.settings ?? {});
  const given = read.object('hints', fields.hints ?? {}, ['contest', ...COLUMN_HINTS]) ?? {};
  if (given.contest !== undefined) read.name('hints.contest', given.contest);
  for (const key of COLUMN_HINTS) names(`hints.${key}`, given[key]);
  if (read.faults.length > 0) return refuseInput(read.faults);
  const { candidates, reserve, settings, hints } = body as ImportRequest;
  const preview = await importElection({
    ...files,
    candidates,
    reserve,
    settings: settings ?? undefined,
    hints: hints ?? undefined,
  });
  return preview.ok ? ok(JSON.stringify(preview.value)) : refuseInput(preview.error);
}

/** What each kind of upload is read into. A preview is JSON already, which is the cheap way out of a thread. */
export interface Readings {
  readonly election: NewElection;
  readonly preview: string;
}

export interface Upload<Kind extends keyof Readings = keyof Readings> {
  readonly kind: Kind;
  readonly bytes: Uint8Array;
  readonly origin: Origin;
}

export async function readUpload({
  kind,
  bytes,
  origin,
}: Upload): Promise<Result<Readings[keyof Readings], Refusal>> {
  const json = readJson(bytes);
  if (!json.ok) return json;
  return kind === 'election' ? firstLines(json.value, origin) : readImport(json.value);
}
