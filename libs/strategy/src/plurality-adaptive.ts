import { leaderOf } from '#election';
import { BoxOrder } from './box-order';
import { DualGreedy, gainOfProduct, type Gains } from './dual-greedy';
import { cheapestWhile, inPhases } from './phases';
import { orderAgainst } from './ratio-order';
import type { Contest } from './strategy';

/** The paper asks who can still win, but one who can only tie the leader also keeps the outcome open. */
function threeCanDrawLevel({ standing: { tally, left } }: Contest): boolean {
  const least = tally[leaderOf(tally)] - left;
  return tally.filter((weight) => weight >= least).length >= 3;
}

/** The paper's Algorithm 2: within 8 × the optimum. */
export const pluralityAdaptive = inPhases(function* (contest) {
  yield cheapestWhile(contest, () => threeCanDrawLevel(contest));

  const alpha = leaderOf(contest.standing.tally);
  const beta = leaderOf(contest.standing.tally, alpha);
  if (beta < 0) return;
  // The two factors of the distance in Appendix A.4.
  const lead = (): bigint => contest.standing.tally[alpha] - contest.standing.tally[beta];
  const toProve = (): bigint => contest.standing.left - lead() + 1n;
  const toRefute = (): bigint => contest.standing.left + lead();
  const gains: Gains = (ballotsIn) => {
    const [proof, refutation] = [1 / ballotsIn(toProve()), 1 / ballotsIn(toRefute())];
    const byCandidate = contest.candidates.map(() => gainOfProduct(proof, refutation));
    byCandidate[alpha] = Math.min(1, 2 * proof);
    byCandidate[beta] = Math.min(1, 2 * refutation);
    return byCandidate;
  };
  yield { lasts: () => toProve() > 0n && toRefute() > 0n, start: () => new DualGreedy(contest, gains) };

  // α can at best tie with β, and any vote for another settles it.
  yield { lasts: () => toProve() > 0n, start: () => new BoxOrder(contest, orderAgainst(contest, alpha)) };
});
