import { certify } from '#election';
import { weightToRuleOut, weightToWin } from './distances';
import { DualGreedy, gainOfProduct, type Gains } from './dual-greedy';
import { inPhases } from './phases';

/**
 * Adaptive Dual Greedy on the goal of the paper's Appendix A.3: within (2d − 1) × the optimum. The distance is
 * the product of what each candidate needs to win, times the sum of what it takes to rule each out.
 */
export const majorityDualGreedy = inPhases(function* (contest) {
  const gains: Gains = (ballotsIn) => {
    const toRuleOut = contest.candidates.map((_, j) => Math.max(0, ballotsIn(weightToRuleOut(contest, j))));
    const sum = toRuleOut.reduce((total, ballots) => total + ballots);
    const inRace = toRuleOut.filter((ballots) => ballots > 0).length;
    return toRuleOut.map((ballots, j) =>
      gainOfProduct(1 / ballotsIn(weightToWin(contest, j)), (ballots > 0 ? inRace - 1 : inRace) / sum),
    );
  };
  yield {
    lasts: () => certify(contest, contest.standing).kind === 'open',
    start: () => new DualGreedy(contest, gains),
  };
});
