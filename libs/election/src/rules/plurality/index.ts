import {
  awaitSplit,
  declare,
  EMPTY,
  leaderOf,
  leastToQualify,
  NOBODY,
  OPEN,
  reachOf,
  type Race,
  type Standing,
  type Verdict,
} from '../../standing';
import { grouped, namesOf, votesInWords, type Wording } from '../../wording';
import { allOrNothing, type Range, type RuleDefinition } from '../rule';
import { inequalities } from './inequalities';

/** Without a quorum or a minimum, no vote is asked of a lone candidate, nor of those who draw lots. */
function leastToWin(race: Race): bigint {
  return race.quorum === undefined && race.minimum === undefined ? 0n : leastToQualify(race);
}

function certify(race: Race, standing: Standing): Verdict {
  const { tally, left, pooled } = standing;
  const leader = leaderOf(tally);
  const runnerUp = leaderOf(tally, leader);
  const least = leastToWin(race);
  if (tally[leader] < least) {
    if (tally[leader] + left >= least) return OPEN;
    return tally.some((_, j) => reachOf(standing, j) >= least) ? awaitSplit(race, standing) : EMPTY;
  }
  // The leader is safe even if every uncounted ballot goes to the runner-up.
  const isSafe = runnerUp < 0 || tally[leader] > tally[runnerUp] + left;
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

function seatRanges(race: Race, standing: Standing, verdict: Verdict): Range[] {
  const { tally, left } = standing;
  const isInReach = (j: number): boolean => reachOf(standing, j) >= most;
  const [lead, least] = [tally[leaderOf(tally)], leastToWin(race)];
  const most = lead > least ? lead : least;
  // Splitting a pool can leave any of the others in front.
  const isPoolInReach = race.candidates.some(({ pool }, j) => pool && isInReach(j) && tally[j] + left > 0n);
  return allOrNothing(race, verdict, (j) => verdict.kind === 'split' || isPoolInReach || isInReach(j));
}

function explain(race: Race, standing: Standing, verdict: Verdict): Wording {
  const { candidates, minimum } = race;
  const { tally, left } = standing;
  const reaches = tally.map((_, j) => reachOf(standing, j));
  const first = leaderOf(tally);
  const second = leaderOf(reaches, first);
  const { name } = candidates[first];
  const ahead = grouped(tally[first]);
  if (verdict.kind === 'nobody' && verdict.empty) {
    const [most, least] = [grouped(reaches[leaderOf(reaches)]), grouped(minimum || 1n)];
    return {
      sentence: `Nobody wins: none can reach more than ${most}, and it takes ${least}.`,
      inequality: `${most} < ${least}`,
    };
  }
  const enough = minimum === undefined ? '' : ` The minimum is ${grouped(minimum)}.`;
  if (second < 0 && minimum === undefined)
    return { sentence: `${name} is unopposed.`, inequality: 'no rival' };
  if (second < 0)
    return {
      sentence: `${name} wins with ${votesInWords(tally[first])} counted.${enough}`,
      inequality: `${ahead} ≥ ${grouped(minimum ?? 0)}`,
    };
  const [behind, rival] = [grouped(tally[second]), candidates[second].name];
  if (verdict.kind === 'nobody') {
    const tied = [...tally.keys()].filter((j) => tally[j] === tally[first]);
    return {
      sentence: `Nobody wins: ${namesOf(race, tied)} are tied at ${ahead}, with nothing left to count.`,
      inequality: `${ahead} = ${behind}`,
    };
  }
  const pooled = standing.pooled?.[second] ?? 0n;
  const doubts = [left > 0n && `${grouped(left)} uncounted`, pooled > 0n && `${grouped(pooled)} pooled`];
  const reach =
    left + pooled === 0n
      ? `has ${behind}, with nothing left to count`
      : `could reach only ${grouped(reaches[second])} with all ${doubts.filter(Boolean).join(' and ')}`;
  return {
    sentence: `${name} wins with ${votesInWords(tally[first])} counted: ${rival} ${reach}.${enough}`,
    inequality: `${ahead} > ${behind} + ${grouped(left + pooled)}`,
  };
}

/** All seats go to the candidate with most votes. */
export const plurality: RuleDefinition = {
  form: 'one',
  sharesSeats: false,
  takes: { minimum: true, pools: true },
  strategies: ['plurality-adaptive', 'two-candidate', 'optimal'],
  variation: 'plurality',
  title: () => 'plurality',
  certify,
  seatRanges,
  explain,
  inequalities,
  weightToWin: (_, { tally, left }, j) => (tally[leaderOf(tally, j)] + left - tally[j] + 2n) / 2n,
};
