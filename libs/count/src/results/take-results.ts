import { FieldReader, LIMITS, ok, unknownName, type Result } from '#election';
import { refuseInput, type BoxReport, type Refusal, type ResultsTaken } from '#protocol';
import { answerToRepeat } from '../commands/step';
import { FIGURE_FIELDS } from '../contest/read-marks';
import type { DistrictCount } from '../district-count';
import type { Results } from '../events';
import { toLog } from '../figures';
import { CANCELLED, settle, type DistrictDraft, type Mandate } from '../settle';
import { isRepeat, readReport } from './apply-results';

const REPORT_FIELDS = ['district', 'box', 'final', 'contests', ...FIGURE_FIELDS];

/** A report, and where it stands in its document. */
export type Listed = readonly [path: string, report: BoxReport];

/** The `results` of a document, by district's place. Only a district can check the rest, with `checkReports`. */
export function sortResults(
  read: FieldReader,
  value: unknown,
  districts: readonly string[],
): Map<number, Listed[]> {
  const places = new Map(districts.map((id, place) => [id, place]));
  const sorted = new Map<number, Listed[]>();
  read.list('results', value, 0, LIMITS.boxes).forEach((item, index) => {
    const at = `results[${index}]`;
    const fields = read.object(at, item, REPORT_FIELDS);
    if (!fields) return;
    const [district, box] = [
      read.name(`${at}.district`, fields.district),
      read.name(`${at}.box`, fields.box),
    ];
    if (fields.final !== undefined) read.flag(`${at}.final`, fields.final);
    const place = places.get(district);
    if (place === undefined && district !== '' && !read.isFull)
      read.note(`${at}.district`, unknownName('district', district, districts));
    if (place === undefined || box === '') return;
    if (!sorted.has(place)) sorted.set(place, []);
    sorted.get(place)?.push([at, fields as unknown as BoxReport]);
  });
  return sorted;
}

export function checkReports(read: FieldReader, count: DistrictCount, reports: readonly Listed[]): void {
  const boxes = new Set<string>();
  for (const [at, given] of reports) {
    if (read.isFull) return;
    read.unique(`${at}.box`, given.box, boxes);
    const placed = readReport(count, '', given);
    for (const { path, message } of placed.ok ? [] : placed.error)
      read.note(`${at}.${path}`, `${message} (${path === 'box' ? '' : `box ${given.box} `}in ${count.id})`);
  }
}

export const NOTHING_TAKEN: ResultsTaken = { added: 0, changed: 0, unchanged: 0, held: 0 };

/** Records those of a district's reports that are news, and then asks the certificate. */
export function takeResults(
  draft: DistrictDraft,
  mandate: Mandate,
  { reports, ...sender }: Omit<Results, 'type'>,
): Result<ResultsTaken, Refusal> {
  const { count } = draft;
  const repeat = answerToRepeat(count.requests, sender.once);
  if (repeat) return repeat.ok ? ok({ ...NOTHING_TAKEN, unchanged: reports.length }) : repeat;
  if (mandate.state === 'cancelled') return CANCELLED;
  const news: { given: BoxReport; box: number; isFirst: boolean }[] = [];
  for (const given of reports) {
    const placed = readReport(count, sender.source, given);
    if (!placed.ok) return refuseInput(placed.error);
    const { box } = placed.value;
    const { reports: earlier, inspected } = count.custody.ledger(box);
    if (!isRepeat(count, placed.value)) news.push({ given, box, isFirst: earlier.length + inspected === 0 });
  }
  const logged = news.map(({ given }) => ({
    box: given.box,
    ...toLog(given),
    ...(given.final && { final: true }),
  }));
  if (logged.length > 0 || sender.once) draft.record({ type: 'results', ...sender, reports: logged });
  settle(draft, mandate);
  const taken = { ...NOTHING_TAKEN, unchanged: reports.length - news.length };
  for (const { box, isFirst } of news)
    taken[count.custody.ledger(box).weighed.waits ? 'held' : isFirst ? 'added' : 'changed']++;
  return ok(taken);
}
