import { grouped } from '#election';
import type { BoxPreview, ResultsPreview, ResultsTaken } from '#protocol';
import { printable, table } from '../terminal';

const MOST_LINES = 50;
const ORDER = ['held', 'changed', 'added'];

function sums({ added, changed, unchanged, held }: ResultsTaken, where = ''): string {
  const waiting = held > 0 ? `, ${grouped(held)} waiting for a supervisor${where}` : '';
  return `Boxes: ${grouped(added)} added, ${grouped(changed)} changed, ${grouped(unchanged)} unchanged${waiting}.`;
}

export const showTaken = (taken: ResultsTaken): string => sums(taken, ' (see clinch attention)');

function rowOf({ district, box, change, why, before, after }: BoxPreview): string[] {
  const counted = [before, after].map((it) => grouped(it?.inspected ?? 0));
  return [district, box, ...counted, why === undefined ? change : `waits: ${why}`];
}

export function showPreview(preview: ResultsPreview): string {
  const boxes = ORDER.flatMap((change) => preview.boxes.filter((it) => it.change === change));
  const header = ['District', 'Box', 'Counted now', 'Then', 'Report'];
  return [
    ...(boxes.length > 0 ? [table(header, boxes.slice(0, MOST_LINES).map(rowOf))] : []),
    ...(boxes.length > MOST_LINES
      ? [`… and ${grouped(boxes.length - MOST_LINES)} more; --json has them all`]
      : []),
    sums(preview),
    ...(preview.effects.length > 0 ? preview.effects.map(printable) : ['No outcome would change.']),
    'This was a dry run: nothing is stored.',
  ].join('\n');
}
