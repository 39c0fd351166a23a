import { BoxQueue } from './box-queue';
import { jobOf } from './job-results';
import type { Chooser } from './phases';
import { orderAgainst, orderFor } from './ratio-order';
import type { Contest, Revision } from './strategy';

/**
 * Merges the orders for and against each of `candidates`, always advancing the one that has spent least.
 *
 * An order pays for a ballot even if another has placed it, so no order's spending depends on the others. A job's
 * turn is thus the least that any order has spent on finishing it, and the merged list is never written out.
 */
export class RoundRobin implements Chooser {
  /** By box: the least that an order has spent on reaching it, and its open ballots when the round began. */
  private readonly reached: Float64Array;
  private readonly ballots: Float64Array;
  private readonly boxes: readonly number[];
  private readonly queue: BoxQueue;

  constructor(
    private readonly contest: Contest,
    candidates: readonly number[],
  ) {
    const orders = candidates.flatMap((j) => [orderFor(contest, j), orderAgainst(contest, j)]);
    this.ballots = Float64Array.from(contest.boxes, (_, box) => contest.open(box));
    this.reached = new Float64Array(contest.boxes.length).fill(Infinity);
    const placedBy = new Int8Array(contest.boxes.length);
    orders.forEach((order, index) => {
      let spent = 0;
      for (const box of order) {
        if (spent < this.reached[box]) [this.reached[box], placedBy[box]] = [spent, index];
        spent += contest.boxes[box].cost * this.ballots[box];
      }
    });
    this.boxes = orders.flatMap((order, index) => [...order].filter((box) => placedBy[box] === index));
    this.queue = new BoxQueue(contest, this.boxes, (box) => this.turn(box, contest.open(box)));
  }

  next(site: string): number | null {
    return this.queue.first(site);
  }

  sent(box: number): void {
    this.queue.refresh(box);
  }

  counted(box: number): void {
    this.queue.refresh(box);
  }

  revised(revisions: readonly Revision[]): void {
    for (const { box } of revisions) this.queue.refresh(box);
  }

  ahead(): number[] {
    const firstTurn = (box: number): number => this.turn(box, this.ballots[box]);
    return this.boxes.filter((box) => this.contest.open(box) > 0).sort((a, b) => firstTurn(a) - firstTurn(b));
  }

  /** When the job is due that leaves a box with `open` ballots. */
  private turn(box: number, open: number): number {
    const done = this.ballots[box] - open + jobOf(this.contest, open);
    return this.reached[box] + this.contest.boxes[box].cost * done;
  }
}
