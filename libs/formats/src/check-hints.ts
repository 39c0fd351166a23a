import { encodingExists } from 'iconv-lite';
import { FieldReader, LIMITS, type Fault } from '#election';
import { COLUMN_ROLES, LIST_HINTS, NAME_ROLES, PLACE_ROLES, SWITCH_HINTS, TEXT_HINTS } from '#protocol';

/** Checks one value, which came from outside. */
type Check = (read: FieldReader, path: string, value: unknown) => unknown;

const name: Check = (read, path, value) => read.name(path, value);
const text: Check = (read, path, value) =>
  typeof value === 'string' || read.expected(path, 'text', value, '');
const flag: Check = (read, path, value) => read.flag(path, value);
const whole =
  (least: number): Check =>
  (read, path, value) =>
    read.whole(path, value, least, Number.MAX_SAFE_INTEGER);
const oneOf =
  (choices: readonly (string | number)[]): Check =>
  (read, path, value) =>
    read.choice(path, value, choices);
const list =
  (item: Check, least = 0): Check =>
  (read, path, value) =>
    read.list(path, value, least, LIMITS.tableColumns).forEach((it, at) => item(read, `${path}[${at}]`, it));
const object =
  (required: Record<string, Check>, optional: Record<string, Check> = {}): Check =>
  (read, path, value) => {
    const fields = read.object(path, value, Object.keys({ ...required, ...optional }));
    for (const [key, check] of fields ? Object.entries({ ...required, ...optional }) : [])
      if (key in required || fields![key] !== undefined) check(read, `${path}.${key}`, fields![key]);
  };
const each = (hints: object, check: Check): Record<string, Check> =>
  Object.fromEntries(Object.keys(hints).map((hint) => [hint, check]));

const COLUMN = object(
  { column: whole(1), header: text, role: oneOf(Object.keys(COLUMN_ROLES)) },
  { name, party: name, group: whole(0) },
);
const TABLE = object(
  {},
  {
    sheet: text,
    headerRows: list(whole(1), 1),
    boxesInColumns: flag,
    boxHeadings: flag,
    contest: text,
    district: text,
    districtsSettled: flag,
    columns: list(COLUMN),
    places: list(object({ label: text, role: oneOf(PLACE_ROLES) })),
    names: list(object({ label: text, role: oneOf(NAME_ROLES) })),
  },
);
const HINTS = object(
  {},
  {
    ...each(LIST_HINTS, list(name)),
    ...each(TEXT_HINTS, name),
    ...each(SWITCH_HINTS, flag),
    encoding: (read, path, value) =>
      (typeof value === 'string' && encodingExists(value)) ||
      read.expected(path, 'a code page, such as shift_jis or windows-1250', value, ''),
    mapping: object({ format: oneOf([1]), tables: list(TABLE) }),
  },
);

/** What is wrong with hints that came as JSON or as flags, a saved mapping among them. */
export function checkHints(hints: unknown): readonly Fault[] {
  const read = new FieldReader();
  HINTS(read, 'hints', hints);
  return read.faults;
}
