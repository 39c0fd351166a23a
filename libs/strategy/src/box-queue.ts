import type { Contest } from './strategy';

const NONE = -1;

/** One site's boxes. Each node of `tree` holds the place, in the order, of the best available box below it. */
interface Lane {
  readonly places: Int32Array;
  readonly tree: Int32Array;
}

/**
 * Finds the available box with the least key at a site, in time logarithmic in the boxes.
 * A tie goes to the one that comes first in `order`.
 */
export class BoxQueue {
  private readonly lanes = new Map<string, Lane>();
  private readonly keys: Float64Array;
  private readonly places: Int32Array;
  /** By place: which leaf of its lane it is. */
  private readonly leaves: Int32Array;

  constructor(
    private readonly contest: Contest,
    private readonly order: ArrayLike<number>,
    private readonly keyOf: (box: number) => number,
  ) {
    this.keys = new Float64Array(order.length);
    this.leaves = new Int32Array(order.length);
    this.places = new Int32Array(contest.boxes.length).fill(NONE);
    for (let place = 0; place < order.length; place++) this.places[order[place]] = place;
    // The boxes are read in their own order, which is much kinder to the processor's cache.
    const sites = new Map<string, { readonly index: number; size: number }>();
    const siteAt = new Int32Array(order.length);
    contest.boxes.forEach((_, box) => {
      const place = this.places[box];
      if (place === NONE) return;
      const name = contest.boxes[box].site;
      let site = sites.get(name);
      if (!site) sites.set(name, (site = { index: sites.size, size: 0 }));
      site.size++;
      siteAt[place] = site.index;
      this.keys[place] = keyOf(box);
    });
    for (const [name, { size }] of sites) {
      this.lanes.set(name, { places: new Int32Array(size), tree: new Int32Array(2 * size) });
    }
    const lanes = [...this.lanes.values()];
    const filled = new Int32Array(lanes.length);
    siteAt.forEach((site, place) => (lanes[site].places[(this.leaves[place] = filled[site]++)] = place));
    for (const { places, tree } of lanes) {
      places.forEach((place, leaf) => (tree[places.length + leaf] = this.ifAvailable(place)));
      for (let node = places.length - 1; node > 0; node--)
        tree[node] = this.better(tree[2 * node], tree[2 * node + 1]);
    }
  }

  /** Where the box stands in `order`. */
  placeOf(box: number): number {
    return this.places[box];
  }

  /** Call it whenever the box's key or availability may have changed. */
  refresh(box: number): void {
    const place = this.places[box];
    const lane = this.lanes.get(this.contest.boxes[box].site);
    if (place === NONE || !lane) return;
    const { tree, places } = lane;
    this.keys[place] = this.keyOf(box);
    let node = places.length + this.leaves[place];
    tree[node] = this.ifAvailable(place);
    while ((node >>= 1) > 0) {
      const best = this.better(tree[2 * node], tree[2 * node + 1]);
      if (best === tree[node] && best !== place) return;
      tree[node] = best;
    }
  }

  first(site: string): number | null {
    return this.boxAt(this.lanes.get(site)?.tree[1] ?? NONE);
  }

  /** The same, among the first `count` boxes of `order`. */
  firstAmong(site: string, count: number): number | null {
    const lane = this.lanes.get(site);
    if (!lane) return null;
    const { tree, places } = lane;
    let end = 0;
    for (let beyond = places.length; end < beyond;) {
      const middle = (end + beyond) >> 1;
      if (places[middle] < count) end = middle + 1;
      else beyond = middle;
    }
    let best = NONE;
    for (let low = places.length, high = low + end; low < high; low >>= 1, high >>= 1) {
      if (low & 1) best = this.better(best, tree[low++]);
      if (high & 1) best = this.better(best, tree[--high]);
    }
    return this.boxAt(best);
  }

  /** Visits the site's available boxes with a key of at most `bound`, the least first. A visit gives a new bound. */
  scan(site: string, bound: number, visit: (box: number) => number): void {
    const lane = this.lanes.get(site);
    if (!lane) return;
    const { tree, places } = lane;
    const pending = [1];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const place = tree[node];
      if (place === NONE || this.keys[place] > bound) continue;
      if (node >= places.length) bound = visit(this.order[place]);
      else if (tree[2 * node] === place) pending.push(2 * node + 1, 2 * node);
      else pending.push(2 * node, 2 * node + 1);
    }
  }

  private boxAt(place: number): number | null {
    return place === NONE ? null : this.order[place];
  }

  private ifAvailable(place: number): number {
    return this.contest.available(this.order[place]) ? place : NONE;
  }

  private better(a: number, b: number): number {
    if (a === NONE) return b;
    if (b === NONE) return a;
    return this.keys[a] < this.keys[b] || (this.keys[a] === this.keys[b] && a < b) ? a : b;
  }
}
