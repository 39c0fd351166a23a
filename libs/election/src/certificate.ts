import type { Base, Rule } from './document';
import type { Candidate } from './model';
import { weightToPass } from './threshold';

export interface Race {
  readonly rule: Rule;
  readonly base: Base;
  readonly candidates: readonly Candidate[];
}

/** Where a district's count stands, in weight. */
export interface Standing {
  readonly tally: readonly bigint[];
  /** Blank and invalid. */
  readonly spoiled: bigint;
  /** Everything not yet counted: also what is missing, disputed or expected late. */
  readonly left: bigint;
  /** By candidate: weight that is counted in a pool, and may be theirs. */
  readonly pooled?: readonly bigint[];
  /** A name that is not on the list has been seen in the ballots that are left. */
  readonly unlisted?: boolean;
}

export type Verdict =
  | { readonly kind: 'open' }
  | { readonly kind: 'won'; readonly winner: number }
  | { readonly kind: 'nobody' }
  /** The outcome hangs on the names in a pool, and cannot be declared until that is split. */
  | { readonly kind: 'split'; readonly pool: number };

const OPEN: Verdict = { kind: 'open' };
const NOBODY: Verdict = { kind: 'nobody' };

/** The only source of a district's outcome. */
export function certify(race: Race, standing: Standing): Verdict {
  switch (race.rule) {
    case 'plurality':
      return certifyPlurality(race, standing);
    case 'majority':
      return certifyMajority(race, standing);
    default:
      throw new TypeError(`There is no rule ${JSON.stringify(race.rule)}`);
  }
}

export function isProved(verdict: Verdict): boolean {
  return verdict.kind === 'won' || verdict.kind === 'nobody';
}

/** The largest that the base of a threshold can still become. */
export function baseOf({ base }: Race, { tally, spoiled, left }: Standing): bigint {
  return tally.reduce((sum, weight) => sum + weight, base === 'cast' ? left + spoiled : left);
}

/** The first listed of those with the most votes, `except` one; -1 if there is no other. */
export function leaderOf(tally: readonly bigint[], except = -1): number {
  let leader = -1;
  for (let j = 0; j < tally.length; j++) {
    if (j !== except && (leader < 0 || tally[j] > tally[leader])) leader = j;
  }
  return leader;
}

function declare({ candidates }: Race, j: number): Verdict {
  return candidates[j].pool ? { kind: 'split', pool: j } : { kind: 'won', winner: j };
}

/** The most that a candidate can end with. */
export function reachOf({ tally, left, pooled }: Standing, j: number): bigint {
  return tally[j] + left + (pooled?.[j] ?? 0n);
}

/** Only what is still pooled stands between the count and an outcome. */
function awaitSplit({ candidates }: Race, { tally }: Standing): Verdict {
  return { kind: 'split', pool: leaderOf(tally.map((weight, j) => (candidates[j].pool ? weight : -1n))) };
}

function certifyPlurality(race: Race, standing: Standing): Verdict {
  const { tally, left, pooled, unlisted } = standing;
  const leader = leaderOf(tally);
  const runnerUp = leaderOf(tally, leader);
  if (runnerUp < 0) return unlisted && tally[leader] <= left ? OPEN : declare(race, leader);
  // The leader is safe even if every uncounted ballot goes to the runner-up.
  const isSafe = tally[leader] > tally[runnerUp] + left;
  if (!isSafe && left > 0n) return OPEN;
  if (isSafe && race.candidates[leader].pool) return declare(race, leader);
  const isInReach = (weight: bigint, j: number): boolean =>
    weight > 0n && (j !== leader || !isSafe) && reachOf(standing, j) >= tally[leader];
  if (pooled?.some(isInReach)) return awaitSplit(race, standing);
  if (isSafe) return declare(race, leader);
  // A pool's votes may belong to several names, so a tie with it need not be one.
  const pool = race.candidates.findIndex((it, j) => it.pool && tally[j] === tally[leader] && tally[j] > 0n);
  return pool < 0 ? NOBODY : { kind: 'split', pool };
}

function certifyMajority(race: Race, standing: Standing): Verdict {
  const base = baseOf(race, standing);
  let [anyCanPass, anyCanPassWithPool] = [false, false];
  for (let j = 0; j < race.candidates.length; j++) {
    const needed = weightToPass(race.candidates[j].threshold, base);
    if (standing.tally[j] >= needed) return declare(race, j);
    anyCanPass ||= standing.tally[j] + standing.left >= needed;
    anyCanPassWithPool ||= standing.pooled !== undefined && reachOf(standing, j) >= needed;
  }
  if (anyCanPass) return OPEN;
  return anyCanPassWithPool ? awaitSplit(race, standing) : NOBODY;
}

/** The candidates who could still get the seats: outright, by lot after a tie, or in a run-off. */
export function contenders(race: Race, standing: Standing): number[] {
  const verdict = certify(race, standing);
  if (verdict.kind === 'won') return [verdict.winner];
  const everyone = race.candidates.map((_, j) => j);
  // Until somebody has passed the threshold a run-off is possible, and the law decides who is in it.
  if (race.rule === 'majority' || verdict.kind === 'split') return everyone;
  const { tally, left } = standing;
  const most = tally[leaderOf(tally)];
  const inReach = everyone.filter((j) => reachOf(standing, j) >= most);
  // Splitting a pool can leave any of the others in front.
  return inReach.some((j) => race.candidates[j].pool && tally[j] + left > 0n) ? everyone : inReach;
}
