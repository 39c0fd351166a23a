import { canWin } from './distances';
import { finalists, narrowField } from './majority-field';
import { inRounds } from './phases';
import { RoundRobin } from './round-robin';

/** Phase 1, then a fixed order for α, then one for β: within 6 × the optimum (the paper's Theorem 2). */
export const majorityThreeRounds = inRounds(function* (contest) {
  yield narrowField(contest);
  for (const j of finalists(contest)) {
    yield { lasts: () => canWin(contest, j), start: () => new RoundRobin(contest, [j]) };
  }
});
