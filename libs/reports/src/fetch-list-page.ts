import { grouped } from '#election';
import type { FetchList } from '#protocol';
import { tableOf } from './blocks';
import { markup, page, type Html } from './html';
import { moment, plural } from './proof-page';

const COLUMNS = [
  { name: 'No.', percent: 8, figure: true },
  { name: 'District', percent: 32 },
  { name: 'Box', percent: 34 },
  { name: 'Ballots', percent: 14, figure: true },
  { name: 'Fetched', percent: 12 },
];

function section(name: string, boxes: FetchList['boxes'], before: number): Html | false {
  const rows = boxes.map((it, i) => [grouped(before + i + 1), it.district, it.box, grouped(it.ballots), '☐']);
  return (
    boxes.length > 0 &&
    markup`<h2 class="roomy">${name}: ${plural(boxes.length, 'box', 'boxes')}</h2>\n${tableOf(COLUMNS, rows)}`
  );
}

/** Shows no tally, as it goes to the people who handle the boxes. */
export function fetchListPage({ electionName, site, at, boxes }: FetchList): string {
  const asked = boxes.filter((it) => it.asked);
  const likely = boxes.filter((it) => !it.asked);
  return page(
    `Boxes to fetch at ${site}: ${electionName}`,
    markup`<div class="roomy">
<h1>Boxes to fetch at ${site}</h1>
<p>${electionName} · as of ${moment(at)}</p>
${boxes.length === 0 && markup`<p class="lead">No box is wanted from this site now.</p>`}
${section('Asked for now', asked, 0)}
${section('Likely next, which can change with each result', likely, asked.length)}
</div>`,
  );
}
