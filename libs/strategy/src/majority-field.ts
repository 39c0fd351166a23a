import { canWin } from './distances';
import { cheapestWhile, type Phase } from './phases';
import type { Contest } from './strategy';

/** Phase 1 under the majority rule: cheapest first while three candidates can win. */
export function narrowField(contest: Contest): Phase {
  // Nobody comes back once ruled out, so only the first three of the rest need a look.
  const field = [...contest.candidates.keys()];
  return cheapestWhile(contest, () => {
    for (let place = 0; place < 3 && field.length >= 3;) {
      if (canWin(contest, field[place])) place++;
      else field.splice(place, 1);
    }
    return field.length >= 3;
  });
}

/** α and β: the top two by tally. Where thresholds differ, one who can still win comes before one who cannot. */
export function finalists(contest: Contest): number[] {
  const { tally } = contest.standing;
  const inReach = tally.map((_, j) => Number(canWin(contest, j)));
  return [...tally.keys()].sort((a, b) => inReach[b] - inReach[a] || Number(tally[b] - tally[a])).slice(0, 2);
}
