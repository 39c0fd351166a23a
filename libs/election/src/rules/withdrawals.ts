import { ownRace } from '../model';
import type { Profile } from '../profile';
import { total, type Race, type Standing, type Verdict } from '../standing';
import type { Expectation } from './inequality';
import { tallyAmong } from './instant-runoff/tallies';
import type { Range, RuleDefinition } from './rule';

/** A contest among those who still stand. */
interface Rest {
  readonly race: Race;
  readonly standing: Standing;
  /** Their places in the whole list. */
  readonly places: readonly number[];
}

const passedOn = new WeakMap<Profile, { readonly key: string; readonly profile: Profile }>();

/** The same object for the same ballots, since run-offs keep what they work out from a profile. */
function rankingsAmong(all: Profile, places: readonly number[]): Profile {
  const [key, known] = [places.join(), passedOn.get(all)];
  if (known?.key === key) return known.profile;
  const profile = all.map(({ weight, rankings, counts }) => {
    const shorter = rankings.map((it) => it.map((j) => places.indexOf(j)).filter((k) => k >= 0));
    const isLive = (_: unknown, at: number): boolean => shorter[at].length > 0;
    return { weight, rankings: shorter.filter(isLive), counts: counts.filter(isLive) };
  });
  passedOn.set(all, { key, profile });
  return profile;
}

function restOf(race: Race, standing: Standing): Rest {
  const places = [...race.candidates.keys()].filter((j) => !race.withdrawn?.includes(j));
  const pick = <T>(all: readonly T[]): T[] => places.map((j) => all[j]);
  const rankings = standing.rankings && rankingsAmong(standing.rankings, places);
  return {
    places,
    race: { ...ownRace(race, race), candidates: pick(race.candidates), withdrawn: undefined },
    standing: {
      ...standing,
      tally: rankings ? tallyAmong(rankings, [...places.keys()], places.length) : pick(standing.tally),
      valid: standing.valid ?? total(standing.tally),
      rankings,
      pooled: standing.pooled && pick(standing.pooled),
      wasted: true,
    },
  };
}

/** By place in the whole list, with `otherwise` for those who have withdrawn. */
function spread<T>({ candidates }: Race, places: readonly number[], values: readonly T[], otherwise: T): T[] {
  const all = candidates.map(() => otherwise);
  places.forEach((j, k) => (all[j] = values[k]));
  return all;
}

function renumbered(
  verdict: Verdict,
  place: (j: number) => number,
  seats: (all: readonly number[]) => number[],
): Verdict {
  if (verdict.kind === 'won') return { ...verdict, winner: place(verdict.winner) };
  if (verdict.kind === 'split') return { ...verdict, pool: place(verdict.pool) };
  if (verdict.kind !== 'shared') return verdict;
  return { ...verdict, seats: seats(verdict.seats), tied: verdict.tied.map(place) };
}

function verdictAmong({ places }: Rest, verdict: Verdict): Verdict {
  return renumbered(
    verdict,
    (j) => places.indexOf(j),
    (seats) => places.map((j) => seats[j]),
  );
}

function expectedAmong({ places, standing }: Rest, { tally }: Standing, expected: Expectation): Expectation {
  return {
    validity: expected.validity,
    finals: places.map((j, k) => expected.finals[j] + Number(standing.tally[k] - tally[j])),
    front: expected.front.map((j) => places.indexOf(j)).filter((k) => k >= 0),
  };
}

/** Applies a rule to those who have not withdrawn. Votes for the others stay in the base, and rankings pass on. */
export function withWithdrawals(rule: RuleDefinition): RuleDefinition {
  const { transfers, rounds } = rule;
  return {
    ...rule,
    certify(race, standing) {
      const { places, ...rest } = restOf(race, standing);
      return renumbered(
        rule.certify(rest.race, rest.standing),
        (k) => places[k],
        (seats) => spread(race, places, seats, 0),
      );
    },
    seatRanges(race, standing, verdict) {
      const rest = restOf(race, standing);
      const ranges = rule.seatRanges(rest.race, rest.standing, verdictAmong(rest, verdict));
      return spread<Range>(race, rest.places, ranges, [0, 0]);
    },
    explain(race, standing, verdict) {
      const rest = restOf(race, standing);
      return rule.explain(rest.race, rest.standing, verdictAmong(rest, verdict));
    },
    inequalities(race, standing, expected) {
      const rest = restOf(race, standing);
      return rule
        .inequalities(rest.race, rest.standing, expectedAmong(rest, standing, expected))
        .map((proviso) =>
          proviso.map((it) => ({ ...it, terms: it.terms.map(([k, gain]) => [rest.places[k], gain]) })),
        );
    },
    transfers:
      transfers &&
      ((race, standing, expected) => {
        const rest = restOf(race, standing);
        const later = transfers(rest.race, rest.standing, expectedAmong(rest, standing, expected));
        const sofar = rest.places.map((j, k) => Number(rest.standing.tally[k] - standing.tally[j]));
        return spread(
          race,
          rest.places,
          later.map((it, k) => it + sofar[k]),
          0,
        );
      }),
    rounds:
      rounds &&
      ((race, standing) => {
        const { places, ...rest } = restOf(race, standing);
        const exhausted = total(standing.tally) - total(rest.standing.tally);
        return rounds(rest.race, rest.standing).map((round) => ({
          ...round,
          tally: spread(race, places, round.tally, null),
          exhausted: round.exhausted + exhausted,
          eliminated: round.eliminated.map((k) => places[k]),
        }));
      }),
  };
}
