import type { Goal, OpenDistrict } from './goals';
import { rising } from './ranking';

/** A quota counts as covered with this many standard deviations to spare. */
const SAFETY = 0.5;
/** A district with less chance than this of adding to any quota is of no help. */
const HOPELESS = 0.005;
const SURPLUS = 0.02;

export interface Priorities {
  /** The districts that are expected to prove the likeliest outcome, the most surely needed first. */
  readonly needed: readonly OpenDistrict[];
  /** Those that may help if the forecast is wrong, or the others are slow. */
  readonly reserve: readonly OpenDistrict[];
}

const falling = (values: readonly number[]): number[] => rising(values.map((value) => 1 / value));

/** How many districts of `order` it takes to fill the goal's quotas; all of them if they can't. */
function cover({ quotas }: Goal, order: readonly number[], open: readonly OpenDistrict[]): number {
  let most = 1;
  for (const { seats: wanted, chances } of quotas) {
    let [taken, mean, variance] = [0, 0, 0];
    while (taken < order.length && mean - SAFETY * Math.sqrt(variance) < wanted - 0.5) {
      const at = order[taken++];
      const { seats } = open[at].brief;
      mean += seats * chances[at];
      variance += seats ** 2 * chances[at] * (1 - chances[at]);
    }
    most = Math.max(most, taken);
  }
  return most;
}

/** Hedges between the goals: a district scores a goal's chance if its cheapest proof needs it, and less if not. */
export function prioritise(open: readonly OpenDistrict[], goals: readonly Goal[]): Priorities {
  const scores = open.map(() => 0);
  let order: number[] = [];
  for (const goal of goals) {
    order = falling(goal.yields);
    if (goals.length === 1) break;
    const useful = order.slice(0, cover(goal, order, open)).filter((at) => goal.yields[at] > 0);
    const marginal = goal.yields[useful[useful.length - 1]] ?? 1;
    goal.yields.forEach((value, at) => {
      const worth = value / marginal;
      scores[at] += goal.chance * (worth < 1 ? worth ** 2 : 1 + SURPLUS * (1 - 1 / worth));
    });
  }
  if (goals.length > 1) order = falling(scores);
  const needed = cover(goals[0], order, open);
  const helps = (at: number): boolean =>
    goals.some(({ quotas }) => quotas.some((it) => it.chances[at] > HOPELESS));
  return {
    needed: order.slice(0, needed).map((at) => open[at]),
    reserve: order
      .slice(needed)
      .filter(helps)
      .map((at) => open[at]),
  };
}
