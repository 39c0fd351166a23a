import { baseOf, type Race, type Standing } from '../standing';
import { ruleOf } from '.';
import type { Expectation, Proviso } from './inequality';

/** For each plausible outcome, the inequalities of its certificate: the rule's, and the quorum's. */
export function inequalities(race: Race, standing: Standing, expected: Expectation): Proviso[] {
  const outcomes = ruleOf(race).inequalities(race, standing, expected);
  if (race.quorum === undefined) return outcomes;
  const spare = baseOf(race, standing) - race.quorum;
  const inBase = race.base === 'valid' ? expected.validity : 1;
  const met = { need: Number(standing.left - spare) - 0.5, flat: inBase, absent: 0, terms: [] };
  const missed = { need: Number(spare) + 0.5, flat: 1 - inBase, absent: 1, terms: [] };
  return [...outcomes.map((proviso) => [...proviso, met]), ...(inBase < 1 ? [[missed]] : [])];
}
