import { LIMITS } from '#election';
import type { NameRole } from '#protocol';
import { labelsOf } from '../table/labels';
import { titleOf } from '../table/table';
import { isPool, otherAnswers, saysNoParty, saysTotal, stemOf, wordOf } from '../table/vocabulary';
import { fold, spellingKey } from '../text/names';
import { exceptions, type Layout } from './layout';

/** Only the first three of `NameRole` are ballots. The others are what those are checked against. */
export type Kind = NameRole | 'part' | 'unnamed';

/** What a figure counts. */
export interface Choice {
  readonly kind: Kind;
  readonly name: string;
  /** The same for all figures that add up. */
  readonly key: string;
  readonly party?: string;
  readonly pool?: boolean;
}

export const isBallots = ({ kind }: Choice): boolean =>
  kind === 'candidate' || kind === 'blank' || kind === 'invalid';

export function choiceOf(kind: Kind, name: string, party?: string): Choice {
  if (kind === 'candidate') return { kind, name, key: spellingKey(name), party, pool: isPool(name) };
  return { kind, name, key: kind === 'blank' || kind === 'invalid' ? `\0${kind}` : `\0${kind} ${name}` };
}

/** All that a manifest's figure counts. */
export const BALLOTS = choiceOf('candidate', 'ballots');

function kindOfName(name: string, party: string | undefined): Kind {
  if (name === '') return 'unnamed';
  const hasParty = party !== undefined && fold(party) !== fold(name);
  // Blanco and Null are surnames too, and then have a party.
  if (hasParty && /^(?:blanc(?:o|he)?|null|leer)$/i.test(name)) return 'candidate';
  if (/^(?:voter )?turnout\b|^ballots cast\W+\w*(?<!total)$|^(?:number of )?precincts\b/i.test(name))
    return 'unused';
  // Australian files write "Informal" as both first name and surname.
  const word = wordOf(name.replace(/^(\S+) \1$/, '$1')) ?? (hasParty || isPool(name) ? null : stemOf(name));
  if (word === 'abstentions') return 'blank';
  if (/^(?:blank|invalid|valid|total|ballots|electors)$/.test(word ?? '')) return word as Kind;
  return saysTotal(name) === 'surely' ? 'total' : 'candidate';
}

/** Reads the candidate that each row names, or what stands in a candidate's place. */
export function rowChoices(layout: Layout, group?: number): (row: number) => Choice {
  const { table } = layout;
  const [names, [parties]] = (['name', 'party'] as const).map((role) =>
    layout.of(role).filter((it) => it.group === group),
  );
  const nameAt = labelsOf(table, ...names);
  const partyAt = parties ? labelsOf(table, parties) : (): string => '';
  const excepted = exceptions(layout.mapping.names);
  const answers = otherAnswers(names.flatMap((it) => table.examples(it)));
  const known = new Map<string, Choice>();
  const byRow = new Array<Choice | undefined>(table.grid.height);
  const read = (row: number): Choice => {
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
        const column = written.length > LIMITS.nameLength ? names[0] : parties;
        table.fault(row, column, `${titleOf(column)} is longer than ${LIMITS.nameLength} characters`);
      }
      const kind = excepted(name) ?? (answers.includes(name) ? 'candidate' : kindOfName(name, party));
      known.set(spelling, (choice = choiceOf(kind, name, party)));
    }
    return choice;
  };
  return (row) => (byRow[row] ??= read(row));
}
