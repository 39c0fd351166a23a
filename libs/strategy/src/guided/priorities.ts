import type { Goal, OpenDistrict, Quota } from './goals';
import { chanceBelow } from './normal-curve';
import { probeOf } from './probe';
import { rising } from './ranking';

/** A quota counts as covered with this many standard deviations to spare. */
const SAFETY = 0.5;
/** A district with less chance than this of adding to any quota is of no help. */
const HOPELESS = 0.005;
/** With this chance of adding to a quota, a district is worth counting if the quota is tight. A sample takes less. */
const OPEN_RACE = 0.25;
/** Among districts that are needed, a higher yield counts for this much. */
const EARLY = 0.1;
/** In seats. It keeps a sure forecast from dividing by zero. */
const LEAST_SPREAD = 0.1;

interface Progress {
  readonly means: readonly number[];
  readonly spreads: readonly number[];
}

export interface Priorities {
  /** The districts that are expected to prove the likeliest outcome, the most surely needed first. */
  readonly needed: readonly OpenDistrict[];
  /** Those that may help if the forecast is wrong, or the others are slow. */
  readonly reserve: readonly OpenDistrict[];
}

const falling = (values: readonly number[]): number[] => rising(values.map((value) => 1 / value));

/** The seats that a quota has after each number of districts of `order`, from none to all. */
function progress(
  { chances, exposures }: Quota,
  order: readonly number[],
  open: readonly OpenDistrict[],
): Progress {
  const [means, spreads] = [[0], [LEAST_SPREAD]];
  let [mean, own, shared] = [0, LEAST_SPREAD ** 2, 0];
  for (const at of order) {
    const { seats } = open[at].prospect;
    mean += seats * chances[at];
    own += seats ** 2 * chances[at] * (1 - chances[at]);
    shared += seats * exposures[at];
    means.push(mean);
    spreads.push(Math.sqrt(own + shared ** 2));
  }
  return { means, spreads };
}

/** How many districts of `order` it takes to fill the goal's quotas; all of them if they can't. */
function cover({ quotas }: Goal, order: readonly number[], open: readonly OpenDistrict[]): number {
  const takes = quotas.map((quota) => {
    const { means, spreads } = progress(quota, order, open);
    const taken = means.findIndex((mean, at) => mean - SAFETY * spreads[at] >= quota.seats - 0.5);
    return taken < 0 ? order.length : taken;
  });
  return Math.max(1, ...takes);
}

/** For each district: the chance that the goal's cheapest proof gets as far as it, if the goal is the outcome. */
function needs(goal: Goal, open: readonly OpenDistrict[]): number[] {
  const order = falling(goal.yields);
  const needs = open.map(() => 0);
  const probes = open.map(({ outlook }) => probeOf(outlook));
  for (const quota of goal.quotas) {
    const { means, spreads } = progress(quota, order, open);
    const filled = (taken: number): number =>
      chanceBelow((means[taken] - quota.seats + 0.5) / spreads[taken]);
    const ever = filled(order.length) + 1e-300;
    order.forEach((at, place) => {
      const reached = Math.max(0, 1 - filled(place) / ever) + EARLY * (1 - place / order.length);
      const { sample, upset } = probes[at];
      const worth = Math.max(quota.chances[at], upset) / (OPEN_RACE * sample);
      needs[at] = Math.max(needs[at], reached * Math.min(1, worth));
    });
  }
  return needs;
}

/** Hedges between the goals: what is needed whichever of them comes true goes first. */
function orderFor(goals: readonly Goal[], open: readonly OpenDistrict[]): number[] {
  if (goals.length === 1) return falling(goals[0].yields);
  // A close district also tells which goal to pay for.
  const doubt = 1 - goals[0].chance;
  const scores = goals[0].quotas[0].chances.map((chance) => doubt * 4 * chance * (1 - chance));
  for (const goal of goals) needs(goal, open).forEach((need, at) => (scores[at] += goal.chance * need));
  return falling(scores);
}

export function prioritise(open: readonly OpenDistrict[], goals: readonly Goal[]): Priorities {
  const order = orderFor(goals, open);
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
