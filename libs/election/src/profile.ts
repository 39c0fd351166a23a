/** Ballots by ranking. A key is the candidates' places, best first, joined by commas. */
export type Rankings = ReadonlyMap<string, number>;

/** Ranked ballots of one weight. They are counted as plain numbers, and only then multiplied by it. */
export interface RankedPile {
  readonly weight: bigint;
  readonly rankings: readonly (readonly number[])[];
  readonly counts: readonly number[];
}

/** The ranked ballots counted so far. It never changes, so what is worked out from one can be kept. */
export type Profile = readonly RankedPile[];

export function rankingKey(ranking: readonly number[]): string {
  return ranking.join();
}

export function rankingOf(key: string): number[] {
  return key.split(',').map(Number);
}

interface Pile {
  readonly places: Map<string, number>;
  readonly rankings: number[][];
  readonly counts: number[];
}

/** Adds ranked ballots up. */
export class ProfileSum {
  private readonly piles = new Map<bigint, Pile>();
  private made: Profile | null = null;

  get profile(): Profile {
    return (this.made ??= [...this.piles].map(([weight, { rankings, counts }]) => ({
      weight,
      rankings: [...rankings],
      counts: [...counts],
    })));
  }

  add(ballots: Rankings, weight: bigint, sign: 1 | -1 = 1): void {
    const pile = this.piles.get(weight) ?? { places: new Map<string, number>(), rankings: [], counts: [] };
    this.piles.set(weight, pile);
    for (const [key, count] of ballots) {
      let place = pile.places.get(key);
      if (place === undefined) pile.places.set(key, (place = pile.rankings.push(rankingOf(key)) - 1));
      pile.counts[place] = (pile.counts[place] ?? 0) + sign * count;
    }
    this.made = null;
  }
}
