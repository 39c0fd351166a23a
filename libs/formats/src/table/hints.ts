import type { TableHints } from '#protocol';
import type { Report } from '../report';
import { fold } from '../text/names';
import { listed, quoted } from '../text/wording';
import { titlesOf, type Column, type Table } from './table';
import type { Role } from './vocabulary';

const FLAGS = {
  districtColumns: '--district-columns',
  precinctColumns: '--precinct-columns',
  candidateColumns: '--candidate-columns',
  blankColumns: '--blank-columns',
  invalidColumns: '--invalid-columns',
} as const;
type ColumnHint = keyof typeof FLAGS;
const COLUMN_HINTS = Object.keys(FLAGS) as ColumnHint[];
/** The most pieces into which its commas may have cut a header on the command line. */
const MOST_PIECES = 4;

function columnsNamed(table: Table, name: string): Column[] {
  const exact = table.columns.filter((it) => it.name === name);
  const key = fold(name);
  if (exact.length > 0 || key === '') return exact;
  const range = name.split('..');
  if (range.length === 2) {
    const [first, last] = range.map((end) => columnsNamed(table, end.trim())[0]?.index ?? NaN);
    const between = table.columns.filter(({ index }) => index >= first && index <= last);
    if (between.length > 0) return between.filter(({ role }) => role !== 'percent');
  }
  return table.columns.filter((it) => fold(it.name) === key);
}

function resolve(table: Table, names: readonly string[]): { found: Column[]; missing: string[] } {
  const found = new Set<Column>();
  const missing: string[] = [];
  for (let first = 0, pieces: number; first < names.length; first += pieces) {
    let columns: Column[] = [];
    for (pieces = 1; pieces <= MOST_PIECES; pieces++) {
      columns = columnsNamed(table, names.slice(first, first + pieces).join(', '));
      if (columns.length > 0) break;
    }
    columns.forEach((it) => found.add(it));
    if (columns.length > 0) continue;
    pieces = 1;
    if (fold(names[first]) !== 'none') missing.push(names[first]);
  }
  return { found: [...found], missing };
}

/** The role that a flag gives to its columns, the roles that it takes from all others, and what those become. */
function effectOf(hint: ColumnHint, table: Table, column?: Column): [Role, Role[], Role | null] {
  switch (hint) {
    case 'districtColumns':
      return ['district', ['district', 'state'], 'region'];
    case 'precinctColumns':
      return ['box', [], null];
    case 'blankColumns':
      return ['blank', ['blank'], 'statistic'];
    case 'invalidColumns':
      return ['invalid', ['invalid'], 'statistic'];
    case 'candidateColumns': {
      const names =
        table.having('votes', 'byMethod').some((it) => it !== column) &&
        !column?.role?.match(/^(votes|byMethod)$/);
      if (column && (table.content(column) === 'text' || (names && column.role !== null))) {
        return ['candidate', ['candidate', 'familyName', 'givenName'], 'statistic'];
      }
      return ['candidateVotes', [], null];
    }
  }
}

/**
 * The flags of one command. They serve its main file and the earlier results alike: each flag applies to the
 * files that have all its columns, and is a fault only if no file has them.
 */
export class Hints {
  readonly names: ReadonlySet<string>;
  private readonly used = new Set<keyof TableHints>();
  private readonly misfits = new Map<keyof TableHints, () => void>();

  constructor(readonly given: TableHints = {}) {
    this.names = new Set(COLUMN_HINTS.flatMap((hint) => given[hint] ?? []).map(fold));
  }

  fits(hint: keyof TableHints): void {
    this.used.add(hint);
  }

  /** `complain` is called at the end, unless another file had a use for the flag. */
  doesNotFit(hint: keyof TableHints, complain: () => void): void {
    if (!this.misfits.has(hint)) this.misfits.set(hint, complain);
  }

  apply(table: Table): void {
    for (const hint of COLUMN_HINTS) {
      const names = this.given[hint] ?? [];
      if (names.length === 0) continue;
      const { found, missing } = resolve(table, names);
      const taken = found.filter(({ flagged }) => flagged);
      if (taken.length > 0) table.refuse(`${FLAGS[hint]} names ${titlesOf(taken)}, and so does another flag`);
      if (missing.length > 0) {
        const problem = `${FLAGS[hint]} names ${listed(missing, quoted)}, which the header does not have`;
        this.doesNotFit(hint, () => table.refuse(`${problem}; it has ${titlesOf(table.columns, 60)}`));
        continue;
      }
      this.fits(hint);
      const effects =
        found.length > 0 ? found.map((it) => effectOf(hint, table, it)) : [effectOf(hint, table)];
      for (const [, rivals, instead] of effects) {
        for (const it of table.columns)
          if (!it.flagged && it.role && rivals.includes(it.role)) it.role = instead;
      }
      found.forEach((column, place) => Object.assign(column, { role: effects[place][0], flagged: true }));
    }
  }

  reportUnused(report: Report): void {
    for (const [hint, complain] of this.misfits) if (!this.used.has(hint)) complain();
    if (this.given.contest && !this.used.has('contest') && !this.misfits.has('contest')) {
      report.about('--contest').warn('has no effect, as no file names its contests');
    }
  }
}
