import {
  checkReports,
  listed,
  listedSurprises,
  obstaclesIn,
  sortResults,
  surprisesIn,
  takeResults,
  withSurprises,
} from '#count';
import { fail, FieldReader, ok, type Election, type Fault, type Result } from '#election';
import type { Checked } from '#protocol';
import { InProcessCount } from './in-process-count';

/**
 * What a results document proves of an election, and which boxes to count next. It takes the same steps as a live
 * count that gets these reports, but asks for no second entry.
 */
export function check(election: Election, document: unknown): Result<Checked, readonly Fault[]> {
  const read = new FieldReader();
  const count = new InProcessCount({ ...election, entries: 1 });
  const nation = count.nation.count;
  const { results } = read.object('', document, ['results', 'source']) ?? { results: [] };
  const sorted = sortResults(read, results, nation.districts);
  for (const [place, reports] of sorted) checkReports(read, count.district(place), reports);
  if (read.faults.length > 0) return fail(read.faults);
  for (const [place, reports] of sorted) {
    const sent = { source: 'The file', by: '', reports: reports.map(([, report]) => report) };
    count.change(place, (draft) => takeResults(draft, nation, sent));
  }
  count.settle(0);
  const surprises = nation.districts.map((_, place) => surprisesIn(count.district(place)));
  const surprising = listedSurprises(count.summaries, surprises);
  const status = withSurprises(count.status(0, 0), surprises);
  const waiting = nation.districts.flatMap((district, place) =>
    obstaclesIn(count.district(place)).map((it) => ({
      district,
      ...('box' in it && { box: it.box }),
      what: listed(it, district, []).what,
    })),
  );
  return ok({ ...status, secondsLeft: null, next: count.sendAllWanted(), waiting, surprising });
}
