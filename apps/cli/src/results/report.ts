import { basename, resolve } from 'node:path';
import { grouped } from '#election';
import { readReports, type DistrictOutline, type InputFile, type ToldReports } from '#formats';
import type { DistrictDetail, ResultsDocument, ResultsTaken, Status } from '#protocol';
import { matchingOf } from '../cvr/options';
import { reportsInRecords } from '../cvr/record-reports';
import { Exit, orExit } from '../exit';
import type { RemoteFlags } from '../flags';
import { tableHints, tellReading } from '../import/table-reading';
import { readInput } from '../read-input';
import { call, route } from '../remote/call';
import { recordsAt, type ResultsFlags } from './open-results';
import { withoutOpenLine, watch } from './watch';

export interface ReportFlags extends RemoteFlags, ResultsFlags {
  readonly watch?: boolean;
  readonly source?: string;
}

const DISTRICTS_AT_ONCE = 8;
const REFUSED = 'nothing is sent';

/** The count's candidates and boxes as they are now, since a supervisor may have added some. */
async function outlineOfCount(id: string, flags: RemoteFlags): Promise<DistrictOutline[]> {
  const { districts } = await call<Status>(flags, 'GET', route('elections', id));
  const details: DistrictDetail[] = [];
  for (let first = 0; first < districts.length; first += DISTRICTS_AT_ONCE) {
    const asked = districts
      .slice(first, first + DISTRICTS_AT_ONCE)
      .map((it) => call<DistrictDetail>(flags, 'GET', route('elections', id, 'districts', it.id)));
    details.push(...(await Promise.all(asked)));
  }
  return details.map(({ boxList, ...district }) => ({
    ...district,
    boxes: boxList.map((box) => ({
      ...box,
      further: district.contests?.map((it) => Object.hasOwn(box.contests ?? {}, it.id)),
    })),
  }));
}

async function readFile(
  file: InputFile,
  districts: DistrictOutline[],
  flags: ReportFlags,
): Promise<ToldReports> {
  const how = { hints: await tableHints(flags), final: flags.final === true };
  const told = orExit(REFUSED, await readReports(file, districts, how));
  const before = flags.watch && flags.final ? withoutOpenLine(file) : null;
  if (!before) return told;
  // A last line without its end may have lost a digit, so it closes no box.
  const sure = await readReports(before, districts, how);
  const whole = new Set(
    sure.ok ? (sure.value.document as ResultsDocument).results.map((it) => JSON.stringify(it)) : [],
  );
  const results = (told.document as ResultsDocument).results.map((it) =>
    whole.has(JSON.stringify(it)) ? it : { ...it, final: false },
  );
  const warning = `${file.name}: its last line has no line break, so that box is not sent as final`;
  return { ...told, document: { results }, warnings: [...told.warnings, warning] };
}

/** Reads the results, and gives the step that sends them. */
async function prepare(
  id: string,
  path: string,
  flags: ReportFlags,
  isFirst = true,
): Promise<() => Promise<void>> {
  const districts = await outlineOfCount(id, flags);
  const records = await recordsAt(path, flags);
  const told = records
    ? orExit(REFUSED, reportsInRecords(records.boxes, districts, matchingOf(flags), flags.final === true))
    : await readFile(await readInput(path), districts, flags);
  const document = told.document as { source?: unknown } | null;
  const source =
    flags.source ?? document?.source ?? (path === '-' ? 'standard input' : basename(resolve(path)));
  return async () => {
    await tellReading(isFirst ? told : { ...told, notes: [] }, flags);
    const body = { ...document, source, ...(flags.watch && { watched: true }) };
    const taken = await call<ResultsTaken>(flags, 'POST', route('elections', id, 'results'), body);
    const [added, changed, unchanged] = [taken.added, taken.changed, taken.unchanged].map((it) =>
      grouped(it),
    );
    const held =
      taken.held > 0 ? `, ${grouped(taken.held)} waiting for a supervisor (see clinch attention)` : '';
    const words = `Boxes: ${added} added, ${changed} changed, ${unchanged} unchanged${held}.`;
    console.log(flags.json ? JSON.stringify(taken, null, flags.watch ? 0 : 2) : words);
  };
}

export async function report(id: string, path: string, flags: ReportFlags): Promise<void> {
  if (!flags.watch) return (await prepare(id, path, flags))();
  if (path === '-') throw new Exit(2, '--watch needs a file or a folder');
  // A wrong id or token is not worth waiting on.
  await call(flags, 'GET', route('elections', id));
  await watch(path, (isFirst) => prepare(id, path, flags, isFirst));
}
