import { basename } from 'node:path';
import { simulate } from '#dispatch';
import { grouped, parseElection, type ElectionDocument, type PastElection } from '#election';
import { readPastElection } from '#formats';
import type { Status } from '#protocol';
import { readPastRecords } from '../cvr/past-records';
import type { RecordFlags } from '../cvr/record-flags';
import { Exit, orExit } from '../exit';
import { tableHints, tellReading, type ToldReading } from '../import/table-reading';
import { readInput, readOptionalInput } from '../read-input';
import { showStatus } from '../show-status';
import type { TableFlags } from '../table-options';
import { printable } from '../terminal';
import { atSites } from './sites';

export interface ReplayFlags
  extends
    TableFlags,
    RecordFlags,
    Pick<ElectionDocument, 'rule' | 'threshold' | 'base' | 'strategy' | 'stopAt' | 'jobSize'> {
  readonly earlier?: string;
  readonly seats?: string;
  readonly stations: number;
  readonly sites?: 'district';
  readonly inProcess?: boolean;
  readonly audit?: string;
  readonly json?: boolean;
}

async function readPast(file: string, flags: ReplayFlags): Promise<PastElection> {
  const { rule, threshold, base, strategy, stopAt, jobSize } = flags;
  const settings = { name: `Replay of ${basename(file)}`, rule, threshold, base, strategy, stopAt, jobSize };
  const companions = {
    earlier: await readOptionalInput(flags.earlier),
    seats: await readOptionalInput(flags.seats),
    settings: Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
    hints: await tableHints(flags),
  };
  const past = orExit<PastElection & ToldReading>(
    'cannot replay it',
    (await readPastRecords(file, flags, companions)) ??
      (await readPastElection({ results: await readInput(file), ...companions })),
  );
  await tellReading(past, flags);
  return {
    document: flags.sites ? atSites(past.document, ({ id }) => id) : past.document,
    contents: past.contents,
  };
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
  const split = status.districts.filter((it) => !it.outcome && it.ballots.inspected === it.ballots.total);
  if (split.length === 0) throw new Exit(1, 'stopped before the count had finished');
  throw new Exit(
    1,
    printable(
      `pooled names lead in ${split.map((it) => it.id).join(', ')}: give each name its own votes in the file`,
    ),
  );
}
