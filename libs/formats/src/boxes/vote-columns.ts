import { titleOf, titlesOf, type Column, type Table } from '../table/table';
import { isPool, roleOf, type Role } from '../table/vocabulary';
import { spellingKey } from '../text/names';
import { listed, quoted } from '../text/wording';
import { PLACES } from './places';
import { Sums } from './sums';

const ASK = "add --candidate-columns with the columns of the candidates' votes, or of their names";
/** Votes may exceed a stated total by a slip, but not by this much. */
const TOO_MANY = 1.1;
const LONGEST_ENDING = 3;

/** A candidate and its column, or its columns for each way of voting. */
export interface VoteColumns {
  readonly name: string;
  readonly columns: readonly Column[];
}

export const totalColumns = (table: Table): Column[] =>
  table.having('valid', 'total', 'ballots', 'votes').filter((it) => table.content(it) === 'whole');

/** Columns of whole numbers under a header that means nothing else. Codes keep their leading zeros. */
export function unexplainedCounts(table: Table): Column[] {
  const isCode = (column: Column): boolean => table.examples(column).some((cell) => /^0\d+$/.test(cell));
  return table.having(null).filter((it) => it.name !== '' && table.content(it) === 'whole' && !isCode(it));
}

/** "Smith Election Day" is "Smith" and a way of voting. */
function split(name: string): { stem: string; ending: string; role: Role } | null {
  const words = name.split(' ');
  for (let at = Math.max(1, words.length - LONGEST_ENDING); at < words.length; at++) {
    const [stem, ending] = [
      words
        .slice(0, at)
        .join(' ')
        .replace(/[ :–-]+$/, ''),
      words.slice(at).join(' '),
    ];
    const role = roleOf(ending);
    if (stem !== '' && (role === 'votes' || role === 'total' || role === 'byMethod'))
      return { stem, ending, role };
  }
  return null;
}

/** A candidate's own total makes its columns for each way of voting needless. */
function byCandidate(columns: readonly Column[]): VoteColumns[] {
  const splits = columns.map(({ name }) => split(name));
  const endings = new Map<string, number>();
  for (const it of splits) if (it) endings.set(it.ending, (endings.get(it.ending) ?? 0) + 1);
  const groups = new Map<string | Column, { name: string; sums: Column[]; parts: Column[] }>();
  columns.forEach((column, at) => {
    const parts = splits[at] && endings.get(splits[at].ending)! > 1 ? splits[at] : null;
    const group = groups.get(parts?.stem ?? column) ?? {
      name: parts?.stem ?? column.name,
      sums: [],
      parts: [],
    };
    groups.set(parts?.stem ?? column, group);
    group[parts?.role === 'byMethod' ? 'parts' : 'sums'].push(column);
  });
  return [...groups.values()].map(({ name, sums, parts }) => ({
    name,
    columns: sums.length > 0 ? sums.slice(-1) : parts,
  }));
}

/** Two headers such as "Red 2020" and "Red 2024", if another candidate has the same pair. */
function sideBySide(groups: readonly VoteColumns[]): string[] | null {
  const endings = new Map<string, { ending: string; name: string }>();
  const pairs = new Set<string>();
  for (const { name } of groups) {
    const [, stem, ending] = /^(.+)[ _]([^ _]+)$/.exec(name) ?? [];
    const first = endings.get(stem);
    if (stem === undefined) continue;
    if (!first) endings.set(stem, { ending, name });
    else if (pairs.has(`${first.ending} ${ending}`)) return [first.name, name];
    else pairs.add(`${first.ending} ${ending}`);
  }
  return null;
}

