import { gainOf, type Condition } from './conditions';
import { rising } from './ranking';
import type { Survey } from './survey';

const BLENDS_TRIED = 6;

/** The cheapest way to prove one outcome, seen from the other end: which lots it can leave unopened. */
export class Route {
  /** By condition and lot. */
  readonly gains: readonly (readonly number[])[];
  /** Lots, those that gain least for their cost first. */
  readonly order: readonly number[];

  /** `slacks` is the gain that each condition is expected to have to spare. */
  constructor(
    private readonly survey: Survey,
    conditions: readonly Condition[],
    slacks: readonly number[],
  ) {
    this.gains = conditions.map((it) => survey.lots.map((lot) => gainOf(it, lot, survey.validity)));
    this.order = this.bestOrder(slacks);
  }

  /** The lots left unopened when the conditions have `slacks` to spare, and the jobs that this saves. */
  skip(slacks: readonly number[]): { lots: number[]; jobs: number } {
    const plain = this.fill(slacks, -1);
    if (plain.firstMisfit < 0) return plain;
    // A large lot that just fails to fit may be worth more than the small ones that took its room.
    if (this.survey.lots[plain.firstMisfit].cost < 0.05 * plain.cost) return plain;
    const other = this.fill(slacks, plain.firstMisfit);
    return other.cost > plain.cost ? other : plain;
  }

  private fill(
    slacks: readonly number[],
    first: number,
  ): { lots: number[]; jobs: number; cost: number; firstMisfit: number } {
    const { gains, order } = this;
    const room = slacks.slice();
    const skipped = { lots: [] as number[], jobs: 0, cost: 0, firstMisfit: -1 };
    for (let at = first < 0 ? 0 : -1; at < order.length; at++) {
      const lot = at < 0 ? first : order[at];
      if (at >= 0 && lot === first) continue;
      const { jobs, cost } = this.survey.lots[lot];
      let part = 1;
      for (let k = 0; k < room.length; k++)
        if (gains[k][lot] * part > room[k]) part = room[k] / gains[k][lot];
      if (part === 1) skipped.lots.push(lot);
      else if (jobs > 1) part = Math.max(0, Math.floor(part * jobs) / jobs);
      else {
        if (skipped.firstMisfit < 0 && gains.every((gain, k) => gain[lot] <= slacks[k]))
          skipped.firstMisfit = lot;
        continue;
      }
      for (let k = 0; k < room.length; k++) room[k] -= part * gains[k][lot];
      skipped.jobs += part * jobs;
      skipped.cost += part * cost;
    }
    return skipped;
  }

  /** Where several conditions bind, each try gives more say to the one that ran out first in the last. */
  private bestOrder(slacks: readonly number[]): number[] {
    const { lots } = this.survey;
    const blend = lots.map(() => 0);
    const tightest = slacks.indexOf(Math.min(...slacks));
    let best = { order: [] as number[], cost: -1 };
    for (let tries = 0, binding = tightest; tries < BLENDS_TRIED; tries++) {
      for (let lot = 0; lot < lots.length; lot++) {
        blend[lot] += lots[lot].cost > 0 ? this.gains[binding][lot] / lots[lot].cost : Infinity;
      }
      const order = rising(blend);
      const reach = slacks.map((slack, k) => this.costWithin(order, k, slack));
      const cost = Math.min(...reach);
      binding = reach.indexOf(cost);
      if (cost > best.cost) best = { order, cost };
      if (tries === 0 && reach[tightest] === cost) break;
    }
    return best.order;
  }

  /** What skipping lots in `order` saves before one condition runs out of slack, if lots could be split. */
  private costWithin(order: readonly number[], condition: number, slack: number): number {
    const gains = this.gains[condition];
    let saved = 0;
    for (const lot of order) {
      const { cost } = this.survey.lots[lot];
      if (gains[lot] > slack) return saved + (cost * slack) / gains[lot];
      slack -= gains[lot];
      saved += cost;
    }
    return saved;
  }
}
