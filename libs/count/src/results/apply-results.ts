import type { Box } from '#election';
import { fitsSize, isWhole, type Report } from '../custody/reports';
import type { DistrictCount } from '../district-count';
import { insist, type Results } from '../events';
import { sameReadings } from '../figures';
import { joinPieces, withdrawAll } from '../pieces';
import { readReport, type PlacedReport } from './read-report';

export function lastOf({ custody }: DistrictCount, { box, report }: PlacedReport): Report | undefined {
  return custody.ledger(box).reports.find(({ source }) => source === report.source);
}

export function isRepeat(count: DistrictCount, placed: PlacedReport): boolean {
  const last = lastOf(count, placed);
  return last?.final === placed.report.final && sameReadings(last.readings, placed.report.readings);
}

const votesIn = ({ readings }: Report): number =>
  readings.flatMap((it) => it?.marks.votes ?? []).reduce((sum, votes) => sum + votes, 0);

/** A whole report is not taken back by a part of it, nor anything by a watched file, which may be half written. */
function takenBack(last: Report | undefined, report: Report, box: Box, watched: boolean): Report | undefined {
  const before = last?.dismissed ? undefined : (last?.takesBack ?? last);
  if (!before) return undefined;
  const shrinks = report.ballots < before.ballots || votesIn(report) < votesIn(before);
  return (isWhole(before, box) && !isWhole(report, box)) || (watched && shrinks) ? before : undefined;
}

export function applyResults(count: DistrictCount, { source, watched, once, reports }: Results): void {
  const { custody } = count;
  for (const given of reports) {
    const placed = readReport(count, source, given);
    insist(placed.ok, `the report for box ${given.box} is malformed`);
    const { box, report } = placed.value;
    const takesBack = takenBack(lastOf(count, placed.value), report, custody.boxes[box], watched === true);
    custody.change(box, (ledger) => {
      ledger.turnUp();
      ledger.addReport({ ...report, takesBack });
      joinPieces(count, ledger, box);
      if (fitsSize(report, custody.boxes[box])) return;
      // Like a desk's word on the size, it stands until a supervisor has answered it.
      ledger.state({ problem: 'size', found: report.ballots, by: source });
      withdrawAll(count, ledger);
    });
  }
  if (once) count.requests.set(once.key, once.request);
}
