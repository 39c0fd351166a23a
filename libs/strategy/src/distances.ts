import { ruleOf } from '#election';
import type { Contest } from './strategy';

/** The least weight that `j` must still get to win, if the rest goes to the strongest rival and none is blank. */
export function weightToWin(contest: Contest, j: number): bigint {
  const { standing } = contest;
  return ruleOf(contest).weightToWin?.(contest, standing, j) ?? standing.left;
}

/** The least weight that must still go to others before `j` cannot win; not positive once that is so. */
export function weightToRuleOut(contest: Contest, j: number): bigint {
  return contest.standing.left - weightToWin(contest, j) + 1n;
}

export function canWin(contest: Contest, j: number): boolean {
  return weightToRuleOut(contest, j) > 0n;
}
