import { canWin } from './distances';
import { finalists, narrowField } from './majority-field';
import { inPhases } from './phases';
import { Sbb } from './sbb';

/** The paper's Algorithm 1: within 4 × the optimum. */
export const majorityAdaptive = inPhases(function* (contest) {
  yield narrowField(contest);
  for (const j of finalists(contest))
    yield { lasts: () => canWin(contest, j), start: () => new Sbb(contest, j) };
});
