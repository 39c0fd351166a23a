import { fail, ok, type Result } from '#election';
import type { Catalogue, Listed } from './catalogue';
import { likeliest, matcherOf, type Matching } from './matching';
import { folded, isCalled, quoted } from './names';
import type { Asked, Matcher } from './translate';

export type FurtherAsked = Asked & { readonly id: string };

function calledIn(catalogue: Catalogue, name: string): Listed[] {
  return [...new Set(catalogue.values())].filter(
    ({ title, definitions }) =>
      folded(title) === folded(name) || definitions.some((it) => isCalled(it, name)),
  );
}

/**
 * The records' contest for each further contest: the one of its name, or else the one in which its candidates
 * stand. It goes by all files, since a box that lacks one question must not lend it the Yes and No of another.
 */
export function findFurther(
  catalogue: Catalogue,
  asked: readonly FurtherAsked[],
  matching: Matching,
): Result<Listed[], string> {
  const named = asked.map(({ id }) => calledIn(catalogue, matching.further?.get(id) ?? id));
  const taken = [
    ...named.flat(),
    ...(matching.contest === undefined ? [] : calledIn(catalogue, matching.contest)),
  ];
  const spare = [...new Set(catalogue.values())].filter((it) => !taken.includes(it));
  const found: Listed[] = [];
  for (const [place, { id, candidates, renamed }] of asked.entries()) {
    const match = matcherOf({ candidates, renamed }, matching);
    const among = named[place].length > 0 || matching.further?.has(id) ? named[place] : spare;
    const plausible = among.flatMap(({ definitions }) => {
      const contest = definitions.find((it) => match(it).candidates.size > 0);
      return contest ? match(contest) : [];
    });
    const best = likeliest(plausible, id).map(({ contest }) => catalogue.get(contest)!);
    if (best.length !== 1 || found.includes(best[0])) {
      const titles = [...new Set(catalogue.values())].map(({ title }) => title);
      return fail(
        `${quoted([id])}, with ${quoted(candidates)}, is not plainly one of the records' contests ${quoted(titles)}. Say which with --further, and who is who with --candidate`,
      );
    }
    found.push(best[0]);
  }
  return ok(found);
}

export function furtherMatcher(
  catalogue: Catalogue,
  listed: Listed,
  asked: Asked,
  matching: Matching,
): Matcher {
  const match = matcherOf(asked, matching);
  return ({ contests }) => {
    const contest = [...contests.values()].find((it) => catalogue.get(it) === listed);
    return ok(contest ? match(contest) : null);
  };
}
