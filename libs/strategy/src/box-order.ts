import type { Contest } from './strategy';

/** A fixed order of boxes that finds the first available one at a site, without rereading those that are spent. */
export class BoxOrder {
  private readonly lanes = new Map<string, { readonly boxes: number[]; spent: number }>();
  private readonly order: readonly number[];

  constructor(
    private readonly contest: Contest,
    order: Iterable<number>,
  ) {
    this.order = [...order];
    for (const box of this.order) {
      const { site } = contest.boxes[box];
      const lane = this.lanes.get(site);
      if (lane) lane.boxes.push(box);
      else this.lanes.set(site, { boxes: [box], spent: 0 });
    }
  }

  next(site: string): number | null {
    const lane = this.lanes.get(site);
    if (!lane) return null;
    const { boxes } = lane;
    while (lane.spent < boxes.length && this.contest.open(boxes[lane.spent]) === 0) lane.spent++;
    for (let place = lane.spent; place < boxes.length; place++) {
      if (this.contest.available(boxes[place])) return boxes[place];
    }
    return null;
  }

  /** The boxes that still have open ballots. */
  ahead(): number[] {
    return this.order.filter((box) => this.contest.open(box) > 0);
  }
}
