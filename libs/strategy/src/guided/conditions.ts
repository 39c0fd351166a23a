import type { Inequality, Proviso } from '#election';
import type { Pile, Survey } from './survey';

/** Plans follow at most this many candidates from box to box. */
export const FOLLOWED = 8;

/** An inequality whose terms are by place among those followed, and for a share of a valid ballot. */
export type Condition = Required<Inequality>;

/** Those that the inequalities name first, then the other `front` runners. */
export function followedIn(outcomes: readonly Proviso[], front: readonly number[]): number[] {
  const named = outcomes.flat().flatMap(({ terms }) => terms.slice(0, FOLLOWED).map(([j]) => j));
  return [...new Set([...named, ...front])].slice(0, FOLLOWED);
}

/**
 * For each outcome, the conditions of its certificate that don't hold yet. A valid ballot has `marks` votes.
 * Those who are not followed are taken to get the same from every ballot: `votes`, by candidate.
 */
export function openConditions(
  outcomes: readonly Proviso[],
  followed: readonly number[],
  { marks, votes }: { readonly marks: number; readonly votes: readonly number[] },
): Condition[][] {
  const conditionOf = ({ need, flat, absent = flat, terms }: Inequality): Condition => ({
    need,
    absent,
    flat: terms.reduce((sum, [j, gain]) => (followed.includes(j) ? sum : sum + gain * votes[j]), flat),
    terms: terms
      .filter(([j]) => followed.includes(j))
      .map(([j, gain]) => [followed.indexOf(j), gain * marks]),
  });
  return outcomes
    .map((all) => all.filter(({ need }) => need > 0).map(conditionOf))
    .filter((open) => open.length > 0);
}

/** Of something given for each one followed, the part that counts for the condition. */
export function leadIn({ terms }: Condition, values: readonly number[]): number {
  let lead = 0;
  for (let at = 0; at < terms.length; at++) lead += terms[at][1] * values[terms[at][0]];
  return lead;
}

export function gainOf(condition: Condition, pile: Pile, validity: number): number {
  const each = Math.max(0, condition.flat + validity * leadIn(condition, pile.shares));
  return pile.weight * each + pile.room * condition.absent;
}

/** The gain of each lot. */
export function gainsOf({ flat, absent, terms }: Condition, { lots, validity }: Survey): number[] {
  const gains = lots.weights.slice().fill(0);
  for (const [place, gain] of terms) {
    const shares = lots.shares[place];
    for (let lot = 0; lot < gains.length; lot++) gains[lot] += gain * shares[lot];
  }
  for (let lot = 0; lot < gains.length; lot++)
    gains[lot] = lots.weights[lot] * Math.max(0, flat + validity * gains[lot]) + lots.rooms[lot] * absent;
  return gains;
}

/** The variance of one ballot's gain. */
export function varianceOf(condition: Condition, { shares }: Pile): number {
  const squares = condition.terms.reduce((sum, [place, gain]) => sum + gain * gain * shares[place], 0);
  return Math.max(0, squares - leadIn(condition, shares) ** 2);
}
