import { gainOf, leadIn, varianceOf, type Condition } from './conditions';
import { chanceBelow, clamp } from './normal-curve';
import { rising } from './ranking';
import { Route } from './route';
import { drawErrors, SCENARIOS } from './scenarios';
import type { Survey } from './survey';

/** Stations get work while it is needed in more than this share of the scenarios. */
const NEEDED = 0.3;
/** The weight of a lot's place in each route, against the chance that it can stay shut. It settles near-ties. */
const PLACE = 0.01;
/** An outcome less likely than this is ignored, unless it is the runner-up. */
const REMOTE = 0.02;

/** An order of the open lots, and how many jobs of it the proof is likely to need. */
export interface Course {
  readonly order: readonly number[];
  readonly jobs: number;
}

export interface Hedge extends Course {
  /** The conditions of the likeliest outcome, and its chance. */
  readonly favourite: readonly Condition[];
  readonly chance: number;
}

interface Outcome {
  readonly conditions: readonly Condition[];
  readonly chance: number;
  /** What each condition has to spare, in each scenario in which the outcome can be proved. */
  readonly scenarios: readonly (readonly number[])[];
  readonly typical: readonly number[];
}

function assess(survey: Survey, conditions: readonly Condition[], errors: readonly number[][]): Outcome {
  const { all, validity, sharedDoubt } = survey;
  const gains = conditions.map((it) => gainOf(it, all, validity));
  const slacks = conditions.map((it, k) => gains[k] - it.need);
  // Only the ballots that the proof opens can surprise it.
  const opened = clamp(Math.max(...conditions.map((it, k) => it.need / gains[k])), 0, 1);
  const spread = Math.sqrt(sharedDoubt * (all.weight * opened) ** 2 + all.noise * opened);
  const spreads = conditions.map((it) => spread * Math.sqrt(varianceOf(it, all)) + Number.MIN_VALUE);
  const scenarios: number[][] = [];
  for (const error of errors) {
    if (conditions.some((it, k) => slacks[k] + spread * leadIn(it, error) < 0)) continue;
    scenarios.push(conditions.map((it, k) => slacks[k] + spread * leadIn(it, error)));
  }
  return {
    conditions,
    chance: chanceBelow(Math.min(...slacks.map((slack, k) => slack / spreads[k]))),
    scenarios,
    typical: slacks.map((slack, k) => Math.max(slack, spreads[k] / 2)),
  };
}

/**
 * Orders the lots by the regret of opening each: the chance that the cheapest proof leaves it shut, times
 * its cost for its weight. So what every proof needs goes first, and what some proof can skip waits.
 */
export function hedge(survey: Survey, outcomes: readonly (readonly Condition[])[]): Hedge {
  const { lots } = survey;
  const errors = drawErrors(survey.all.shares);
  const plausible = outcomes
    .map((conditions) => assess(survey, conditions, errors))
    .sort((a, b) => b.chance - a.chance)
    .filter(({ chance }, rank) => rank < 2 || chance > REMOTE);
  const regrets = lots.map(() => 1e-9);
  const savings = new Array<number>(SCENARIOS).fill(0);
  for (const { conditions, chance, scenarios, typical } of plausible) {
    const route = new Route(survey, conditions, typical);
    for (const slacks of scenarios) {
      const skipped = route.skip(slacks);
      for (const lot of skipped.lots) regrets[lot] += 1 / SCENARIOS;
      savings.push(skipped.jobs);
    }
    const weight = PLACE * (chance + REMOTE);
    route.order.forEach((lot, place) => {
      const late = (1 - place / lots.length) ** 2;
      regrets[lot] += weight * late * late * late * late;
    });
  }
  const saved = savings.sort((a, b) => b - a)[Math.floor(SCENARIOS * (1 - NEEDED))];
  return {
    order: rising(
      lots.map(({ cost, weight }, lot) => (weight > 0 ? (regrets[lot] * cost) / weight : Infinity)),
    ),
    jobs: Math.round(lots.reduce((sum, lot) => sum + lot.jobs, -saved)),
    favourite: plausible[0]?.conditions ?? [],
    chance: plausible[0]?.chance ?? 0,
  };
}
