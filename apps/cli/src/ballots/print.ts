import { basename, resolve } from 'node:path';
import {
  layoutOf,
  mostRanksOn,
  PAPER_NAMES,
  printBallot,
  printContests,
  type BallotPaper,
  type Paper,
} from '#ballot';
import { LIMITS, parseElection } from '#election';
import { readElectionJson } from '#formats';
import { Exit, orExit } from '../exit';
import { readInput } from '../read-input';
import { printable } from '../terminal';
import { ballotPaperOf } from './ballot-paper';
import { write, writeLayout } from './layout-file';

export interface BallotOptions {
  readonly district?: string;
  readonly out: string;
  readonly paper: string;
  readonly box?: string;
  readonly ranks?: string;
  readonly summary?: string;
}

interface Printed {
  readonly pdf: Uint8Array;
  readonly layout: object;
  readonly sides: number;
}

/** One vote in one contest fits the ballot with a code, which a station reads without a layout. */
async function printCoded(ballot: BallotPaper, paper: Paper, summary?: string): Promise<Printed> {
  const { electionName, district, contests } = ballot;
  const contest = { electionName, district, candidates: contests[0].candidates.map((it) => it.name) };
  const parties = new Map(contests[0].candidates.map((it) => [it.name, it.party]));
  const pdf = await printBallot(contest, { paper, parties, summary });
  return {
    pdf: orExit(`cannot print the ballot of ${printable(district)}`, pdf),
    layout: layoutOf(contest, paper),
    sides: 1,
  };
}

async function printSeveral(
  ballot: BallotPaper,
  paper: Paper,
  { out, summary }: BallotOptions,
): Promise<Printed> {
  if (summary !== undefined) throw new Exit(2, '--summary is for a ballot of one vote in one contest');
  const printed = await printContests(ballot, { paper, blank: basename(out) });
  const { pdf, layout } = orExit(`cannot print the ballot of ${printable(ballot.district)}`, printed);
  return { pdf, layout, sides: layout.pages.length };
}

export async function writeBallot(file: string, options: BallotOptions): Promise<void> {
  const paper = PAPER_NAMES.find((name) => name === options.paper.toLowerCase());
  if (!paper) throw new Exit(2, `--paper must be one of ${PAPER_NAMES.join(', ')}`);
  const ranks = Number(options.ranks ?? mostRanksOn(paper));
  if (!Number.isInteger(ranks) || ranks < 1) throw new Exit(2, '--ranks must be a whole number above 0');
  if (resolve(options.out) === resolve(file))
    throw new Exit(2, '--out would overwrite the election document');
  const { name, bytes } = await readInput(file, LIMITS.documentBytes);
  const election = orExit(name, parseElection(orExit(name, readElectionJson(bytes))));
  const ballot = orExit(name, ballotPaperOf(election, { ...options, ranks }));
  const [{ marks, isRanked }, ...further] = ballot.contests;
  const isCoded = marks === 1 && !isRanked && further.length === 0;
  const { pdf, layout, sides } = await (isCoded
    ? printCoded(ballot, paper, options.summary)
    : printSeveral(ballot, paper, options));
  const layoutFile = `${options.out.replace(/\.pdf$/i, '')}.layout.json`;
  await write(options.out, pdf);
  await writeLayout(layoutFile, layout);
  const how = sides === 1 ? 'on one side' : 'on both sides of one sheet';
  const keep = isCoded ? '' : " Keep the two files together: the PDF is the layout's blank.";
  console.log(printable(`Wrote ${options.out} and ${layoutFile}. Print it at actual size, ${how}.${keep}`));
}
