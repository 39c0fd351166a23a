/** Amounts in a row that can change, and how far along the row their sum reaches a figure. */
export class RunningSums {
  private readonly width: number;
  private readonly tree: Float64Array;

  constructor(amounts: ArrayLike<number>) {
    this.width = 2 ** Math.ceil(Math.log2(amounts.length + 1));
    this.tree = new Float64Array(2 * this.width);
    this.tree.set(amounts, this.width);
    for (let node = this.width - 1; node > 0; node--) this.addUp(node);
  }

  set(place: number, amount: number): void {
    this.tree[this.width + place] = amount;
    for (let node = (this.width + place) >> 1; node > 0; node >>= 1) this.addUp(node);
  }

  /** The fewest leading amounts, at least one, that add up to `sum`; more than there are if all fall short. */
  reach(sum: number): number {
    let node = 1;
    while (node < this.width) {
      node *= 2;
      if (this.tree[node] < sum) sum -= this.tree[node++];
    }
    return node - this.width + 1;
  }

  /** From the parts, since taking 10²⁴ off a total would lose the small weights in it. */
  private addUp(node: number): void {
    this.tree[node] = this.tree[2 * node] + this.tree[2 * node + 1];
  }
}
