import type { Contest } from '../strategy';
import type { Forecast } from './forecast';
import { LAST_JOBS } from './last-steps';

/** A plan takes time in proportion to the open boxes, so it lasts at least one result for this many. */
const BOXES_PER_RESULT = 150;
/** It is due when this share of the jobs that it foresaw, or of the weight, is back. */
const LIFE = 0.25;
/** Early results teach most, so it is also due when there are this many times as many as it knew. */
const GROWTH = 3;
/** A long plan that knew enough results lasts longer, while the forecast moves by less than part of its leeway. */
const STEADY = { wanted: 100, results: 20, life: 0.7, leeway: 0.3 };

export interface Foresight {
  /** Results so far, open boxes, and jobs that the proof is likely to need. */
  readonly results: number;
  readonly boxes: number;
  readonly wanted: number;
  readonly followed: readonly number[];
  /** The weight by which the likeliest outcome is expected to hold, if it is all but certain; else 0. */
  readonly leeway: number;
}

/** Says when a plan should be made again. */
export class Expiry {
  private readonly weight: number;
  private readonly finals: readonly number[];
  private earliest: number;
  private isOutdated = false;

  constructor(
    private readonly contest: Contest,
    private readonly forecast: Forecast,
    private readonly plan: Foresight,
  ) {
    this.weight = forecast.weightLeft;
    this.finals = plan.wanted > STEADY.wanted && plan.results >= STEADY.results ? this.forecastFinals() : [];
    this.earliest = plan.results + plan.boxes / BOXES_PER_RESULT;
  }

  /** A box in the plan has changed out of turn, so it is due as soon as that can be afforded. */
  outdate(): void {
    this.isOutdated = true;
  }

  isDue(results: number): boolean {
    const { wanted, results: known, boxes, leeway } = this.plan;
    if (this.isOutdated) return results >= Math.min(this.earliest, GROWTH * known);
    if (results < this.earliest) return false;
    const spent = Math.max((results - known) / wanted, 1 - this.forecast.weightLeft / this.weight);
    if (wanted > LAST_JOBS && spent < LIFE && results < GROWTH * known) return false;
    if (this.finals.length === 0 || spent >= STEADY.life) return true;
    this.earliest = results + Math.max(boxes, wanted) / BOXES_PER_RESULT;
    const moved = this.forecastFinals().reduce(
      (sum, final, at) => sum + Math.abs(final - this.finals[at]),
      0,
    );
    return moved >= STEADY.leeway * leeway;
  }

  private forecastFinals(): number[] {
    const { weight, shares } = this.forecast.remainder();
    const votes = weight * this.forecast.validity * this.forecast.marks;
    return this.plan.followed.map((j) => Number(this.contest.standing.tally[j]) + votes * shares[j]);
  }
}
