import { column } from './column';
import { gainOf, leadIn, varianceOf, type Condition } from './conditions';
import { chanceBelow, clamp } from './normal-curve';
import { largest, rising } from './ranking';
import { Route } from './route';
import { drawErrors, SCENARIOS } from './scenarios';
import type { Survey } from './survey';

/** Stations get work until the jobs sent are enough in this many of the scenarios. */
const ENOUGH = Math.ceil(0.7 * SCENARIOS);
/** The weight of a lot's place in each route, against the chance that it can stay shut. It settles near-ties. */
const PLACE = 0.01;
/** The least chance at which an outcome is heeded, by its rank. Early forecasts can be far too sure. */
const HEEDED = [0, 0, 1e-9, 0.02, 0.02];
/** Added to each outcome's chance when places are weighed. */
const UPSET = 0.1;
/** An outcome with more than this chance has leeway. */
const CERTAIN = 0.99;
/** While little is known, a lot with more than this share of the weight is a dear way to learn. */
const BULKY = 0.04;

/** An order of the open lots, and how many jobs of it the proof is likely to need. */
export interface Course {
  readonly order: readonly number[];
  readonly jobs: number;
}

export interface Hedge extends Course {
  /** The mean cost of the lots that the scenarios leave shut. */
  readonly saving: number;
  /** The conditions of the likeliest outcome, and its chance. */
  readonly favourite: readonly Condition[];
  readonly chance: number;
  /** What its tightest condition has to spare, if it is all but certain; else 0. */
  readonly leeway: number;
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
 * its cost for its doubt. So what every proof needs goes first, and what some proof can skip waits.
 */
export function hedge(survey: Survey): Hedge {
  const { lots, outcomes } = survey;
  const errors = drawErrors(survey.all.shares);
  const plausible = outcomes
    .map((conditions) => assess(survey, conditions, errors))
    .sort((a, b) => b.chance - a.chance)
    .filter(({ chance }, rank) => chance >= HEEDED[rank]);
  const count = lots.boxes.length;
  const regrets = column(count, 1e-9);
  const savings = new Array<number>(SCENARIOS).fill(0);
  let saving = 0;
  for (const { conditions, chance, scenarios, typical } of plausible) {
    const route = new Route(survey, conditions, typical);
    const endings = column(count + 1);
    for (const slacks of scenarios) {
      const { leading, others, jobs, cost } = route.skip(slacks);
      endings[leading]++;
      for (const lot of others) regrets[lot] += 1 / SCENARIOS;
      savings.push(jobs);
      saving += cost / SCENARIOS;
    }
    for (let place = 0, skipping = scenarios.length; place < count; place++) {
      skipping -= endings[place];
      const late = (1 - place / count) ** 2;
      regrets[route.order[place]] +=
        skipping / SCENARIOS + PLACE * (chance + UPSET) * late * late * late * late;
    }
  }
  const bulky = BULKY * survey.all.weight;
  for (let lot = 0; lot < count; lot++) {
    if (lots.weights[lot] > bulky)
      regrets[lot] += (PLACE * survey.reliance * lots.weights[lot]) / survey.all.weight;
    const doubt = lots.weights[lot] + lots.rooms[lot];
    regrets[lot] *= doubt > 0 ? lots.costs[lot] / doubt : Infinity;
  }
  return {
    order: rising(regrets),
    jobs: survey.openJobs - savings[largest(savings, ENOUGH)[ENOUGH - 1]],
    saving,
    favourite: plausible[0]?.conditions ?? [],
    chance: plausible[0]?.chance ?? 0,
    leeway: plausible[0]?.chance > CERTAIN ? Math.min(...plausible[0].typical) : 0,
  };
}
