import { LIMITS } from './limits';
import type { Fault } from './result';

export type Fields = Readonly<Record<string, unknown>>;

const WEIGHT = new RegExp(`^\\d{1,${LIMITS.weightDigits}}$`);

function shown(value: unknown): string {
  if (value === undefined) return 'it is missing';
  if (typeof value === 'object' && value !== null)
    return `got ${Array.isArray(value) ? 'a list' : 'an object'}`;
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return `got ${text.length > 60 ? `${text.slice(0, 60)}…` : text}`;
}

export function pathTo(parent: string, key: string): string {
  if (!/^[A-Za-z_]\w*$/.test(key)) return `${parent}[${JSON.stringify(key.slice(0, LIMITS.nameLength))}]`;
  return parent === '' ? key : `${parent}.${key}`;
}

/** Reads untrusted JSON values. A bad one is noted and replaced, so that one pass finds every fault. */
export class FieldReader {
  private readonly noted: Fault[] = [];
  private unreported = 0;

  get faults(): readonly Fault[] {
    const more = { path: '', message: `and ${this.unreported} more faults` };
    return this.unreported > 0 ? [...this.noted, more] : this.noted;
  }

  /** No more faults will be shown, so none is worth working out. */
  get isFull(): boolean {
    return this.noted.length >= LIMITS.faultsReported;
  }

  note(path: string, message: string): void {
    if (this.noted.length < LIMITS.faultsReported) this.noted.push({ path, message });
    else this.unreported++;
  }

  expected<T>(path: string, what: string, value: unknown, replacement: T): T {
    this.note(path, `must be ${what}; ${shown(value)}`);
    return replacement;
  }

  object(path: string, value: unknown, known?: readonly string[]): Fields | null {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      return this.expected(path, 'an object', value, null);
    }
    if (known) {
      for (const key of Object.keys(value)) {
        if (!known.includes(key))
          this.note(pathTo(path, key), `unknown field; known are ${known.join(', ')}`);
      }
    }
    return value as Fields;
  }

  list(path: string, value: unknown, least: number, most: number): readonly unknown[] {
    if (!Array.isArray(value)) return this.expected(path, 'a list', value, []);
    if (value.length < least) this.note(path, 'must not be empty');
    if (value.length <= most) return value;
    this.note(path, `has ${value.length} items; the limit is ${most}`);
    return [];
  }

  name(path: string, value: unknown): string {
    const fits = typeof value === 'string' && value.trim() !== '' && value.length <= LIMITS.nameLength;
    return fits ? value : this.expected(path, `text of 1 to ${LIMITS.nameLength} characters`, value, '');
  }

  whole(path: string, value: unknown, least: number, most: number): number {
    const fits = typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;
    return fits ? value : this.expected(path, `a whole number from ${least} to ${most}`, value, least);
  }

  number(path: string, value: unknown, least: number, most: number): number {
    const fits = typeof value === 'number' && value >= least && value <= most;
    return fits ? value : this.expected(path, `a number from ${least} to ${most}`, value, least);
  }

  flag(path: string, value: unknown): boolean {
    return typeof value === 'boolean' ? value : this.expected(path, 'true or false', value, false);
  }

  choice<T extends string | number>(path: string, value: unknown, choices: readonly T[]): T | null {
    return (
      choices.find((it) => it === value) ?? this.expected(path, `one of ${choices.join(', ')}`, value, null)
    );
  }

  weight(path: string, value: unknown): bigint {
    if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) return BigInt(value);
    if (typeof value === 'string' && WEIGHT.test(value)) return BigInt(value);
    const what = `a whole number that is not negative, written as a string of up to ${LIMITS.weightDigits} digits if above 2^53`;
    return this.expected(path, what, value, 1n);
  }

  /** Notes a name that `seen` already holds. */
  unique(path: string, name: string, seen: Set<string>): void {
    if (name !== '' && seen.has(name)) this.note(path, `${JSON.stringify(name)} is repeated`);
    seen.add(name);
  }
}
