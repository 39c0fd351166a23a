import type { Contest, Strategy } from '../strategy';

/** A pilot is this share of a box, and at most this many ballots. */
const PILOT = { share: 0.03, ballots: 100 };

type Chooser = Pick<Strategy, 'next'>;

function lacksPilot(contest: Contest, box: number): boolean {
  if (contest.wholeJob?.(box)) return false;
  const { hasPrior, ballots } = contest.boxes[box];
  const size = Math.min(PILOT.share * ballots, PILOT.ballots);
  const taken = contest.counted(box) + contest.flying(box);
  return !hasPrior && contest.open(box) > 0 && taken + (contest.jobSize ?? ballots) <= size;
}

/** Where jobs are small, a look into each box that has no prior comes first: it shows which can stay shut. */
export function withPilots(contest: Contest, boxes: readonly number[], then: Chooser): Chooser {
  const waiting = new Set(contest.jobSize === null ? [] : boxes.filter((box) => lacksPilot(contest, box)));
  if (waiting.size === 0) return then;
  return {
    next(site) {
      for (const box of waiting) {
        if (!lacksPilot(contest, box)) waiting.delete(box);
        else if (contest.boxes[box].site === site && contest.available(box)) return box;
      }
      return then.next(site);
    },
  };
}
