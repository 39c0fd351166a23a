import { compare } from '#compare';
import { LIMITS, parseElection } from '#election';
import { readElectionJson } from '#formats';
import { Exit, orExit } from '../exit';
import { readInput } from '../read-input';
import { printable } from '../terminal';
import { describeComparison } from './describe-comparison';

export interface CompareFlags {
  readonly json?: boolean;
  readonly runs?: string;
  readonly seed: string;
}

function whole(flag: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Exit(2, `${flag} takes a whole number from ${least} to ${most}, not "${printable(text)}"`);
}

export async function runCompare(path: string, flags: CompareFlags): Promise<void> {
  const runs = flags.runs === undefined ? undefined : whole('--runs', flags.runs, 2, 1_000_000);
  const seed = whole('--seed', flags.seed, 0, 2 ** 32 - 1);
  const { name, bytes } = await readInput(path, LIMITS.documentBytes);
  const subject = `${printable(name)} is not a valid election`;
  const election = orExit(subject, parseElection(orExit(subject, readElectionJson(bytes))));
  const onProgress = (strategy: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${strategy && `Costing ${strategy}…`}`);
  };
  const comparison = compare(election, { runs, seed, onProgress });
  onProgress('');
  console.log(flags.json ? JSON.stringify(comparison, null, 2) : describeComparison(election, comparison));
}
