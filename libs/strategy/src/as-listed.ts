import { BoxOrder } from './box-order';
import type { StrategyFactory } from './strategy';

/** The document's order: what counts do today. */
export const asListed: StrategyFactory = (contest) => new BoxOrder(contest, contest.boxes.keys());
