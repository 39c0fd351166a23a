import type { Profile } from '../../profile';
import type { Race, Standing } from '../../standing';
import type { Expectation } from '../inequality';

/** A candidate's transfers start as everybody's, and those as even, each with the weight of so many ballots. */
const FAITH = 10;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function blend(seen: readonly number[], usual: readonly number[]): number[] {
  const ballots = sum(seen) + FAITH;
  return seen.map((count, place) => (count + FAITH * usual[place]) / ballots);
}

/** By first preference, and place in `set`: the share of ballots that count for that one while just `set` stands. */
export function flowsInto(profile: Profile, set: readonly number[], candidates: number): number[][] {
  const places = new Int32Array(candidates).fill(-1);
  set.forEach((j, place) => (places[j] = place));
  // The last column is for ballots that rank none of the set.
  const row = (value = 0): number[] => new Array<number>(set.length + 1).fill(value);
  const [seen, passedOn] = [Array.from({ length: candidates }, () => row()), row()];
  for (const { rankings, counts } of profile) {
    rankings.forEach((ranking, at) => {
      if (places[ranking[0]] >= 0) return;
      const heir = ranking.find((j) => places[j] >= 0);
      const place = heir === undefined ? set.length : places[heir];
      seen[ranking[0]][place] += counts[at];
      passedOn[place] += counts[at];
    });
  }
  const usual = blend(passedOn, row(1 / (set.length + 1)));
  return seen.map((its, j) => (places[j] < 0 ? blend(its, usual) : row().with(places[j], 1)));
}

/** By candidate: what they are expected to have gained from others by their last round. */
export function transfers(
  { candidates }: Race,
  { rankings = [] }: Standing,
  { finals, front }: Expectation,
): number[] {
  const gained = finals.map(() => 0);
  for (let set = front; set.length > 1;) {
    const flows = flowsInto(rankings, set, candidates.length);
    const votes = set.map((_, place) => sum(finals.map((first, j) => first * flows[j][place])));
    set.forEach((j, place) => (gained[j] = votes[place] - finals[j]));
    set = set.toSpliced(votes.lastIndexOf(Math.min(...votes)), 1);
  }
  return gained;
}
