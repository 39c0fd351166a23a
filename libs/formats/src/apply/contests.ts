import type { Column, Table } from '../table/table';
import { saysTotal, wordOf } from '../table/vocabulary';
import { fold, grouped } from '../text/names';

export interface Contest {
  readonly labels: readonly string[];
  readonly name: string;
  readonly rows: readonly number[];
}

/** "Registered Voters" and "Ballots Cast" stand where contests do, and are none. */
const isStatistic = (label: string): boolean =>
  /^(?:electors|total|ballots|blank|statistic)$/.test(wordOf(label) ?? '') ||
  /^(?:registered voters|ballots cast)\b/i.test(label) ||
  saysTotal(label) === 'surely';

/** The contests that these columns divide a table's rows into. */
export function contestsOf(table: Table, columns: readonly Column[]): Contest[] {
  if (columns.length === 0) return [];
  const spelled = table.groups(columns);
  // A total row may have its label in any column.
  const labelsOf = (spelling: string): string[] =>
    spelling.split('\0').filter((it) => !/^(?:totals?)?$/i.test(it));
  const parts = [...grouped([...spelled.keys()], (it) => labelsOf(it).map(fold).join('\0')).values()].map(
    (spellings) => ({
      labels: labelsOf(spellings[0]),
      name: labelsOf(spellings[0]).join(' / '),
      rows: spellings.flatMap((it) => spelled.get(it)!),
    }),
  );
  const contests = parts.filter(({ labels }) => labels.length > 0 && !labels.some(isStatistic));
  const unlabelled = contests.length === 1 ? (parts.find(({ name }) => name === '')?.rows ?? []) : [];
  return contests.map((it) => ({ ...it, rows: it.rows.concat(unlabelled).sort((a, b) => a - b) }));
}
