import type { Named } from './model';

/** Letter case and spacing differ between systems that mean the same name. Nothing else is overlooked. */
export function folded(text: string): string {
  return text.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
}

export function titleOf({ id, name, codes }: Named): string {
  return name ?? codes[0] ?? id;
}

export function isCalled({ id, name, codes }: Named, wanted: string): boolean {
  return [id, name ?? id, ...codes].some((it) => folded(it) === folded(wanted));
}

const MOST_QUOTED = 30;

export function quoted(names: readonly string[]): string {
  const shown = names.slice(0, MOST_QUOTED).map((it) => JSON.stringify(it));
  return shown.join(', ') + (names.length > MOST_QUOTED ? ` and ${names.length - MOST_QUOTED} more` : '');
}

const WRITE_IN =
  /^(un(certified|resolved|declared|qualified|assigned) |qualified )?write[- ]?ins?[\s:#()\d-]*$/;

/** Whether a name stands for a write-in line, such as `Write-in 2`, and not for a person. */
export function isWriteIn(name: string): boolean {
  return WRITE_IN.test(folded(name));
}

export const WRITE_IN_LABEL = 'Write-in';
