import { BoxQueue } from './box-queue';
import type { Contest, Revision, Strategy } from './strategy';

/**
 * For each candidate, the part of the distance to the goal that one vote for them removes: a ratio, as the
 * distance itself can overflow. `ballotsIn` gives the number of ballots that it takes to cover a weight.
 */
export type Gains = (ballotsIn: (weight: bigint) => number) => number[];

/** What is taken off a product of two distances when the parts `u` and `v` are taken off its factors. */
export function gainOfProduct(u: number, v: number): number {
  return u + v - u * v;
}

/** A residual this close to nothing is rounding. */
const TIGHT = 1e-12;

/** What has been taken off one site's residuals. */
interface Dual {
  /** By candidate: the sum of `y · gain`. A ballot has lost its prior's share of each. */
  readonly paid: Float64Array;
  /** The sum of `y · largest gain`. No residual falls faster than this rises. */
  clock: number;
}

/**
 * Adaptive Dual Greedy (Deshpande, Hellerstein and Kletenik): inspect the ballot with the least
 * `y = residual / expected gain`, and take `y · expected gain` off every residual.
 *
 * Residuals are worked out only on demand: a box sleeps until the clock shows that its own might be used up.
 * A heavier ballot counts as so many of the lightest, and each site keeps its own residuals.
 */
export class DualGreedy implements Strategy {
  private readonly unit: bigint;
  /** By box: the cost of one `unit` of weight, and the clock at which it wakes (`-Infinity` once it is paid off). */
  private readonly prices: Float64Array;
  private readonly alarms: Float64Array;
  private readonly duals = new Map<string, Dual>();
  private readonly queue: BoxQueue;

  constructor(
    private readonly contest: Contest,
    private readonly gainsOf: Gains,
  ) {
    const { boxes } = contest;
    const open = [...boxes.keys()].filter((box) => contest.open(box) > 0);
    const weights = open.map((box) => boxes[box].weight).filter((weight) => weight > 0n);
    this.unit = weights.reduce((least, weight) => (weight < least ? weight : least), weights[0] ?? 1n);
    this.prices = Float64Array.from(boxes, ({ cost, weight }) =>
      weight === 0n ? Infinity : cost / (Number(weight) / Number(this.unit)),
    );
    this.alarms = this.prices.map((price) => price || -Infinity);
    this.queue = new BoxQueue(contest, open, (box) => this.alarms[box]);
  }

  next(site: string): number | null {
    const first = this.queue.first(site);
    if (first === null || !Number.isFinite(this.alarms[first])) return first;
    const dual = this.dualAt(site);
    const gains = this.gains();
    const fastest = Math.max(...gains);
    let [best, least] = [first, Infinity];
    this.queue.scan(site, Infinity, (box) => {
      const y = this.residual(box, dual) / this.expected(box, gains);
      if (y < least || (y === least && box < best)) [best, least] = [box, y];
      return (dual.clock + least * fastest) * (1 + TIGHT);
    });
    return best;
  }

  sent(box: number): void {
    if (Number.isFinite(this.alarms[box])) this.payOff(box);
    this.queue.refresh(box);
  }

  counted(box: number): void {
    this.queue.refresh(box);
  }

  revised(revisions: readonly Revision[]): void {
    for (const { box } of revisions) this.queue.refresh(box);
  }

  /** The box's other ballots have the same residual, so they all follow at `y = 0`. */
  private payOff(box: number): void {
    const { site } = this.contest.boxes[box];
    const dual = this.dualAt(site);
    const gains = this.gains();
    const y = this.residual(box, dual) / this.expected(box, gains);
    gains.forEach((gain, j) => (dual.paid[j] += y * gain));
    dual.clock += y * Math.max(...gains);
    this.alarms[box] = -Infinity;
    this.queue.refresh(box);
    const now = dual.clock * (1 + TIGHT);
    const woken: number[] = [];
    this.queue.scan(site, now, (other) => {
      if (this.alarms[other] > -Infinity) woken.push(other);
      return now;
    });
    for (const other of woken) {
      const residual = this.residual(other, dual);
      this.alarms[other] = residual > TIGHT * this.prices[other] ? dual.clock + residual : -Infinity;
      this.queue.refresh(other);
    }
  }

  private gains(): number[] {
    return this.gainsOf((distance) => Number((distance + this.unit - 1n) / this.unit));
  }

  private residual(box: number, { paid }: Dual): number {
    return Math.max(0, this.prices[box] - this.expected(box, paid));
  }

  private expected(box: number, byCandidate: ArrayLike<number>): number {
    const { prior } = this.contest.boxes[box];
    let sum = 0;
    for (let j = 0; j < prior.length; j++) sum += prior[j] * byCandidate[j];
    return sum;
  }

  private dualAt(site: string): Dual {
    const dual = this.duals.get(site) ?? { paid: new Float64Array(this.contest.candidates.length), clock: 0 };
    this.duals.set(site, dual);
    return dual;
  }
}
