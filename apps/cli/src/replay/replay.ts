import { basename } from 'node:path';
import { simulate } from '#dispatch';
import {
  grouped,
  parseElection,
  type ElectionDocument,
  type Fault,
  type PastElection,
  type Result,
} from '#election';
import { readPastElection, readResultsFor, type ToldPast } from '#formats';
import type { Status } from '#protocol';
import { openRecords, readPastRecords } from '../cvr/past-records';
import type { MatchingFlags, RecordFlags } from '../cvr/record-flags';
import { Exit, orExit } from '../exit';
import { givenTerms } from '../import/given-terms';
import { tableHints, tellReading } from '../import/table-reading';
import { readInput, readOptionalInput } from '../read-input';
import { showStatus } from '../show-status';
import type { TableFlags } from '../table-options';
import type { TermFlags } from '../term-options';
import { printable } from '../terminal';
import { isOpen } from './follow';
import { atSites } from './sites';

export interface ReplayFlags
  extends
    TableFlags,
    RecordFlags,
    MatchingFlags,
    TermFlags,
    Pick<ElectionDocument, 'strategy' | 'stopAt' | 'jobSize'> {
  readonly earlier?: string;
  readonly election?: string;
  readonly stations: number;
  readonly sites?: 'district';
  readonly inProcess?: boolean;
  readonly audit?: string;
  readonly json?: boolean;
}

async function readFiles(file: string, flags: ReplayFlags): Promise<Result<ToldPast, readonly Fault[]>> {
  const { strategy, stopAt, jobSize } = flags;
  const { seats, settings } = await givenTerms(flags);
  const companions = {
    earlier: await readOptionalInput(flags.earlier),
    seats,
    settings: { ...settings, name: `Replay of ${basename(file)}`, strategy, stopAt, jobSize },
    hints: await tableHints(flags),
  };
  const election = await readOptionalInput(flags.election);
  const records = await openRecords(file, flags);
  if ((flags.candidate ?? flags.further ?? flags.writeIns) !== undefined && !(records && election))
    throw new Exit(2, '--candidate, --further and --write-ins match cast vote records to an --election');
  if (records) return readPastRecords(file, records, flags, companions, election);
  const results = await readInput(file);
  return election
    ? readResultsFor({ ...companions, file: election }, results)
    : readPastElection({ ...companions, results });
}

async function readPast(file: string, flags: ReplayFlags): Promise<PastElection> {
  const past = orExit('cannot replay it', await readFiles(file, flags));
  const hasReserve = past.document.districts.some(({ reserve = 0 }) => BigInt(reserve) > 0n);
  const notes = hasReserve
    ? [...past.notes, 'No late box comes in a replay, so the reserve is closed.']
    : past.notes;
  await tellReading({ ...past, notes }, flags);
  const districts = past.document.districts.map((it) => ({ ...it, reserve: undefined }));
  const document = hasReserve ? { ...past.document, districts } : past.document;
  return { document: flags.sites ? atSites(document, ({ id }) => id) : document, contents: past.contents };
}

export async function replay(file: string, flags: ReplayFlags): Promise<void> {
  const past = await readPast(file, flags);
  const election = orExit('cannot replay it', parseElection(past.document));
  const status: Status & { time?: number } = flags.inProcess
    ? simulate(election, past.contents, flags)
    : await (await import('./through-queues.js')).replayThroughQueues(past, flags);
  const time =
    status.time === undefined ? '' : `\nIt took ${grouped(Math.round(status.time))} units of cost in time.`;
  console.log(flags.json ? JSON.stringify(status, null, 2) : showStatus(status) + time);
  if (status.state === 'finished') return;
  const split = status.districts.filter((it) => isOpen(it) && it.ballots.inspected === it.ballots.total);
  if (split.length === 0) throw new Exit(1, 'stopped before the count had finished');
  throw new Exit(
    1,
    printable(
      `pooled names lead in ${split.map((it) => it.id).join(', ')}: give each name its own votes in the file`,
    ),
  );
}
