import { rowsOf, type Form } from '../form';
import type { View } from '../image/patch';
import { hasHandwriting } from './handwriting';
import { readOval } from './oval';
import { unclear, unreadable, type Reading } from './reading';

/** A second mark that is this much lighter than the first may have been rubbed out. */
const ERASED = 0.6;

export function readMarkedBallot(view: View, form: Form, candidates: readonly string[]): Reading {
  const rows = rowsOf(form, candidates.length);
  const ovals = rows.map((row, index) => ({ ...readOval(view, row), candidate: candidates[index] }));
  for (const oval of ovals) {
    if (oval.state === 'damaged') return unreadable(`${oval.why} beside ${oval.candidate}`);
  }
  for (const oval of ovals) {
    if (oval.state === 'doubtful') return unclear(`${oval.why} beside ${oval.candidate}`);
  }
  const marked = ovals.filter((oval) => oval.state === 'marked').sort((a, b) => b.darkness - a.darkness);
  if (marked.length === 0) {
    return hasHandwriting(view, form, rows)
      ? unclear('no oval is marked, but something else is')
      : { result: 'blank' };
  }
  if (marked.length === 1) return { result: 'vote', candidate: marked[0].candidate };
  return marked[1].darkness < ERASED * marked[0].darkness
    ? unclear(`a dark mark beside ${marked[0].candidate} and a light one beside ${marked[1].candidate}`)
    : { result: 'overvote' };
}
