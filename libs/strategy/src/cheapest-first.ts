import { BoxOrder } from './box-order';
import type { StrategyFactory } from './strategy';

/** By rising cost of a ballot. It ignores the priors, so no factor bounds its cost. */
export const cheapestFirst: StrategyFactory = (contest) => {
  const { boxes } = contest;
  const order = [...boxes.keys()].sort((a, b) => boxes[a].cost - boxes[b].cost);
  return new BoxOrder(contest, order);
};
