import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { layoutOf, PAPER_NAMES, printBallot } from '#ballot';
import { LIMITS, parseElection, type District, type Election } from '#election';
import { readElectionJson } from '#formats';
import { Exit, orExit } from '../exit';
import { readInput } from '../read-input';
import { printable } from '../terminal';

export interface BallotOptions {
  readonly district?: string;
  readonly out: string;
  readonly paper: string;
  readonly summary?: string;
}

function chooseDistrict({ districts }: Election, id: string | undefined): District {
  if (id === undefined && districts.length === 1) return districts[0];
  const district = districts.find((it) => it.id === id);
  if (district) return district;
  const ids = districts.slice(0, 10).map((it) => it.id);
  const problem = id === undefined ? 'name a district with --district' : `there is no district "${id}"`;
  throw new Exit(
    2,
    printable(`${problem}; the election has ${ids.join(', ')}${districts.length > 10 ? ', …' : ''}`),
  );
}

async function write(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (error) {
    throw new Exit(2, printable(`cannot write ${path}: ${(error as Error).message}`));
  }
}

export async function writeBallot(file: string, options: BallotOptions): Promise<void> {
  const paper = PAPER_NAMES.find((name) => name === options.paper.toLowerCase());
  if (!paper) throw new Exit(2, `--paper must be one of ${PAPER_NAMES.join(', ')}`);
  if (options.out === file) throw new Exit(2, '--out would overwrite the election document');
  const { name, bytes } = await readInput(file, LIMITS.documentBytes);
  const election = orExit(name, parseElection(orExit(name, readElectionJson(bytes))));
  const { id, candidates } = chooseDistrict(election, options.district);
  const contest = { electionName: election.name, district: id, candidates: candidates.map((it) => it.name) };
  const parties = new Map(candidates.map((it) => [it.name, it.party]));
  const pdf = await printBallot(contest, { paper, parties, summary: options.summary });
  await write(options.out, orExit(`cannot print the ballot of ${printable(id)}`, pdf));
  const layoutFile = `${options.out.replace(/\.pdf$/i, '')}.layout.json`;
  await write(layoutFile, `${JSON.stringify(layoutOf(contest, paper), null, 2)}\n`);
  console.log(printable(`Wrote ${options.out} and ${layoutFile}. Print it at actual size, on one side.`));
}
