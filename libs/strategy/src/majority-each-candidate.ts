import { canWin } from './distances';
import { inPhases } from './phases';
import { Sbb } from './sbb';

/** SBB for each candidate who can still win, in listed order: within d × the optimum. */
export const majorityEachCandidate = inPhases(function* (contest) {
  for (const j of contest.candidates.keys()) {
    yield { lasts: () => canWin(contest, j), start: () => new Sbb(contest, j) };
  }
});
