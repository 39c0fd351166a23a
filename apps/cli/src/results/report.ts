import { basename, resolve } from 'node:path';
import { readReports, type ToldReports } from '#formats';
import type { DistrictOutline, ResultsPreview, ResultsTaken } from '#protocol';
import { matchingOf } from '../cvr/options';
import { reportsInRecords } from '../cvr/record-reports';
import { Exit, orExit } from '../exit';
import type { RemoteFlags } from '../flags';
import { tableHints, tellReading } from '../import/table-reading';
import { readInput } from '../read-input';
import { call, route } from '../remote/call';
import { printable } from '../terminal';
import { fileWithOpenLine, hasLinePerBox, withoutOpenLine } from './open-line';
import { recordsAt, type ResultsFlags } from './open-results';
import { showPreview, showTaken } from './show-taken';
import { watch } from './watch';

export interface ReportFlags extends RemoteFlags, ResultsFlags {
  readonly watch?: boolean;
  readonly dryRun?: boolean;
  readonly source?: string;
}

const REFUSED = 'nothing is sent';

/** Its last figure may have lost a digit, however long the file has been still. */
const openLineIn = (name: string, held: string): string =>
  `${printable(name)} ends in the middle of a line, so ${held} until the line ends. If it is complete, send it once without --watch`;

async function readFile(
  path: string,
  districts: DistrictOutline[],
  flags: ReportFlags,
): Promise<ToldReports> {
  const file = await readInput(path);
  const how = { hints: await tableHints(flags), final: flags.final === true };
  const ended = flags.watch ? withoutOpenLine(file) : null;
  const told = await readReports(ended ?? file, districts, how);
  if (!ended) return orExit(REFUSED, told);
  const waiting = openLineIn(path, REFUSED);
  const read = orExit(waiting, told);
  if (!hasLinePerBox(read.mapping)) throw new Exit(2, waiting);
  return { ...read, warnings: [...read.warnings, openLineIn(path, 'that box is not sent')] };
}

async function readResults(id: string, path: string, flags: ReportFlags): Promise<ToldReports> {
  // Asked each time, since a supervisor may have changed the candidates or boxes.
  const districts = await call<DistrictOutline[]>(flags, 'GET', route('elections', id, 'outline'));
  const records = await recordsAt(path, flags);
  if (!records) return readFile(path, districts, flags);
  const open = flags.watch ? await fileWithOpenLine(path, records.skipped) : null;
  if (open !== null) throw new Exit(2, openLineIn(open, REFUSED));
  return orExit(REFUSED, reportsInRecords(records.boxes, districts, matchingOf(flags), flags.final === true));
}

/** Reads the results, and gives the step that sends them. */
async function prepare(
  id: string,
  path: string,
  flags: ReportFlags,
  isFirst = true,
): Promise<() => Promise<void>> {
  const { watch: watched, dryRun, json } = flags;
  const told = await readResults(id, path, flags);
  const document = told.document as { source?: unknown } | null;
  const source =
    flags.source ?? document?.source ?? (path === '-' ? 'standard input' : basename(resolve(path)));
  return async () => {
    await tellReading(isFirst ? told : { ...told, notes: [] }, flags);
    const body = { ...document, source, ...(watched && { watched }), dryRun };
    const taken = await call<ResultsTaken>(flags, 'POST', route('elections', id, 'results'), body);
    if (json) console.log(JSON.stringify(taken, null, watched ? 0 : 2));
    else console.log(dryRun ? showPreview(taken as ResultsPreview) : showTaken(taken));
  };
}

export async function report(id: string, path: string, flags: ReportFlags): Promise<void> {
  if (!flags.watch) return (await prepare(id, path, flags))();
  if (path === '-') throw new Exit(2, '--watch needs a file or a folder');
  // A wrong id or token is not worth waiting on.
  await call(flags, 'GET', route('elections', id));
  await watch(path, (isFirst) => prepare(id, path, flags, isFirst));
}
