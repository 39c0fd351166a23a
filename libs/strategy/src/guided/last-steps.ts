import { gainOf, gainsOf, varianceOf } from './conditions';
import type { Course, Hedge } from './hedge';
import { chanceBelow, meanExcess } from './normal-curve';
import type { Survey } from './survey';

/** The search starts when this few jobs are left, and chooses among this many lots. */
export const LAST_JOBS = 7;
const CHOICES = 12;
/** With an outcome less likely than this, hedging matters more than a close fit. */
const SURE = 0.8;
/** Gain that is made up afterwards costs this many times as much, as the best fits are gone. */
const SHORTFALL = 1.5;

/**
 * Near the end, whole boxes overshoot what the proof needs. Tries every set of the next few for the least
 * cost, counting that of making up a shortfall, and puts that set first.
 */
export function fitLastSteps(survey: Survey, hedged: Hedge): Course {
  const { lots, flying, validity, sharedDoubt } = survey;
  const { favourite, order } = hedged;
  if (hedged.jobs > LAST_JOBS || hedged.chance < SURE) return hedged;
  const choices = order.slice(0, CHOICES).sort((a, b) => lots.weights[b] - lots.weights[a]);
  if (choices.some((lot) => lots.jobs[lot] > 1)) return hedged;

  const pool = choices.map((lot) => ({
    cost: lots.costs[lot],
    weight: lots.weights[lot],
    noise: lots.noises[lot],
  }));
  const gains = favourite.map((it) => gainsOf(it, survey)).map((all) => choices.map((lot) => all[lot]));
  const variances = favourite.map((it) => varianceOf(it, survey.all));
  const poolCost = pool.reduce((sum, lot) => sum + lot.cost, 0);
  const prices = gains.map((each) => poolCost / each.reduce((sum, gain) => sum + gain, 1e-9));
  const short = favourite.map((it) => it.need - gainOf(it, flying, validity));
  const chosen = (set: number, at: number): boolean => (set & (1 << at)) !== 0;

  const repair = (set: number, doubt: number): number => {
    let another = poolCost;
    for (let at = 0; at < pool.length; at++) if (!chosen(set, at)) another = Math.min(another, pool[at].cost);
    let worst = 0;
    for (let k = 0; k < short.length; k++) {
      const spread = Math.sqrt(doubt * variances[k]) + 1e-9;
      const z = short[k] / spread;
      worst = Math.max(worst, chanceBelow(z) * another + SHORTFALL * meanExcess(z) * spread * prices[k]);
    }
    return worst;
  };

  let best = { set: 0, cost: Infinity };
  const search = (from: number, set: number, cost: number, weight: number, noise: number): void => {
    let least = cost;
    for (let k = 0; k < short.length; k++) least = Math.max(least, cost + SHORTFALL * short[k] * prices[k]);
    if (least < best.cost) {
      const expected = cost + repair(set, noise + sharedDoubt * weight ** 2);
      if (expected < best.cost) best = { set, cost: expected };
    }
    for (let at = from; at < pool.length; at++) {
      const lot = pool[at];
      if (cost + lot.cost >= best.cost) continue;
      for (let k = 0; k < short.length; k++) short[k] -= gains[k][at];
      search(at + 1, set | (1 << at), cost + lot.cost, weight + lot.weight, noise + lot.noise);
      for (let k = 0; k < short.length; k++) short[k] += gains[k][at];
    }
  };
  search(0, 0, 0, flying.weight, flying.noise);

  // The largest goes first, so that smaller ones are left to answer its surprise.
  const first = choices.filter((_, at) => chosen(best.set, at));
  return { order: [...first, ...order.filter((lot) => !first.includes(lot))], jobs: first.length };
}
