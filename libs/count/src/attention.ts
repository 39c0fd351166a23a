import { certify } from '#election';
import type { AttentionItem } from '#protocol';
import { eligible } from './commands';
import type { DistrictCount } from './district-count';
import { figuresOf, NO_MARKS } from './marks';

/** The district's part of the supervisor's list. */
export function attentionOf(count: DistrictCount): AttentionItem[] {
  const items: AttentionItem[] = [];
  const about = { district: count.id, candidates: count.candidates.map(({ name }) => name) };
  for (const place of [...count.heldUp].sort((a, b) => a - b)) {
    const { id: box, ballots } = count.boxes[place];
    const { problem, marks, pieces, differing } = count.ledger(place);
    if (problem) {
      const { by, note, found = 0 } = problem;
      const report = { ...about, box, ballots, by, note };
      items.push(
        problem.problem === 'size' ? { ...report, kind: 'size', found } : { ...report, kind: 'missing' },
      );
    }
    if (marks.disputed > 0) items.push({ ...about, kind: 'disputed', box, ballots: marks.disputed });
    for (const piece of differing > 0 ? pieces.filter(({ state }) => state === 'differs') : []) {
      const entries = piece.entries.map(({ holder, entered }) => ({
        station: holder?.name ?? '',
        ...figuresOf(entered ?? NO_MARKS, count.candidates),
      }));
      items.push({ ...about, kind: 'difference', box, first: piece.first, ballots: piece.ballots, entries });
    }
  }
  const verdict = certify(count, count.standing);
  if (verdict.kind === 'split') {
    const { pool } = verdict;
    items.push({ ...about, kind: 'split', pool: about.candidates[pool], votes: String(count.tally[pool]) });
  }
  if (count.reserve > 0n && count.sums.boxesPending === 0) {
    items.push({ ...about, kind: 'reserve', reserve: String(count.reserve) });
  }
  if (verdict.kind === 'nobody' && count.filledBy === null) {
    items.push({ ...about, kind: 'unfilled', eligible: eligible(count) });
  }
  return items;
}
