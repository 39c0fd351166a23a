import { fold } from '../text/names';
import { counted, listed, quoted } from '../text/wording';
import type { Hints } from './hints';
import type { Table } from './table';
import { roleOf, saysTotal } from './vocabulary';

const CONTESTS_LISTED = 40;

export interface Contest {
  /** Empty where the file does not name it. */
  readonly name: string;
  readonly table: Table;
}

interface Part {
  readonly labels: readonly string[];
  readonly rows: number[];
  readonly table: Table;
}

/** "Registered Voters" and "Ballots Cast" stand where contests do, and are none. */
function isStatistic(label: string): boolean {
  const role = roleOf(label);
  const counts = role === 'electors' || role === 'total' || role === 'blank' || role === 'statistic';
  return counts || /^(?:registered voters|ballots cast)\b/i.test(label) || saysTotal(label) === 'surely';
}

function partsOf(table: Table): Part[] {
  const columns = table.having('contest');
  if (columns.length === 0) return [{ labels: [], rows: [...table.rows], table }];
  const spelled = new Map<string, Part>();
  const parts = new Map<string, Part>();
  for (const row of table.rows) {
    // A total row may have its label in any column.
    const labels = columns.map((column) => table.text(row, column).replace(/^totals?$/i, ''));
    const spelling = labels.join('\0');
    let part = spelled.get(spelling);
    if (!part) {
      const key = labels.map(fold).join('\0');
      part = parts.get(key) ?? { labels: labels.filter(Boolean), rows: [], table };
      parts.set(key, part);
      spelled.set(spelling, part);
    }
    part.rows.push(row);
  }
  const contests = [...parts.values()].filter(({ labels }) => labels.length > 0 && !labels.some(isStatistic));
  const unlabelled = [...parts.values()].find(({ labels }) => labels.length === 0)?.rows ?? [];
  if (contests.length === 1) {
    return [{ ...contests[0], rows: [...contests[0].rows, ...unlabelled].sort((a, b) => a - b) }];
  }
  return contests.length > 0 ? contests : [{ labels: [], rows: [...table.rows], table }];
}

/** The whole name, else one of its parts, else whole words of it, else any piece. */
function matching(wanted: string, parts: readonly Part[]): Part[] {
  const key = fold(wanted);
  const tests: ((labels: readonly string[]) => boolean)[] = [
    (labels) => labels.join(' ') === key,
    (labels) => labels.includes(key),
    (labels) => ` ${labels.join(' ')} `.includes(` ${key} `),
    (labels) => key !== '' && labels.join(' ').includes(key),
  ];
  const folded = parts.map(({ labels }) => labels.map(fold));
  return (
    tests.map((test) => parts.filter((_, at) => test(folded[at]))).find(({ length }) => length > 0) ?? []
  );
}

/** Where contests stand side by side ("CDU Erststimmen", "CDU Zweitstimmen"), keeps the columns of one. */
function keepColumnsOf(wanted: string, table: Table): boolean {
  const words = fold(wanted).split(' ');
  const rest = (name: string): string =>
    name
      .split(/[ _]+/)
      .filter((word) => !words.includes(fold(word)))
      .join(' ');
  const own = table.columns.filter(
    ({ name }) => ` ${fold(name)} `.includes(` ${words.join(' ')} `) && rest(name),
  );
  if (own.length < 2) return false;
  for (const column of table.columns) {
    if (column.flagged) continue;
    if (own.includes(column))
      Object.assign(column, { name: rest(column.name), role: roleOf(rest(column.name)) });
    else if (column.role === null && table.content(column) === 'whole') column.role = 'statistic';
  }
  return true;
}

/** The one contest of a file's tables, or the one that `--contest` names. `null` after a fault. */
export function chooseContest(
  tables: readonly Table[],
  hints: Hints,
  refuse: (message: string) => void,
): Contest | null {
  const parts = tables.flatMap((table) =>
    partsOf(table).map((part) =>
      tables.length > 1 ? { ...part, labels: [table.sheet.name ?? '', ...part.labels] } : part,
    ),
  );
  const nameOf = ({ labels }: Part): string => labels.join(' / ');
  const show = (some: readonly Part[]): string =>
    listed(some, (part) => quoted(nameOf(part)), CONTESTS_LISTED);
  const wanted = hints.given.contest;
  const alternatives = wanted ? [wanted, ...wanted.split('|')] : [];
  const matches = alternatives.map((it) => matching(it, parts)).find(({ length }) => length > 0) ?? [];
  const choices = matches.length > 0 ? matches : parts;
  const unknown = `has no contest ${quoted(wanted ?? '')}; --contest can name ${show(parts)}`;
  if (matches.length > 0) hints.fits('contest');
  if (choices.length > 1) {
    const what = tables.length > 1 ? 'sheets or contests' : 'contests';
    const several = `${choices.length} ${what}${wanted ? ` that fit ${quoted(wanted)}` : ''}`;
    refuse(
      wanted && matches.length === 0
        ? unknown
        : `holds ${several}; add --contest with one of ${show(choices)}`,
    );
    return null;
  }
  const [part] = choices;
  if (wanted && matches.length === 0) {
    if (keepColumnsOf(wanted, part.table) || fold(part.table.sheet.name ?? '') === fold(wanted))
      hints.fits('contest');
    else if (part.labels.length > 0) hints.doesNotFit('contest', () => refuse(unknown));
  }
  const others = part.table.rows.length - part.rows.length;
  if (others > 0) {
    part.table.remarks.note(
      `the contest is ${quoted(nameOf(part))}; left out: ${counted(others, 'row')} of others`,
    );
  }
  return { name: nameOf(part), table: others > 0 ? part.table.only(part.rows) : part.table };
}
