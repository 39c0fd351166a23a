import { canWin, weightToRuleOut, weightToWin } from './distances';
import { Sbb } from './sbb';
import type { StrategyFactory } from './strategy';

/** SBB with prefixes as long as each of the two candidates still needs. Optimal in the paper's model. */
export const twoCandidate: StrategyFactory = (contest) =>
  new Sbb(contest, 0, () => (canWin(contest, 1) ? weightToWin(contest, 1) : weightToRuleOut(contest, 0)));
