import type { Contest } from './strategy';

const END = -1;
/** Boxes are far apart in memory, and the processor fetches a handful in the time of one. */
const HANDFUL = 32;

/** One site's places in the order, chained from the first whose box is not spent. */
interface Lane {
  first: number;
  last: number;
}

/** A fixed order of boxes that finds the first available one at a site, without rereading those that are spent. */
export class BoxOrder {
  private readonly order: Int32Array;
  private readonly lanes = new Map<string, Lane>();
  /** By place: the next one in its lane. */
  private readonly following: Int32Array;
  /** Places are dealt to their lanes only as needed, since few orders are used up. */
  private dealt = 0;

  constructor(
    private readonly contest: Contest,
    order: Iterable<number>,
  ) {
    this.order = Int32Array.from(order);
    this.following = new Int32Array(this.order.length).fill(END);
  }

  next(site: string): number | null {
    const { contest, order, following } = this;
    const lane = this.laneAt(site);
    while (lane.first !== END && contest.open(order[lane.first]) === 0) lane.first = following[lane.first];
    for (let place = lane.first; place !== END; place = following[place]) {
      if (contest.available(order[place])) return order[place];
    }
    while (this.dealt < order.length) {
      const handful: string[] = [];
      const end = Math.min(order.length, this.dealt + HANDFUL);
      for (let place = this.dealt; place < end; place++) handful.push(contest.boxes[order[place]].site);
      let found: number | null = null;
      for (const itsSite of handful) {
        const box = order[this.dealt];
        this.deal(this.laneAt(itsSite));
        if (found === null && itsSite === site && contest.available(box)) found = box;
      }
      if (found !== null) return found;
    }
    return null;
  }

  /** The order stands, and spent boxes drop out when they are met. */
  revised(): void {}

  /** The boxes that still have open ballots. */
  ahead(): number[] {
    return [...this.order].filter((box) => this.contest.open(box) > 0);
  }

  private deal(lane: Lane): void {
    const place = this.dealt++;
    if (lane.first === END) lane.first = place;
    else this.following[lane.last] = place;
    lane.last = place;
  }

  private laneAt(site: string): Lane {
    let lane = this.lanes.get(site);
    if (!lane) this.lanes.set(site, (lane = { first: END, last: END }));
    return lane;
  }
}
