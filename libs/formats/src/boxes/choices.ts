import { LIMITS } from '#election';
import { labelsOf } from '../table/labels';
import { titleOf, type Column, type Table } from '../table/table';
import { isPool, roleOf, saysNoParty, saysTotal } from '../table/vocabulary';
import { fold, spellingKey } from '../text/names';

/** `valid` and `total` are sums that a box is checked against. */
export type Kind = 'candidate' | 'blank' | 'invalid' | 'valid' | 'total' | 'ignored' | 'unnamed';

/** What a figure counts. */
export interface Choice {
  readonly kind: Kind;
  readonly name: string;
  /** The same for all figures that add up. */
  readonly key: string;
  readonly party?: string;
  readonly pool?: boolean;
}

export function choiceOf(kind: Kind, name: string, party?: string): Choice {
  return kind === 'candidate'
    ? { kind, name, key: spellingKey(name), party, pool: isPool(name) }
    : { kind, name, key: `\0${kind}` };
}

function kindOfRow(name: string, party: string | undefined): Kind {
  if (name === '') return 'unnamed';
  // Blanco and Null are surnames too, and then have a party.
  if (party !== undefined && fold(party) !== fold(name) && /^(?:blanc(?:o|he)?|null|leer)$/i.test(name))
    return 'candidate';
  // Australian files write "Informal" as both first name and surname.
  const role = roleOf(name.replace(/^(\S+) \1$/, '$1'));
  if (role === 'blank' || role === 'invalid' || role === 'valid' || role === 'total') return role;
  if (role === 'abstentions') return 'blank';
  if (role === 'ballots' || saysTotal(name) === 'surely') return 'total';
  return role === 'electors' || /^(?:voter )?turnout\b|^ballots cast\b/i.test(name) ? 'ignored' : 'candidate';
}

function partyColumn(table: Table, group?: number): Column | undefined {
  const columns = table.having('party').filter((it) => it.group === group);
  // An abbreviation is the same for the wings of a party, such as "Labour" and "Labour and Co-operative".
  const short = columns.find(({ name }) => /abbr|short|simplified|sigla|kurz|nuance/i.test(name));
  return short ?? columns.find((it) => table.content(it) === 'text') ?? columns[0];
}

/** The columns that together name the candidate of a row. */
export function nameColumns(table: Table, group?: number): Column[] {
  const [candidates, family, given] = (['candidate', 'familyName', 'givenName'] as const).map((role) =>
    table.having(role).filter((it) => it.group === group),
  );
  if (candidates.some(({ flagged }) => flagged)) return candidates;
  const named = candidates.find((it) => table.content(it) === 'text');
  const surname = family[0] ?? (named && fold(named.name) === 'name' ? named : undefined);
  if (surname && given[0]) return [given[0], surname];
  const only = named ?? surname ?? candidates[0] ?? partyColumn(table, group);
  return only ? [only] : [];
}

/** Reads the candidate that each row names, and what stands in a candidate's place. */
export function rowChoices(table: Table, group?: number): { columns: Column[]; at: (row: number) => Choice } {
  const columns = nameColumns(table, group);
  const parties = partyColumn(table, group);
  const nameAt = labelsOf(table, ...columns);
  const partyAt = parties && !columns.includes(parties) ? labelsOf(table, parties) : (): string => '';
  const known = new Map<string, Choice>();
  const at = (row: number): Choice => {
    const written = nameAt(row);
    const spelling = partyAt(row) === '' ? written : `${written}\0${partyAt(row)}`;
    let choice = known.get(spelling);
    if (!choice) {
      const label = partyAt(row)
        .replace(/^\(([^()]*)\)?$|^([^()]*)\)$/, '$1$2')
        .trim();
      const name = written || label;
      const party = saysNoParty(label) ? undefined : label;
      if (name.length > LIMITS.nameLength || label.length > LIMITS.nameLength) {
        const column = name.length > LIMITS.nameLength || !parties ? columns[0] : parties;
        table.fault(row, column, `${titleOf(column)} is longer than ${LIMITS.nameLength} characters`);
      }
      known.set(spelling, (choice = choiceOf(kindOfRow(name, party), name, party)));
    }
    return choice;
  };
  return { columns: parties && !columns.includes(parties) ? [...columns, parties] : columns, at };
}
