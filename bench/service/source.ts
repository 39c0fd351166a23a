import type { PastElection } from '#election';
import { generateElection, type GenerateOptions } from '#generate';
import { readPublicElection } from '../ballots/public-elections';

/** An election that each process of a benchmark can make for itself. */
export type Source = GenerateOptions | { readonly folder: string; readonly name: string };

export async function electionFrom(source: Source): Promise<PastElection> {
  return 'name' in source ? readPublicElection(source.folder, source.name) : generateElection(source);
}
