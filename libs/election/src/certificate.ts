import type { Whole } from './document';
import { ownRace } from './model';
import { ruleOf } from './rules';
import type { Range } from './rules/rule';
import { baseOf, EMPTY, isProved, OPEN, type Race, type Standing, type Verdict } from './standing';

/** Whether the counted base meets the quorum; `null` while that depends on what is left. */
export function hasQuorum(race: Race, standing: Standing): boolean | null {
  if (race.quorum === undefined) return true;
  const most = baseOf(race, standing);
  return most < race.quorum ? false : most - standing.left >= race.quorum ? true : null;
}

function electsAnybody(verdict: Verdict): boolean {
  return verdict.kind === 'shared'
    ? verdict.tied.length > 0 || verdict.seats.some((it) => it > 0)
    : verdict.kind !== 'nobody';
}

/** The same contest with one more candidate, who has no votes so far. */
function withUnlisted(race: Race, standing: Standing): [Race, Standing] {
  const { candidates, threshold = candidates[0].threshold } = race;
  const { tally, pooled } = standing;
  return [
    { ...ownRace(race, race), candidates: [...candidates, { name: '', party: '', threshold, pool: false }] },
    { ...standing, tally: [...tally, 0n], pooled: pooled && [...pooled, 0n], unlisted: false },
  ];
}

/** The only source of a contest's outcome. */
export function certify(race: Race, standing: Standing): Verdict {
  const rule = ruleOf(race);
  const quorum = hasQuorum(race, standing);
  if (quorum === false)
    return rule.sharesSeats ? { kind: 'shared', seats: standing.tally.map(() => 0), tied: [] } : EMPTY;
  const verdict = rule.certify(race, standing);
  if (quorum === null && electsAnybody(verdict)) return OPEN;
  const heedsUnlisted = standing.unlisted === true && isProved(verdict);
  return heedsUnlisted && !isProved(certify(...withUnlisted(race, standing))) ? OPEN : verdict;
}

/** By candidate: the seats that they get in every completion of the count, and in the best one, a lot included. */
export function seatRanges(race: Race, standing: Standing, verdict = certify(race, standing)): Range[] {
  if (verdict.kind === 'shared')
    return verdict.seats.map((seats, j) => [seats, seats + (verdict.tied.includes(j) ? 1 : 0)]);
  const { length } = race.candidates;
  const [widened, its] =
    standing.unlisted && !isProved(verdict) ? withUnlisted(race, standing) : [race, standing];
  const ranges = ruleOf(race).seatRanges(widened, its, verdict).slice(0, length);
  return hasQuorum(race, standing) ? ranges : ranges.map(([, atMost]) => [0, atMost]);
}

/** The candidates who could still get seats: outright, by lot after a tie, or in a run-off. */
export function contenders(race: Race, standing: Standing): number[] {
  return seatRanges(race, standing).flatMap(([, atMost], j) => (atMost > 0 ? j : []));
}

/** A contest's outcome by name: a `winner`, or under a rule that shares seats, the `seats` of those who get any. */
export interface Outcome {
  readonly winner?: string | null;
  readonly seats?: Readonly<Record<string, Whole>>;
  /** A lot among these gives out the rest. */
  readonly tied?: readonly string[];
}

/** `null` unless the verdict is proved. */
export function outcomeOf({ candidates }: Race, verdict: Verdict): Outcome | null {
  if (verdict.kind === 'won') return { winner: candidates[verdict.winner].name };
  if (verdict.kind !== 'shared') return verdict.kind === 'nobody' ? { winner: null } : null;
  const seats = verdict.seats.flatMap((count, j) =>
    count > 0 ? [[candidates[j].name, count] as const] : [],
  );
  const tied = verdict.tied.map((j) => candidates[j].name);
  return { seats: Object.fromEntries(seats), ...(tied.length > 0 && { tied }) };
}

export function withNames({ winner, seats, tied }: Outcome, renamed: (name: string) => string): Outcome {
  if (!seats) return { winner: winner && renamed(winner) };
  const given = Object.entries(seats).map(([name, count]) => [renamed(name), count] as const);
  return { seats: Object.fromEntries(given), ...(tied && { tied: tied.map(renamed) }) };
}
