import { BoxOrder } from './box-order';
import { inRisingOrder } from './rising-order';
import type { StrategyFactory } from './strategy';

/** By rising cost of a ballot. It ignores the priors, so no factor bounds its cost. */
export const cheapestFirst: StrategyFactory = (contest) => {
  const order = inRisingOrder(contest, (box) => contest.boxes[box].cost);
  return new BoxOrder(contest, order);
};
