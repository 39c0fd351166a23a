import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PastElection, Rule } from '#election';
import { readPastElection, type InputFile } from '#formats';

/** The folders under `elections/` of the data sets, with the rule of each. */
export const PUBLIC_ELECTIONS: ReadonlyMap<string, Rule> = new Map([
  ['berlin-2023', 'plurality'],
  ['us-president-2020', 'plurality'],
  ['uk-2019', 'plurality'],
  ['georgia-governor-2018', 'majority'],
  ['georgia-president-2024', 'plurality'],
  ['georgia-secretary-2018', 'majority'],
  ['poland-first-round-2025', 'majority'],
]);

/** Reads it as `clinch replay` does. Taken `backwards`, the earlier election is counted with priors from the later. */
export async function readPublicElection(
  folder: string,
  name: string,
  backwards = false,
): Promise<PastElection> {
  const file = (base: string): InputFile => ({ name: base, bytes: readFileSync(join(folder, name, base)) });
  const read = await readPastElection({
    results: file(backwards ? 'earlier.csv' : 'later.csv'),
    earlier: file(backwards ? 'later.csv' : 'earlier.csv'),
    seats: existsSync(join(folder, name, 'seats.csv')) ? file('seats.csv') : undefined,
    settings: { rule: PUBLIC_ELECTIONS.get(name) },
  });
  if (!read.ok) throw new Error(`${name}: ${JSON.stringify(read.error)}`);
  return read.value;
}
