import { grouped, spellingKey } from '../text/names';
import { listed, quoted } from '../text/wording';
import { titleOf, titlesOf, type Column, type Table } from './table';

export type Labels = (row: number) => string;

/** The commonest spelling for each of the others. */
function otherSpellings(rows: readonly number[], written: Labels): Map<string, string> {
  const spellings = new Map<string, string>();
  const isAlone = (row: number): boolean => {
    const text = written(row);
    const key = spellingKey(text);
    return (spellings.get(key) ?? (spellings.set(key, text) && text)) === text;
  };
  if (rows.every((row, at) => (at > 0 && written(row) === written(rows[at - 1])) || isAlone(row)))
    return new Map();
  const uses = new Map([...grouped(rows, written)].map(([text, { length }]) => [text, length]));
  const commonest = new Map<string, string>();
  for (const [text, count] of uses) {
    const key = spellingKey(text);
    const rival = commonest.get(key);
    const lead = rival === undefined ? 1 : count - uses.get(rival)!;
    if (lead > 0 || (lead === 0 && rival === rival?.toUpperCase())) commonest.set(key, text);
  }
  return new Map(
    [...uses.keys()]
      .map((text) => [text, commonest.get(spellingKey(text))!] as const)
      .filter(([a, b]) => a !== b),
  );
}

/** The names in a column, or in several together, each in its commonest spelling: "NORTH" and "North" are one district. */
export function labelsOf(table: Table, ...columns: readonly Column[]): Labels {
  const written: Labels =
    columns.length === 1
      ? (row) => table.text(row, columns[0])
      : (row) =>
          columns
            .map((column) => table.text(row, column))
            .filter(Boolean)
            .join(' ');
  const key = `spellings ${columns.map(({ index }) => index).join()}`;
  const respelled = table.once(key, () => otherSpellings(table.rows, written));
  if (respelled.size === 0) return written;
  const changes = listed([...respelled], ([from, to]) => `${quoted(from)} as ${quoted(to)}`, 3);
  table.remarks.note(`in ${titlesOf(columns)}, read ${changes}`);
  return (row) => respelled.get(written(row)) ?? written(row);
}

/** For a column that names a group in its first row only, as a sheet with merged cells does when saved as CSV. */
export function filledDown(table: Table, column: Column, labels: Labels, isBox: boolean): Labels {
  if (labels(table.rows[0]) === '' || table.rows.every(labels)) return labels;
  const written = table.rows.map(labels).filter(Boolean);
  if (written.length * 2 > table.rows.length) return labels;
  // Boxes in different districts may share a name.
  const eachOnce = isBox
    ? written.length > 1 && written.every((name, at) => name !== written[at - 1])
    : new Set(written).size === written.length;
  if (!eachOnce) return labels;
  table.remarks.warn(`${titleOf(column)} is empty in most rows, which are given the name above them`);
  const filled = new Map<number, string>();
  let last = '';
  for (const row of table.rows) filled.set(row, (last = labels(row) || last));
  return (row) => filled.get(row) ?? '';
}
