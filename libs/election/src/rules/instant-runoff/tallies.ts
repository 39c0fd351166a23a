import type { Profile, RankedPile } from '../../profile';

/** Sums cells of counts over the piles, each by its weight. */
function weigh(
  profile: Profile,
  size: number,
  count: (pile: RankedPile, cells: Float64Array) => void,
): bigint[] {
  const sums = new Array<bigint>(size).fill(0n);
  const cells = new Float64Array(size);
  for (const pile of profile) {
    count(pile, cells.fill(0));
    for (let cell = 0; cell < size; cell++)
      if (cells[cell] !== 0) sums[cell] += BigInt(cells[cell]) * pile.weight;
  }
  return sums;
}

/** By candidate's place: the weight of the ballots on which they are the first of those standing. */
export function tallyAmong(profile: Profile, standing: readonly number[], candidates: number): bigint[] {
  const stands = new Uint8Array(candidates);
  for (const j of standing) stands[j] = 1;
  return weigh(profile, candidates, ({ rankings, counts }, cells) => {
    for (let at = 0; at < rankings.length; at++) {
      for (const j of rankings[at]) {
        if (stands[j] === 0) continue;
        cells[j] += counts[at];
        break;
      }
    }
  });
}

/** What one more candidate would make of a set's tally. */
export interface Joined {
  /** The newcomer's weight. */
  readonly own: bigint;
  /** In the order of the set. */
  readonly others: readonly bigint[];
}

/** The tally of `set` with each one of `outside` added, all in one pass over the ballots. */
export function talliesWithEach(
  profile: Profile,
  set: readonly number[],
  outside: readonly number[],
  candidates: number,
): Joined[] {
  const [column, row] = [set, outside].map((members) => {
    const places = new Int32Array(candidates).fill(-1);
    members.forEach((j, place) => (places[j] = place));
    return places;
  });
  // Row by newcomer: what it takes from each of the set, and from ballots that rank none. The last row is the set's own.
  const width = set.length + 1;
  const last = outside.length * width;
  const sums = weigh(profile, last + width, ({ rankings, counts }, cells) => {
    for (let at = 0; at < rankings.length; at++) {
      const ranking = rankings[at];
      let first = 0;
      while (first < ranking.length && column[ranking[first]] < 0) first++;
      const holder = first < ranking.length ? column[ranking[first]] : set.length;
      cells[last + holder] += counts[at];
      for (let rank = 0; rank < first; rank++)
        if (row[ranking[rank]] >= 0) cells[row[ranking[rank]] * width + holder] += counts[at];
    }
  });
  return outside.map((_, place) => {
    const taken = sums.slice(place * width, (place + 1) * width);
    return { own: taken.reduce((a, b) => a + b), others: set.map((_, k) => sums[last + k] - taken[k]) };
  });
}
