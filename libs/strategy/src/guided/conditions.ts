import { baseOf, weightToPass } from '#election';
import type { Contest } from '../strategy';
import { leadVariance } from './normal-curve';
import type { Pile, Survey } from './survey';

const NONE = -1;

/** One inequality of a certificate: it holds once the ballots counted from now on have gained `need`. */
export interface Condition {
  readonly need: number;
  /** What each unit of weight gains, whoever it is for. */
  readonly flat: number;
  /** The front runners whose votes gain one more, and one less. */
  readonly helped: number;
  readonly harmed: number;
}

/** Of something given for each front runner, the part that counts for the condition. */
export function leadIn({ helped, harmed }: Condition, values: readonly number[]): number {
  return (helped === NONE ? 0 : values[helped]) - (harmed === NONE ? 0 : values[harmed]);
}

export function gainOf(condition: Condition, pile: Pile, validity: number): number {
  return pile.weight * Math.max(0, condition.flat + validity * leadIn(condition, pile.shares));
}

/** The gain of each lot. */
export function gainsOf({ flat, helped, harmed }: Condition, { lots, validity }: Survey): number[] {
  const gains = lots.weights.slice();
  for (let lot = 0; lot < gains.length; lot++) {
    const lead =
      (helped === NONE ? 0 : lots.shares[helped][lot]) - (harmed === NONE ? 0 : lots.shares[harmed][lot]);
    gains[lot] *= Math.max(0, flat + validity * lead);
  }
  return gains;
}

/** The variance of one ballot's gain. */
export function varianceOf({ helped, harmed }: Condition, { shares }: Pile): number {
  return leadVariance(helped === NONE ? 0 : shares[helped], harmed === NONE ? 0 : shares[harmed]);
}

// Needs are half a unit short of the integer that ends them, so that a forecast can fall on either side.
function toWinPlurality({ standing: { tally, left } }: Contest, { front }: Survey): Condition[][] {
  return front.map((winner, helped) =>
    front.flatMap((rival, harmed) =>
      rival === winner
        ? []
        : { need: Number(tally[rival] + left - tally[winner]) + 0.5, flat: 1, helped, harmed },
    ),
  );
}

function toSettleMajority(contest: Contest, { front, validity }: Survey): Condition[][] {
  const { tally, left } = contest.standing;
  const base = baseOf(contest, contest.standing);
  const wins: Condition[][] = [];
  const nobody: Condition[] = [];
  front.forEach((j, place) => {
    const { threshold } = contest.candidates[j];
    const short = weightToPass(threshold, base) - tally[j];
    // A blank ballot lowers the bar, unless it stays in the base.
    const relief =
      contest.base === 'valid' ? ((1 - validity) * threshold.numerator) / threshold.denominator : 0;
    wins.push([{ need: Number(short) - 0.5, flat: relief, helped: place, harmed: NONE }]);
    nobody.push({ need: Number(left - short) + 0.5, flat: 1 - relief, helped: NONE, harmed: place });
  });
  return [...wins, nobody];
}

/** For each outcome among the front runners, the conditions of its certificate that don't hold yet. */
export function openConditions(contest: Contest, survey: Survey): Condition[][] {
  const outcomes = (contest.rule === 'plurality' ? toWinPlurality : toSettleMajority)(contest, survey);
  return outcomes.map((all) => all.filter(({ need }) => need > 0)).filter((open) => open.length > 0);
}
