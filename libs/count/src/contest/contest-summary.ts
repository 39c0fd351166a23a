import {
  districtProof,
  ownRace,
  ruleOf,
  seatRanges,
  type Outcome,
  type Proof,
  type Race,
  type Range,
  type Standing,
} from '#election';
import type { ContestCount } from './contest-count';
import type { Lot } from './lot';

interface RoundSummary {
  readonly tally: readonly (string | null)[];
  readonly exhausted: string;
  readonly eliminated: readonly number[];
  readonly tied?: true;
}

/** A contest as plain JSON. Weights are digits. */
export interface ContestSummary extends Omit<Race, 'quorum' | 'minimum'> {
  readonly id: string;
  readonly seats: number;
  readonly quorum?: string;
  readonly minimum?: string;
  readonly outcome: Outcome | null;
  /** The line of the log that holds the proof; 0 while there is none. */
  readonly provedAt: number;
  readonly reopened: number;
  readonly lot: Pick<Lot, 'winners' | 'method'> | null;
  readonly tally: readonly string[];
  readonly valid?: string;
  readonly blank: string;
  readonly invalid: string;
  readonly left: string;
  readonly pooled?: readonly string[];
  readonly unlisted?: boolean;
  /** Boxes that are written off; and those in doubt of which only a bound is known. */
  readonly writtenOff: number;
  readonly bounded?: number;
  readonly annulled?: number;
  /** Under a rule that shares seats. */
  readonly ranges?: readonly Range[];
  /** Rankings are too many to pass on, so what follows from them is worked out here. */
  readonly ranked?: { readonly proof: Proof | null; readonly rounds: readonly RoundSummary[] };
}

/** A recorded lot has given each of the tied a seat or none. */
function rangesIn(contest: ContestCount, standing: Standing): Range[] {
  const { lot, candidates } = contest;
  return seatRanges(contest, standing).map(([atLeast, atMost], j) => {
    if (!lot) return [atLeast, atMost];
    return lot.winners.includes(candidates[j].name) ? [atMost, atMost] : [atLeast, atLeast];
  });
}

function rankedIn(contest: ContestCount, standing: Standing): ContestSummary['ranked'] {
  const rounds = (ruleOf(contest).rounds?.(contest, standing) ?? []).map((round) => ({
    ...round,
    tally: round.tally.map((votes) => votes?.toString() ?? null),
    exhausted: String(round.exhausted),
  }));
  return { proof: districtProof(contest, standing), rounds };
}

export function summariseContest(contest: ContestCount): ContestSummary {
  const { id, rule, base, threshold, seats, marks, lot, proved, standing, votesCounted } = contest;
  return {
    id,
    rule,
    base,
    threshold,
    seats,
    marks,
    quorum: contest.quorum?.toString(),
    minimum: contest.minimum?.toString(),
    candidates: [...contest.candidates],
    withdrawn: contest.withdrawn,
    outcome: proved?.outcome ?? null,
    provedAt: proved?.head.length ?? 0,
    reopened: contest.reopened,
    lot: lot && { winners: lot.winners, method: lot.method },
    tally: contest.tally.map(String),
    valid: standing.valid?.toString(),
    blank: String(votesCounted.blank),
    invalid: String(votesCounted.invalid),
    left: String(standing.left),
    pooled: standing.pooled?.map(String),
    unlisted: standing.unlisted || undefined,
    writtenOff: contest.sums.writtenOff,
    annulled: contest.sums.annulled || undefined,
    bounded: contest.sums.bounded || undefined,
    ranges: ruleOf(contest).sharesSeats ? rangesIn(contest, standing) : undefined,
    ranked: standing.rankings && rankedIn(contest, standing),
  };
}

const weight = (digits: string | undefined): bigint | undefined =>
  digits === undefined ? undefined : BigInt(digits);

export function raceOf(summary: ContestSummary): Race {
  return ownRace(summary, { ...summary, quorum: weight(summary.quorum), minimum: weight(summary.minimum) });
}

/** It lacks the rankings. */
export function standingOf({
  tally,
  valid,
  blank,
  invalid,
  left,
  pooled,
  unlisted,
}: ContestSummary): Standing {
  const spoiled = BigInt(blank) + BigInt(invalid);
  return {
    tally: tally.map(BigInt),
    valid: weight(valid),
    spoiled,
    left: BigInt(left),
    pooled: pooled?.map(BigInt),
    unlisted,
  };
}
