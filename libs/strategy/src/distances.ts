import { baseOf, leaderOf, weightToPass } from '#election';
import type { Contest } from './strategy';

/** The least weight that `j` must still get to win, if the rest goes to the strongest rival and none is blank. */
export function weightToWin(contest: Contest, j: number): bigint {
  const { standing } = contest;
  const { tally, left } = standing;
  if (contest.rule === 'plurality') return (tally[leaderOf(tally, j)] + left - tally[j] + 2n) / 2n;
  return weightToPass(contest.candidates[j].threshold, baseOf(contest, standing)) - tally[j];
}

/** The least weight that must still go to others before `j` cannot win; not positive once that is so. */
export function weightToRuleOut(contest: Contest, j: number): bigint {
  return contest.standing.left - weightToWin(contest, j) + 1n;
}

export function canWin(contest: Contest, j: number): boolean {
  return weightToRuleOut(contest, j) > 0n;
}
