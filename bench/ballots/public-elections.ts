import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { PastElection, Rule } from '#election';
import { readPastElection, type InputFile } from '#formats';

/** `null`, with a word on why, if they are not on this machine. */
export function publicFolder(): string | null {
  const folder = resolve(process.env.CLINCH_DATASETS ?? '../shared', 'elections');
  if (!existsSync(folder)) console.log('Skipped, as CLINCH_DATASETS names no folder of data sets.');
  return existsSync(folder) ? folder : null;
}

/** The folders under `elections/` of the data sets, with the rule of each. */
export const PUBLIC_ELECTIONS: ReadonlyMap<string, Rule> = new Map([
  ['berlin-2023', 'plurality'],
  ['us-president-2020', 'plurality'],
  ['uk-2019', 'plurality'],
  ['taiwan-mayors-2018', 'plurality'],
  ['georgia-governor-2018', 'majority'],
  ['georgia-president-2024', 'plurality'],
  ['georgia-secretary-2018', 'majority'],
  ['poland-first-round-2025', 'majority'],
]);

export const RANKED_ELECTIONS = ['minneapolis-mayor-2013', 'maine-cd2-2018'] as const;

async function read(folder: string, files: Record<string, string>, rule?: Rule): Promise<PastElection> {
  const file = (name?: string): InputFile | undefined =>
    name && existsSync(join(folder, name)) ? { name, bytes: readFileSync(join(folder, name)) } : undefined;
  const results = { name: files.results, bytes: readFileSync(join(folder, files.results)) };
  const past = await readPastElection({
    results,
    earlier: file(files.earlier),
    seats: file('seats.csv'),
    settings: { rule },
  });
  if (!past.ok) throw new Error(`${folder}: ${JSON.stringify(past.error)}`);
  return past.value;
}

/** It has no priors. */
export function readRankedElection(folder: string, name: string): Promise<PastElection> {
  return read(join(folder, name), { results: 'ballots.csv' });
}

/** Reads it as `clinch replay` does. Taken `backwards`, the earlier election is counted with priors from the later. */
export function readPublicElection(folder: string, name: string, backwards = false): Promise<PastElection> {
  const [results, earlier] = backwards ? ['earlier.csv', 'later.csv'] : ['later.csv', 'earlier.csv'];
  return read(join(folder, name), { results, earlier }, PUBLIC_ELECTIONS.get(name));
}