/** Without a total to confirm them, anything odd about the columns is put to the user. */
function doubt(table: Table, groups: readonly VoteColumns[], sums: Sums): string | null {
  const columns = groups.flatMap((it) => it.columns);
  const totals = totalColumns(table);
  const bounds = sums.mostlyExceed(totals)
    ? totals
    : [totals, table.having('electors')].find((it) => sums.shareOf(it) > TOO_MANY);
  if (bounds)
    return `${titlesOf(columns)} add up to more than ${titlesOf(bounds)}, so not all of them are votes`;
  if (groups.length === 1) return `only ${titlesOf(columns)} could be a candidate's votes`;
  const numbering = columns.find(
    (column) =>
      table.rows.length > 4 && table.rows.every((row, at) => table.text(row, column) === String(at + 1)),
  );
  if (numbering) return `${titleOf(numbering)} numbers the rows, and could be taken for a candidate`;
  // Ward and Early are surnames too.
  const labels = table.having('district', ...PLACES);
  const end = labels.some(({ index }) => index < columns[0].index)
    ? Infinity
    : columns[columns.length - 1].index;
  const amid = [...labels, ...table.having('byMethod', 'code')].find(
    (it) => !it.flagged && table.content(it) === 'whole' && it.index > columns[0].index && it.index < end,
  );
  return amid ? `${titleOf(amid)} stands among the candidates, and may be one` : null;
}

function unflagged(table: Table): VoteColumns[] | null {
  const counts = new Set(unexplainedCounts(table));
  const groups = byCandidate([...counts]).filter(({ name, columns }) => {
    const role = columns[0].name === name ? null : roleOf(name);
    if (role === null || role === 'code') return true;
    for (const column of columns) column.role = role === 'blank' || role === 'invalid' ? role : 'statistic';
    return false;
  });
  if (groups.length === 0) return table.refuse(`no column holds a candidate's votes; ${ASK}`);
  const pair = sideBySide(groups);
  if (pair) {
    return table.refuse(
      `${listed(pair, quoted)} seem to be of two contests; add --contest with the word that marks one, or ${ASK}`,
    );
  }
  const sums = new Sums(
    table,
    groups.map((it) => it.columns),
  );
  const run = sums.runToTotal(totalColumns(table));
  if (run) {
    const kept = groups.filter(({ name }, at) => (at >= run.from && at < run.to) || isPool(name));
    const inRun = new Set(kept);
    const others = groups.filter((it) => !inRun.has(it)).flatMap((it) => it.columns);
    if (others.length > 0) {
      table.remarks.warn(
        `not counted, as ${titleOf(run.total)} does not include them: ${titlesOf(others)}; if they are votes, ${ASK}`,
      );
    }
    return kept;
  }
  const hidden = sums.hiddenTotal();
  if (hidden) {
    const [total] = groups[hidden.total].columns;
    // A leader, too, is the sum of the two columns after it: the runner-up and the margin.
    const mayLead = hidden.total === 0 && groups.length === 3;
    if (mayLead || hidden.to - hidden.from < groups.length - 1) {
      return table.refuse(
        `${titleOf(total)} is the sum of other columns, so not all figures are votes; ${ASK}`,
      );
    }
    total.role = 'total';
    table.remarks.warn(`${titleOf(total)} is read as a total, since it is the sum of the other columns`);
    return groups.slice(hidden.from, hidden.to);
  }
  const reason = doubt(table, groups, sums);
  if (reason) return table.refuse(`${reason}; ${ASK}`);
  if (table.having('district', ...PLACES).length === 0) {
    table.remarks.warn(
      `no header is known and no total adds up, so check that ${listed(groups, ({ name }) => quoted(name))} are all candidates`,
    );
  }
  const unsure = table.having(null).filter((it) => table.content(it) !== 'text' && !counts.has(it));
  if (unsure.length > 0) table.remarks.warn(`not counted: ${titlesOf(unsure)}; if they are votes, ${ASK}`);
  return groups;
}

/** The candidates of a table that has a column for each. `null` after a fault. */
export function voteColumns(table: Table): VoteColumns[] | null {
  const flagged = table.having('candidateVotes');
  const groups =
    flagged.length > 0 ? flagged.map((it) => ({ name: it.name, columns: [it] })) : unflagged(table);
  const seen = new Set<string>();
  const repeated = groups?.find(({ name }) => seen.has(spellingKey(name)) || !seen.add(spellingKey(name)));
  if (!repeated) return groups;
  table.fault(
    table.headerRow,
    repeated.columns[0],
    `${quoted(repeated.name)} heads two columns; give each candidate a name of its own`,
  );
  return null;
}
