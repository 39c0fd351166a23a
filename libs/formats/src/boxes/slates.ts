import type { Slate } from '../standing';
import { titlesOf, type Table } from '../table/table';
import { counted } from '../text/wording';
import { candidatesOf } from './candidates';
import { rowChoices } from './choices';
import { grouped } from './places';

/** A table of candidates by district. `null` after a fault of the header. */
export function readSlates(table: Table): Slate[] | null {
  const { columns, at } = rowChoices(table);
  if (columns.length === 0) {
    return table.refuse(
      `a list of candidates needs the columns "district" and "candidate"; this one has ${titlesOf(table.columns)}`,
    );
  }
  const named = table.having('district', 'state');
  const flagged = named.filter((it) => it.flagged);
  const inWords = named.find((it) => table.content(it) === 'text') ?? named[0];
  const places = flagged.length > 0 ? flagged : inWords ? [inWords] : [];
  const districtAt = (row: number): string => places.map((it) => table.text(row, it)).join(' ');
  const slates = [...grouped(table.rows, districtAt)].map(([district, rows]) => ({
    district: places.length > 0 ? district : undefined,
    candidates: candidatesOf(table, [rows.map(at).filter(({ kind }) => kind === 'candidate')]).documents,
  }));
  const all = slates.reduce((sum, { candidates }) => sum + candidates.length, 0);
  table.remarks.note(`${counted(all, 'candidate')} in ${counted(slates.length, 'district')}`);
  return slates;
}
