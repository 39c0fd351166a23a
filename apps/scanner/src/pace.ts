/**
 * When a station's pages came, in milliseconds. With nobody at the scanner and no end sheet, only that shows where one
 * box ends and the next begins. The time that reading them takes is no pause.
 */
export class Pace {
  /** When the last pages of this scan had been read. */
  private lastAt: number | null = null;
  private longestPause = 0;
  /** The box that was counted just before this scan, and when its last pages had been read. */
  private before: { readonly box: string; readonly lastAt: number } | null = null;
  /** The box before, if this scan began with pages that came sooner after that box than the rest came after them. */
  mixedWith: string | null = null;

  /** The box that pages would be left over from, if there are any before the request. */
  get lastBox(): string | null {
    return this.before?.box ?? null;
  }

  pagesCame(cameAt: number, readAt: number): void {
    if (this.lastAt !== null) {
      const pause = cameAt - this.lastAt;
      this.longestPause = Math.max(this.longestPause, pause);
      if (this.before && pause > this.lastAt - this.before.lastAt) this.mixedWith = this.before.box;
    }
    this.lastAt = readAt;
  }

  quietMs(now: number): number {
    return this.lastAt === null ? 0 : now - this.lastAt;
  }

  /** A slow scanner may have one sheet more to give. */
  isAtRest(now: number): boolean {
    return this.quietMs(now) >= 2 * this.longestPause;
  }

  /** Ends a scan: that of the box `counted`, or one that gave no count. */
  end(counted?: string): void {
    const { lastAt } = this;
    this.before = counted === undefined || lastAt === null ? null : { box: counted, lastAt };
    [this.lastAt, this.longestPause, this.mixedWith] = [null, 0, null];
  }
}
