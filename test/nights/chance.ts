/** Seeded chance, so that a night's number is all that it takes to play it again. */
export class Chance {
  constructor(private state: number) {}

  /** From 0 up to 1: a counter, with its bits mixed. */
  private next() {
    let bits = (this.state = (Math.imul(this.state, 747796405) + 2891336453) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  oneIn = (times: number) => this.next() * times < 1;
  between = (least: number, most: number) => least + Math.floor(this.next() * (most - least + 1));
  pick = <T>(items: readonly T[]) => items[this.between(0, items.length - 1)];

  /** Some of them, and at least one. */
  some<T>(items: readonly T[]) {
    const sure = this.between(0, items.length - 1);
    return items.filter((_, place) => place === sure || this.oneIn(2));
  }
}
