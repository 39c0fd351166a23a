import type { Candidate } from '#election';

/** Weight moved from a pool to names, by candidate's place. */
export interface Split {
  readonly pool: number;
  readonly shares: readonly (readonly [candidate: number, weight: bigint])[];
}

/** What is known of the votes in a contest's pools. */
export class Pools {
  /** The pools' places among the candidates. */
  readonly places: readonly number[];
  /** Pools whose split has lapsed, and has not been made again. */
  readonly lapsed = new Set<number>();
  /** How many splits have been made. Each rests on all pooled votes that were counted before it. */
  made = 0;
  private standing: (Split & { readonly number: number })[] = [];
  /** By pool: the names that were ever split from it. */
  private readonly heirs = new Map<number, Set<number>>();
  /** Pooled weight by candidate's place, by how many candidates were listed when it was counted. */
  private readonly byKnown = new Map<number, bigint[]>();
  private readonly listed: number;

  constructor(candidates: readonly Candidate[]) {
    this.places = [...candidates.keys()].filter((j) => candidates[j].pool);
    this.listed = candidates.length;
  }

  holdAny(votes: readonly number[]): boolean {
    return this.places.some((pool) => votes[pool] > 0);
  }

  book(votes: readonly number[], known: number, weight: bigint): void {
    for (const pool of this.places) {
      const sums = this.byKnown.get(known) ?? [];
      sums[pool] = (sums[pool] ?? 0n) + BigInt(votes[pool] ?? 0) * weight;
      this.byKnown.set(known, sums);
    }
  }

  /** Notes that the pool has held votes for these names. That stays true when the split lapses. */
  name({ pool, shares }: Split): void {
    this.heirs.set(pool, new Set([...(this.heirs.get(pool) ?? []), ...shares.map(([j]) => j)]));
  }

  split(split: Split, tally: bigint[]): void {
    this.name(split);
    this.lapsed.delete(split.pool);
    this.standing.push({ ...split, number: this.made++ });
    move(tally, split, 1n);
  }

  /** Undoes the splits from that number on. */
  lapse(from: number, tally: bigint[]): void {
    for (const split of this.standing.filter(({ number }) => number >= from)) {
      move(tally, split, -1n);
      this.lapsed.add(split.pool);
    }
    this.standing = this.standing.filter(({ number }) => number < from);
  }

  /** What a pool may hold for a candidate: all that is in it if the name was split from it, else what came before the name. */
  mayHold(pool: number, candidate: number, tally: readonly bigint[]): bigint {
    if (pool === candidate) return 0n;
    if (this.isHeir(pool, candidate)) return tally[pool];
    let before = 0n;
    for (const [known, sums] of this.byKnown) if (known <= candidate) before += sums[pool];
    return before < tally[pool] ? before : tally[pool];
  }

  /** By candidate, over all pools; `undefined` as long as no name is in question. */
  pooled(tally: readonly bigint[]): bigint[] | undefined {
    if (this.places.length === 0 || (this.heirs.size === 0 && tally.length === this.listed)) return undefined;
    return tally.map((_, j) => this.places.reduce((sum, pool) => sum + this.mayHold(pool, j, tally), 0n));
  }

  /** A pool that took over part of another is as little known as that one. */
  private isHeir(pool: number, candidate: number): boolean {
    const sources = new Set([pool]);
    for (const source of sources) {
      if (this.heirs.get(source)?.has(candidate)) return true;
      const isAddedSince = candidate >= this.listed;
      if (source !== pool && isAddedSince) return true;
      for (const [other, heirs] of this.heirs) if (heirs.has(source)) sources.add(other);
    }
    return false;
  }
}

function move(tally: bigint[], { pool, shares }: Split, sign: bigint): void {
  for (const [j, weight] of shares) {
    tally[j] += sign * weight;
    tally[pool] -= sign * weight;
  }
}
