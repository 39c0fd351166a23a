import { FieldReader, LIMITS, ok, unknownName, type Result } from '#election';
import { refuseInput, type BoxReport, type BoxTaken, type Refusal, type ResultsTaken } from '#protocol';
import { answerToRepeat } from '../commands/step';
import { FIGURE_FIELDS } from '../contest/read-marks';
import type { DistrictCount } from '../district-count';
import type { Results } from '../events';
import { CANCELLED, LOCKED, settle, type DistrictDraft, type Mandate } from '../settle';
import { isRepeat } from './apply-results';
import { loggedReport, readReport } from './read-report';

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
    const { places, boxes: listed } = count.custody;
    // By today's id, since a former one is good too.
    read.unique(`${at}.box`, listed[places.get(given.box) ?? -1]?.id ?? given.box, boxes);
    const placed = readReport(count, '', given);
    for (const { path, message } of placed.ok ? [] : placed.error)
      read.note(`${at}.${path}`, `${message} (${path === 'box' ? '' : `box ${given.box} `}in ${count.id})`);
  }
}

export function sumOfTaken(boxes: readonly BoxTaken[]): ResultsTaken {
  const sum = { added: 0, changed: 0, unchanged: 0, held: 0 };
  for (const { change } of boxes) sum[change]++;
  return sum;
}

/** Records those of a district's reports that are news, and then asks the certificate. */
export function takeResults(
  draft: DistrictDraft,
  mandate: Mandate,
  { reports, ...sender }: Omit<Results, 'type'>,
): Result<BoxTaken[], Refusal> {
  const { count } = draft;
  const repeat = answerToRepeat(count.requests, sender.once);
  if (repeat) return repeat.ok ? ok(reports.map(({ box }) => ({ box, change: 'unchanged' }))) : repeat;
  if (mandate.state === 'cancelled') return CANCELLED;
  const news = new Map<BoxReport, { place: number; isFirst: boolean }>();
  for (const given of reports) {
    const placed = readReport(count, sender.source, given);
    if (!placed.ok) return refuseInput(placed.error);
    const place = placed.value.box;
    const { reports: earlier, inspected } = count.custody.ledger(place);
    if (!isRepeat(count, placed.value)) news.set(given, { place, isFirst: earlier.length + inspected === 0 });
  }
  if (mandate.isLocked && news.size > 0) return LOCKED;
  if (news.size > 0 || (sender.once && !mandate.isLocked))
    draft.record({ type: 'results', ...sender, reports: [...news.keys()].map(loggedReport) });
  settle(draft, mandate);
  const takenOf = (given: BoxReport): BoxTaken => {
    const [{ box }, fresh] = [given, news.get(given)];
    if (!fresh) return { box, change: 'unchanged' };
    const why = count.custody.ledger(fresh.place).weighed.waits;
    return why ? { box, change: 'held', why } : { box, change: fresh.isFirst ? 'added' : 'changed' };
  };
  return ok(reports.map(takenOf));
}
