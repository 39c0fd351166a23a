import { figuresOfPart, findBox, readBox, type Matching, type RecordBoxes } from '#cvr';
import { fail, LIMITS, ok, unknownName, type Fault, type Result } from '#election';
import type { DistrictOutline, ToldReports } from '#formats';
import type { ResultsDocument } from '#protocol';
import { jobFor } from './box-job';

/** What cast vote records report so far: each box as a station would answer it, at the size that they show. */
export function reportsInRecords(
  boxes: RecordBoxes,
  districts: readonly DistrictOutline[],
  matching: Matching,
  final: boolean,
): Result<ToldReports, readonly Fault[]> {
  const results: ResultsDocument['results'][number][] = [];
  const [faults, notes, warnings]: [Fault[], string[], string[]] = [[], [], []];
  const origins = new Set<string>();
  const unused = new Set([...boxes.values()].filter(({ records }) => records.length > 0));
  for (const district of districts) {
    for (const box of district.boxes) {
      const found = findBox(boxes, box.id);
      if (!found?.records.length) continue;
      unused.delete(found);
      const path = `${district.id}, box ${box.id}`;
      // An estimate must not decide which records are the box's, and no box of records has the size 0.
      let job = { ...jobFor(district, box), ...(box.most !== undefined && { boxBallots: 0 }) };
      let reading = readBox(boxes, job, matching);
      if (!reading.ok && reading.error.kind === 'size') {
        job = { ...job, boxBallots: reading.error.found };
        reading = readBox(boxes, job, matching);
      }
      if (!reading.ok) {
        if (reading.error.kind === 'mismatch') faults.push({ path, message: reading.error.note });
        else warnings.push(`${path} is left uncounted: ${reading.error.note}`);
        continue;
      }
      const { origin, remarks } = reading.value;
      if (origins.has(origin)) faults.push({ path, message: 'its records are those of another box too' });
      origins.add(origin);
      notes.push(...remarks.map((it) => `box ${box.id}: ${it}`));
      const { contests, ...own } = figuresOfPart(reading.value, {
        ...job,
        first: 1,
        ballots: job.boxBallots,
      });
      // A contest with fewer records may be on cards that are not scanned yet.
      const level = Object.entries(contests ?? {}).filter(([, it]) => final || it.ballots === own.ballots);
      if (level.length < Object.keys(contests ?? {}).length)
        warnings.push(`${path}: a further contest that some of its records lack is uncounted until --final`);
      const more = {
        ...(level.length > 0 && { contests: Object.fromEntries(level) }),
        ...(final && { final }),
      };
      results.push({ district: district.id, box: box.id, ...own, ...more });
    }
  }
  const ids = districts.flatMap((it) => it.boxes.map(({ id }) => id));
  for (const { id } of [...unused].slice(0, LIMITS.faultsReported))
    faults.push({ path: '', message: unknownName('box', id, ids) });
  return faults.length > 0 ? fail(faults) : ok({ document: { results }, notes, warnings });
}
