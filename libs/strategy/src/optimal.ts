import { ruleMisfit, SOLVER_STEPS } from '#election';
import { majorityAdaptive } from './majority-adaptive';
import { pluralityAdaptive } from './plurality-adaptive';
import { Solver, stepsToSolve } from './solver';
import type { StrategyFactory } from './strategy';

/** The exact solver. Boxes added in mid-count can outgrow it: the paper's strategy for the rule then takes over. */
export const optimal: StrategyFactory = (contest) => {
  if (stepsToSolve(contest) <= SOLVER_STEPS) return new Solver(contest);
  return ruleMisfit('majority-adaptive', contest.rule)
    ? pluralityAdaptive(contest)
    : majorityAdaptive(contest);
};
