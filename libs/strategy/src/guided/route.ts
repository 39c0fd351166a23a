import { column } from './column';
import { gainsOf, type Condition } from './conditions';
import { rising } from './ranking';
import type { Lots, Survey } from './survey';

const BLENDS_TRIED = 6;
/** After the first lot that does not fit, this many more are tried in the room that is left. */
const FILLERS_TRIED = 128;
/** A lot is large if it costs this share of all that are skipped. */
const LARGE = 0.05;

type Column = readonly number[];

/** Lots that a proof leaves shut: the first `leading` of a route, and `others`. It saves `jobs` and `cost`. */
export interface Skip {
  readonly leading: number;
  readonly others: readonly number[];
  readonly jobs: number;
  readonly cost: number;
}

function runningSums(values: Column, order: readonly number[]): Column {
  const sums = column(order.length + 1);
  for (let place = 0; place < order.length; place++) sums[place + 1] = sums[place] + values[order[place]];
  return sums;
}

/** The last place, up to `high`, whose sum is within `room`. */
function lastWithin(sums: Column, room: number, high: number): number {
  let low = 0;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sums[middle] <= room) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The cheapest way to prove one outcome, seen from the other end: which lots it can leave shut. */
export class Route {
  /** Lots, those that gain least for their cost first. */
  readonly order: readonly number[];
  private readonly lots: Lots;
  /** By condition and lot. */
  private readonly gains: readonly Column[];
  private readonly sums: { gains: Column[]; costs: Column; jobs: Column };

  /** `slacks` is the gain that each condition is expected to have to spare. */
  constructor(survey: Survey, conditions: readonly Condition[], slacks: readonly number[]) {
    this.lots = survey.lots;
    this.gains = conditions.map((condition) => gainsOf(condition, survey));
    this.order = this.bestOrder(slacks);
    const along = (values: Column): Column => runningSums(values, this.order);
    this.sums = { gains: this.gains.map(along), costs: along(this.lots.costs), jobs: along(this.lots.jobs) };
  }

  /** What can stay shut when the conditions have `slacks` to spare. */
  skip(slacks: readonly number[]): Skip {
    const plain = this.fill(slacks, []);
    const misfit = this.order[plain.leading];
    if (misfit === undefined || this.lots.jobs[misfit] > 1) return plain;
    // A large lot that just fails to fit may be worth more than the small ones that took its room.
    if (this.lots.costs[misfit] < LARGE * plain.cost) return plain;
    const room = slacks.map((slack, k) => slack - this.gains[k][misfit]);
    const other = room.every((left) => left >= 0) ? this.fill(room, [misfit], plain.leading) : plain;
    return other.cost > plain.cost ? other : plain;
  }

  /** Skips `others`, then as many leading lots as fit, up to `most`, then whatever else does. */
  private fill(slacks: readonly number[], others: number[], most = this.order.length): Skip {
    const { gains, order, sums, lots } = this;
    const forced = others.length > 0 ? others[0] : -1;
    let leading = most;
    for (let k = 0; k < gains.length; k++) leading = lastWithin(sums.gains[k], slacks[k], leading);
    const room = slacks.map((slack, k) => slack - sums.gains[k][leading]);
    let jobs = sums.jobs[leading] + others.length;
    let cost = sums.costs[leading] + (forced < 0 ? 0 : lots.costs[forced]);
    const end = Math.min(order.length, leading + FILLERS_TRIED);
    for (let place = leading; place < end; place++) {
      const lot = order[place];
      let fitting = lot === forced ? 0 : lots.jobs[lot];
      for (let k = 0; fitting > 0 && k < gains.length; k++) {
        if (gains[k][lot] <= room[k]) continue;
        fitting = Math.min(fitting, Math.floor((lots.jobs[lot] * room[k]) / gains[k][lot]));
      }
      if (!(fitting > 0)) continue;
      const part = fitting / lots.jobs[lot];
      if (part === 1) others.push(lot);
      for (let k = 0; k < gains.length; k++) room[k] -= part * gains[k][lot];
      jobs += fitting;
      cost += part * lots.costs[lot];
    }
    return { leading, others, jobs, cost };
  }

  /** Where several conditions bind, each try gives more say to the one that ran out first in the last. */
  private bestOrder(slacks: readonly number[]): number[] {
    const { costs } = this.lots;
    const blend = column(costs.length);
    const tightest = slacks.indexOf(Math.min(...slacks));
    let best = { order: [] as number[], cost: -1 };
    for (let tries = 0, binding = tightest; tries < BLENDS_TRIED; tries++) {
      const gains = this.gains[binding];
      for (let lot = 0; lot < costs.length; lot++)
        blend[lot] += costs[lot] > 0 ? gains[lot] / costs[lot] : Infinity;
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
    const [gains, { costs }] = [this.gains[condition], this.lots];
    let saved = 0;
    for (let place = 0; place < order.length; place++) {
      const lot = order[place];
      if (gains[lot] > slack) return saved + (costs[lot] * slack) / gains[lot];
      slack -= gains[lot];
      saved += costs[lot];
    }
    return saved;
  }
}
