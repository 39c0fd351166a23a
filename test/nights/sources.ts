import { insist } from './fault';
import type { Hall } from './hall';
import { makeBallot, type Box } from './paper';
import { figuresOf, sort } from './piles';
import { isWhole } from './reports';

const SOURCES = ['Phone', 'Sheet'];

/** Those who count in their own order and send what they have so far, now and then wrong. */
export function sendReport(hall: Hall) {
  const { chance, mishaps } = hall;
  const district = chance.between(0, hall.minutes.length - 1);
  const minutes = hall.minutes[district];
  const [box, said] = chance.pick([...minutes.boxes]);
  const source = chance.pick(SOURCES);
  const isPartial = chance.oneIn(3);
  const sorted = seenBy(hall, district, box, isPartial).map((it) => sort(it, minutes.lines));
  // One who has seen just the listed size need not say that it is all.
  const final = !isPartial && (sorted.length !== (said.bound ?? said.size) || chance.oneIn(2));
  const figures = { box: box.id, final, ...figuresOf(minutes.district, box, sorted) };
  const [hadWaited, last] = [said.waits, said.reports.find((it) => it.source === source)];
  let change: string | undefined;
  const isNews = hall.call(district, () => {
    const result = hall.count.results(district, source, figures);
    hall.diary.push([source, 'reports', district, figures, result]);
    insist(result.ok || (hall.lock && result.error.code === 'locked'), 'a sound report was refused');
    change = result.ok ? result.value[0].change : undefined;
    return change && change !== 'unchanged' ? [{ says: 'report', box, source, sorted, final }] : null;
  });
  if (change === 'unchanged') {
    insist(
      minutes.lastSent.get(`${source} ${box.id}`) === minutes.textOf(box, sorted, final),
      'a report was dropped',
    );
    mishaps.add('a report that is sent again');
  }
  if (!isNews) return;
  insist(
    (change === 'held') === (said.waits || said.isAnnulled),
    `a report was wrongly answered "${change}"`,
  );
  const report = said.reports.at(-1)!;
  if (said.isAnnulled) mishaps.add('a report for an annulled box');
  else if (report.takesBack) mishaps.add('a report that is taken back');
  else if (said.waits)
    mishaps.add(said.found.length > 0 ? 'a report of another size' : 'reports that conflict');
  else if (hadWaited) mishaps.add('reports that come to agree');
  else if (last && isWhole(last, said)) mishaps.add('a corrected report');
  else if (said.inForce) mishaps.add(said.inForce.isWhole ? 'a whole report' : 'a partial report');
}

function seenBy(hall: Hall, district: number, { ballots }: Box, isPartial: boolean) {
  const { chance } = hall;
  const seen = ballots.slice(0, isPartial ? chance.between(0, ballots.length) : undefined);
  const stray = () => makeBallot(chance, hall.paper.districts[district]);
  if (seen.length > 0 && hall.befalls('a mistake in a report', 5))
    seen[chance.between(0, seen.length - 1)] = stray();
  if (!hall.befalls('a report with a ballot too many or too few', 12)) return seen;
  return chance.oneIn(2) ? [...seen, stray()] : seen.slice(0, -1);
}
