import { fail, ok, type Result } from '#election';
import type { InspectionJob, Question } from '#protocol';
import type { Reading } from './form';
import type { Contest, Selection, Source } from './model';
import { folded, isCalled, quoted, titleOf } from './names';

/** What the user says where names do not settle it. */
export interface Matching extends Reading {
  /** From a name or code in the records to the district's candidate. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** The district's candidate that takes write-ins. */
  readonly writeIns?: string;
  /** From a further contest's id to its name, code or id in the records. */
  readonly further?: ReadonlyMap<string, string>;
}

/** A contest of the records, with the district's candidate for each selection that has exactly one. */
export interface MatchedContest {
  readonly contest: Contest;
  readonly candidates: ReadonlyMap<string, string>;
}

/** The candidates that any of `labels` names: letter for letter if possible, else whatever the case and spacing. */
export type Lookup = (labels: readonly string[]) => string[];

type Names = Pick<Question, 'candidates' | 'renamed'>;

export function lookupIn({ candidates, renamed = [] }: Names): Lookup {
  const today = new Map(renamed.map(({ from, to }) => [from, to]));
  const byFolded = new Map<string, string[]>();
  for (const name of [...candidates, ...today.keys()])
    byFolded.set(folded(name), [...(byFolded.get(folded(name)) ?? []), name]);
  return (labels) => {
    const alike = [...new Set(labels.flatMap((it) => byFolded.get(folded(it)) ?? []))];
    const exact = alike.filter((it) => labels.includes(it));
    const found = new Set(alike.map(folded)).size === 1 && exact.length > 0 ? exact : alike;
    return [...new Set(found.map((name) => today.get(name) ?? name))];
  };
}

function matchSelections(
  contest: Contest,
  lookup: Lookup,
  aliases: ReadonlyMap<string, string>,
): Map<string, string> {
  const matched = new Map<string, string>();
  const settled = new Set<string>();
  const byUser = new Set<string>();
  const lines = [...contest.selections].filter(([, it]) => !it.writeIn);
  const pass = (labels: (it: Selection) => readonly string[], stated = false): void => {
    const taken = new Set([...matched].filter(([id]) => !byUser.has(id)).map(([, name]) => name));
    const claims = new Map<string, string[]>();
    for (const [id, selection] of lines.filter(([it]) => !settled.has(it))) {
      const found = lookup(labels(selection));
      if (found.length > 0) settled.add(id);
      if (found.length === 1) claims.set(found[0], [...(claims.get(found[0]) ?? []), id]);
    }
    for (const [name, ids] of claims) {
      // One candidate can have a line for each party that backs them. Namesakes and party colleagues are rivals.
      const one = new Set(ids.map((id) => contest.selections.get(id)?.who)).size === 1;
      if (stated || (one && !taken.has(name))) for (const id of ids) matched.set(id, name);
    }
  };
  pass((it) => [...it.names, ...it.codes].flatMap((label) => aliases.get(folded(label)) ?? []), true);
  for (const id of settled) byUser.add(id);
  pass((it) => it.names);
  pass((it) => it.codes);
  pass((it) => it.parties);
  return matched;
}

export function matcherOf(
  names: Names,
  { aliases = new Map() }: Matching,
): (contest: Contest) => MatchedContest {
  const lookup = lookupIn(names);
  const foldedAliases = new Map([...aliases].map(([label, name]) => [folded(label), name]));
  return (contest) => ({ contest, candidates: matchSelections(contest, lookup, foldedAliases) });
}

/** The one that the district is named after; else one that matches in full, and more names than any other. */
export function likeliest(all: readonly MatchedContest[], district: string): readonly MatchedContest[] {
  const namesakes = all.filter((it) => isCalled(it.contest, district));
  if (namesakes.length > 0) return namesakes;
  const names = (it: MatchedContest): number => new Set(it.candidates.values()).size;
  const [first, second] = all.toSorted((a, b) => names(b) - names(a));
  if (!second || names(first) === names(second)) return all;
  const whole = [...first.contest.selections].every(([id, it]) => it.writeIn || first.candidates.has(id));
  return whole ? [first] : all;
}

/** The one contest of a file that the district's candidates stand in, of those that are `free`. */
export function matchContest(
  source: Source,
  { district, candidates, renamed }: Pick<InspectionJob, 'district'> & Names,
  matching: Matching,
  free: (contest: Contest) => boolean,
): Result<MatchedContest, string> {
  const wanted = matching.contest;
  const all = [...source.contests.values()].filter(free);
  const titles = (contests: readonly Contest[]): string => quoted(contests.map(titleOf));
  const named = wanted === undefined ? all : all.filter((it) => isCalled(it, wanted));
  if (named.length === 0)
    return fail(`${source.file} has no contest ${quoted([wanted ?? ''])}; it has ${titles(all)}`);
  const plausible = named
    .map(matcherOf({ candidates, renamed }, matching))
    .filter((it) => it.candidates.size > 0);
  const best = likeliest(plausible, district);
  if (best.length === 0) {
    const labels = named.flatMap((it) => [...it.selections.values()].map(({ label }) => label));
    return fail(
      `${source.file} names none of the candidates ${quoted(candidates)}, but ${quoted(labels)}. If it is of this election, say who is who with --candidate`,
    );
  }
  if (best.length > 1) {
    const choices = best.map(({ contest }) => `${titleOf(contest)} (id ${contest.id})`);
    return fail(`in ${source.file} the district could be any of ${quoted(choices)}. Choose with --contest`);
  }
  return ok(best[0]);
}
