import type { CandidateDocument } from '#election';
import type { Slate } from '../standing';
import type { Table } from '../table/table';
import { grouped } from '../text/names';
import { counted, listed, quoted } from '../text/wording';
import { rowChoices, type Choice } from './choices';
import type { Layout } from './layout';
import { labelOf, Places } from './units';

/** The candidates that each box of a district has figures for. */
export type Slates = readonly (readonly Choice[])[];

export interface Candidates {
  /** By name, since a file's own order often follows the votes. */
  readonly documents: readonly CandidateDocument[];
  readonly places: ReadonlyMap<Choice, number>;
}

/** The names that one box has under two parties. */
function sharedNames(slates: Slates, choices: readonly Choice[]): Set<string> {
  const shared = new Set<string>();
  if (new Set(choices.map(({ key }) => key)).size === choices.length) return shared;
  for (const slate of slates) {
    for (const [key, same] of grouped([...new Set(slate)], (it) => it.key)) {
      if (new Set(same.map(({ party }) => party)).size > 1 && !same[0].pool) shared.add(key);
    }
  }
  return shared;
}

export function candidatesOf(table: Table, slates: Slates): Candidates {
  const choices = new Set<Choice>();
  for (const slate of slates) for (const choice of slate) choices.add(choice);
  const shared = sharedNames(slates, [...choices]);
  // Files of offices are American, where several parties may nominate one person. Elsewhere they are namesakes.
  const fusion = table.frame.columns.some(({ header }) => /^office$/i.test(header));
  const apart = ({ key }: Choice): boolean => !fusion && shared.has(key);
  if (shared.size > 0) {
    const names = listed([...shared], (key) => quoted([...choices].find((it) => it.key === key)!.name));
    const reading = fusion
      ? 'one candidate; to keep them apart, add --name-columns with the columns of the name and the party'
      : 'one candidate for each party; to add them up, add --ignore-columns with the column of parties';
    table.remarks.warn(`${names} under several parties is read as ${reading}`);
  }
  const groups = [...grouped([...choices], (it) => (apart(it) ? `${it.key}\0${it.party}` : it.key)).values()]
    .map((same) => {
      const party = same.find((it) => it.party !== undefined)?.party;
      const name = apart(same[0]) && party ? `${same[0].name} (${party})` : same[0].name;
      const document = same[0].pool
        ? { name, pool: true }
        : party && party !== name
          ? { name, party }
          : { name };
      return { same, document };
    })
    .sort((a, b) => (a.document.name < b.document.name ? -1 : 1));
  return {
    documents: groups.map(({ document }) => document),
    places: new Map(groups.flatMap(({ same }, place) => same.map((choice) => [choice, place] as const))),
  };
}

/** Two contests that a table holds without saying so: sets of rivals that never meet in a box. */
export function separateFields(slates: Slates, { documents, places }: Candidates): [string, string] | null {
  const leaders = documents.map((_, place) => place);
  const leaderOf = (start: number): number => {
    let place = start;
    while (leaders[place] !== place) place = leaders[place] = leaders[leaders[place]];
    return place;
  };
  for (const slate of slates) {
    const rivals = slate.filter(({ pool }) => !pool).map((choice) => places.get(choice)!);
    for (const rival of rivals) leaders[leaderOf(rival)] = leaderOf(rivals[0]);
  }
  const fields = [...grouped([...documents.keys()], (place) => String(leaderOf(place))).values()].filter(
    ({ length }) => length > 1,
  );
  return fields.length > 1 ? [documents[fields[0][0]].name, documents[fields[1][0]].name] : null;
}

/** A table of candidates by district. */
export function readSlates(layout: Layout): Slate[] {
  const { table } = layout;
  const { districts } = new Places(layout, true);
  const choiceAt = rowChoices(layout);
  const slates = Array.from(
    grouped(table.rows, (row) => labelOf(districts, row)),
    ([district, rows]) => ({
      district: districts.length > 0 ? district : undefined,
      candidates: candidatesOf(table, [rows.map(choiceAt).filter(({ kind }) => kind === 'candidate')])
        .documents,
    }),
  );
  const all = slates.reduce((sum, { candidates }) => sum + candidates.length, 0);
  table.remarks.note(`${counted(all, 'candidate')} in ${counted(slates.length, 'district')}`);
  return slates;
}
