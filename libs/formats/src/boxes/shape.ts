import type { Column, Table } from '../table/table';
import { nameColumns } from './choices';
import { Sums } from './sums';
import { totalColumns, unexplainedCounts } from './vote-columns';

/** Results have a row or a column for each candidate. */
export type Shape = 'rows' | 'columns' | 'voters' | 'manifest' | 'seats';

/** What a table is, by its own columns and whatever it was given as. `null` if it is none of these. */
export function shapeOf(table: Table): Shape | null {
  const has = (...roles: Column['role'][]): boolean => table.having(...roles).length > 0;
  if (table.columns.some(({ group }) => group !== undefined)) return 'rows';
  const named = nameColumns(table).length > 0;
  const flagged = table.having('candidateVotes');
  if (flagged.length > 0) return named && flagged.length === 1 ? 'rows' : 'columns';
  const unexplained = unexplainedCounts(table);
  if (has('voter') && !has('box', 'ballots')) return 'voters';
  if (named && has('votes', 'byMethod')) return 'rows';
  if (has('weight') && !has('ballots', 'total', 'votes') && (named || unexplained.length < 2))
    return 'voters';
  const person = has('candidate', 'familyName');
  if (person || (named && unexplained.length < 2 && !has('ballots'))) return 'rows';
  if (has('ballots')) {
    const sums = new Sums(
      table,
      unexplained.map((it) => [it]),
    );
    const share = sums.shareOf(table.having('ballots'));
    const addUp = sums.runToTotal(totalColumns(table)) !== null || (share > 0.8 && share <= 1.1);
    return unexplained.length > 1 && addUp ? 'columns' : 'manifest';
  }
  if (unexplained.length > 0) return 'columns';
  if (has('total', 'votes', 'valid')) return 'manifest';
  return has('seats') ? 'seats' : null;
}
