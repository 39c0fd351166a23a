import {
  figuresOfPart,
  findBox,
  hasAnyOf,
  quoted,
  readBox,
  type BoxReading,
  type Matching,
  type RecordBoxes,
} from '#cvr';
import { fail, LIMITS, ok, unknownName, type Fault, type Result } from '#election';
import type { DistrictOutline, ToldReports } from '#formats';
import type { ResultsDocument } from '#protocol';
import { jobFor } from './box-job';

/** How many ballots have no record yet, in the district's own contest and each further one. */
function unseenIn(boxes: RecordBoxes, district: DistrictOutline, final: boolean): number[] {
  const unseen = new Array<number>(1 + (district.contests?.length ?? 0)).fill(0);
  for (const { id, formerIds, ballots, most = ballots, further = [] } of district.boxes) {
    const found = findBox(boxes, id, formerIds)?.records.length ?? 0;
    const more = final && found > 0 ? 0 : Math.max(0, most - found);
    for (const [place, carries] of [true, ...further].entries()) if (carries) unseen[place] += more;
  }
  return unseen;
}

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
  const read = new Set<BoxReading['contests'][number]>();
  const unused = new Set([...boxes.values()].filter(({ records }) => records.length > 0));
  for (const district of districts) {
    const unseen = unseenIn(boxes, district, final);
    for (const box of district.boxes) {
      const found = findBox(boxes, box.id, box.formerIds);
      if (!found?.records.length) continue;
      unused.delete(found);
      const path = `${district.id}, box ${box.id}`;
      // Records of another number than the box can hold are reported too: the count knows what to do with them.
      const exact = { ...jobFor(district, box, unseen), soFar: !final };
      let reading = readBox(boxes, exact, matching);
      const job = !reading.ok && reading.error.kind === 'size' ? { ...exact, most: Infinity } : exact;
      if (job !== exact) reading = readBox(boxes, job, matching);
      if (!reading.ok) {
        if (reading.error.kind === 'mismatch') faults.push({ path, message: reading.error.note });
        else warnings.push(`${path} is left uncounted: ${reading.error.note}`);
        continue;
      }
      const { origin, remarks, open } = reading.value;
      if (origins.has(origin)) faults.push({ path, message: 'its records are those of another box too' });
      origins.add(origin);
      notes.push(...remarks.map((it) => `box ${box.id}: ${it}`));
      for (const it of reading.value.contests) read.add(it);
      const { contests = {}, ...own } = figuresOfPart(reading.value, job);
      // A contest with fewer records may be on cards that are not scanned yet.
      const waiting = final ? [] : (job.contests ?? []).filter((_, at) => open[at + 1]).map(({ id }) => id);
      const level = Object.entries(contests).filter(([id]) => !waiting.includes(id));
      if (waiting.length > 0)
        warnings.push(
          `${path}: ${quoted(waiting)} is uncounted until --final, as records of it may be lacking`,
        );
      const more = {
        ...(level.length > 0 && { contests: Object.fromEntries(level) }),
        ...(final && { final }),
      };
      results.push({ district: district.id, box: box.id, ...own, ...more });
    }
  }
  const ids = districts.flatMap((it) => it.boxes.map(({ id }) => id));
  // A county's export also has the batches of other towns.
  const strays = [...unused].filter((it) => read.size === 0 || hasAnyOf(it, read));
  for (const { id } of strays.slice(0, LIMITS.faultsReported))
    faults.push({ path: '', message: unknownName('box', id, ids) });
  if (strays.length > 0 && read.size === 0)
    faults.push({ path: '', message: "a record's box is its batch, or with --box-by precinct its precinct" });
  if (unused.size > 0) {
    const others = quoted([...unused].map(({ id }) => id));
    warnings.push(
      `left out, as they have neither a listed box's id nor its contests: the records of ${others}`,
    );
  }
  return faults.length > 0 ? fail(faults) : ok({ document: { results }, notes, warnings });
}
