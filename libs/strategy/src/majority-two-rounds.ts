import { finalists, narrowField } from './majority-field';
import { inRounds } from './phases';
import { RoundRobin } from './round-robin';

/** Phase 1, then one fixed order for both α and β: within 10 × the optimum (the paper's Appendix B). */
export const majorityTwoRounds = inRounds(function* (contest) {
  yield narrowField(contest);
  yield { lasts: () => true, start: () => new RoundRobin(contest, finalists(contest)) };
});
