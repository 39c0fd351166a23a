import { BoxQueue } from './box-queue';
import { weightToRuleOut } from './distances';
import { orderAgainst, orderFor } from './ratio-order';
import { RunningSums } from './running-sums';
import type { Contest, Revision, Strategy } from './strategy';

/**
 * Salloum, Breuer and Ben-Dov's test of whether `j` wins: inspect a ballot that both the cheapest proof
 * and the cheapest refutation begin with. The refutation takes at least `refutation()` of weight.
 *
 * Together the two prefixes are longer than what is left, so they overlap. Of the refutation's ballots, the one
 * that comes first in the proof's order is therefore in both, and the proof's length is never needed.
 */
export class Sbb implements Strategy {
  private readonly queue: BoxQueue;
  private readonly uncounted: RunningSums;

  constructor(
    private readonly contest: Contest,
    j: number,
    private readonly refutation: () => bigint = () => weightToRuleOut(contest, j),
  ) {
    const ranks = new Int32Array(contest.boxes.length);
    orderFor(contest, j).forEach((box, rank) => (ranks[box] = rank));
    const against = orderAgainst(contest, j);
    this.queue = new BoxQueue(contest, against, (box) => ranks[box]);
    const weights = new Float64Array(against.length);
    for (let box = 0; box < contest.boxes.length; box++) {
      const weight = this.weightIn(box);
      if (weight > 0) weights[this.queue.placeOf(box)] = weight;
    }
    this.uncounted = new RunningSums(weights);
  }

  next(site: string): number | null {
    const prefix = this.uncounted.reach(Number(this.refutation()));
    return this.queue.firstAmong(site, prefix) ?? this.queue.first(site);
  }

  sent(box: number): void {
    this.queue.refresh(box);
  }

  counted(box: number): void {
    this.queue.refresh(box);
    this.uncounted.set(this.queue.placeOf(box), this.weightIn(box));
  }

  revised(revisions: readonly Revision[]): void {
    for (const { box } of revisions) if (this.queue.placeOf(box) >= 0) this.counted(box);
  }

  /** Ballots in flight keep their place, so that further stations get the rest of the overlap. */
  private weightIn(box: number): number {
    return (this.contest.open(box) + this.contest.flying(box)) * Number(this.contest.boxes[box].weight);
  }
}
