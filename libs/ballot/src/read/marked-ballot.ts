import { rowsOf, type Form } from '../form';
import type { View } from '../image/patch';
import { readContest } from './contest';
import { hasHandwriting } from './handwriting';
import { readOval } from './oval';
import { unclear, unreadable, type Reading } from './reading';

export function readMarkedBallot(view: View, form: Form, names: readonly string[]): Reading {
  const rows = rowsOf(form, names.length);
  const findings = rows.map((row, at) => ({
    mark: readOval(view, row),
    target: { contest: '', candidate: names[at] },
  }));
  for (const { mark, target } of findings) {
    if (mark.state === 'damaged') return unreadable(`${mark.why} beside ${target.candidate}`);
  }
  const { result, candidates, reason = '' } = readContest(findings, 1);
  if (result === 'unclear') return unclear(reason);
  if (result === 'vote') return { result, candidate: candidates[0] };
  return result === 'blank' && hasHandwriting(view, form, rows)
    ? unclear('no oval is marked, but something else is')
    : { result };
}
