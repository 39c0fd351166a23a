import type { Profile } from '../../profile';
import { talliesWithEach, tallyAmong, type Joined } from './tallies';

/**
 * The most sets of candidates that one search visits; then the contest counts as open. Logs are verified by this
 * search, so it and its order are part of the format.
 */
const MOST_SETS = 400;

/** What has been worked out from a profile. None of it depends on `left`. */
class Workings {
  private readonly tallies = new Map<string, bigint[]>();
  private readonly joins = new Map<string, Joined[]>();

  constructor(
    private readonly profile: Profile,
    readonly candidates: number,
  ) {}

  tally(set: readonly number[]): bigint[] {
    const known = this.tallies.get(set.join()) ?? tallyAmong(this.profile, set, this.candidates);
    this.tallies.set(set.join(), known);
    return known;
  }

  joined(set: readonly number[], outside: readonly number[]): Joined[] {
    const key = `${set.join()}+${outside.join()}`;
    const known = this.joins.get(key) ?? talliesWithEach(this.profile, set, outside, this.candidates);
    this.joins.set(key, known);
    return known;
  }
}

const workings = new WeakMap<Profile, Workings>();

/** Who could be the last one standing, if the uncounted ballots were all as they would need them. */
export class Search {
  /** Those who are not surely out before all the others, the strongest first. */
  readonly field: readonly number[];
  private readonly known: Workings;
  private readonly visited = new Set<string>();
  private readonly outlasted = new Map<number, Set<number>>();

  constructor(
    profile: Profile,
    candidates: number,
    private readonly left: bigint,
  ) {
    const kept = workings.get(profile);
    this.known = kept?.candidates === candidates ? kept : new Workings(profile, candidates);
    workings.set(profile, this.known);
    this.field = this.narrow([...Array(candidates).keys()]);
  }

  /** Those of the field whom nobody always outlasts: quick, and it leaves out no possible winner. */
  hopefuls(): number[] {
    const beaten = new Set<number>();
    const first = this.known.tally(this.field);
    for (const k of this.field) if (first[k] > this.left) for (const c of this.outlastedBy(k)) beaten.add(c);
    return this.field.filter((j) => !beaten.has(j));
  }

  /** Up to `enough` possible winners. With ballots left, one for whom the search gives up counts as possible. */
  winners(enough = Infinity): number[] {
    const found: number[] = [];
    const hopefuls = this.hopefuls();
    if (hopefuls.length === 1) return hopefuls;
    for (const j of hopefuls) {
      // With nothing left, giving up could make a tie of a win. Once it is a tie, it only widens the lot.
      const most = this.left === 0n && found.length < 2 ? Infinity : this.visited.size + MOST_SETS;
      if (this.canLeadTo([j], most) && found.push(j) >= enough) break;
    }
    return found;
  }

  /** The weakest go out first, in whatever order, if together and with all that is left they trail the next. */
  private narrow(standing: readonly number[]): readonly number[] {
    const tally = this.known.tally(standing);
    const ranked = standing.toSorted((a, b) =>
      tally[a] === tally[b] ? a - b : tally[a] < tally[b] ? 1 : -1,
    );
    let [kept, below] = [ranked.length, this.left];
    for (let place = ranked.length - 1; place > 0; place--) {
      below += tally[ranked[place]];
      if (below < tally[ranked[place - 1]]) kept = place;
    }
    return kept === ranked.length ? ranked : this.narrow(ranked.slice(0, kept));
  }

  /** k always outlasts c if its votes in the whole field exceed all that c can get while k stands. */
  private outlastedBy(k: number): Set<number> {
    let known = this.outlasted.get(k);
    if (known) return known;
    const others = this.field.filter((j) => j !== k);
    const first = this.known.tally(this.field)[k];
    const against = first > this.left ? this.known.joined([k], others) : [];
    known = new Set(
      others.filter((_, place) => place < against.length && first > against[place].own + this.left),
    );
    this.outlasted.set(k, known);
    return known;
  }

  /** Whether some order of elimination leaves just this set standing. It works back, one round at a time. */
  private canLeadTo(set: readonly number[], most: number): boolean {
    const outside = this.field.filter((j) => !set.includes(j));
    if (outside.length === 0 || this.visited.size >= most) return true;
    if (this.visited.has(set.join())) return false;
    const joined = this.known.joined(set, outside);
    const isPossible = outside.some((c, place) => {
      // c goes out only if `left` lifts everybody who trails it to its level.
      const { own, others } = joined[place];
      if (others.reduce((lack, votes) => (votes < own ? lack + own - votes : lack), 0n) > this.left)
        return false;
      if (outside.some((k) => k !== c && this.outlastedBy(k).has(c))) return false;
      return this.canLeadTo(
        this.field.filter((j) => j === c || set.includes(j)),
        most,
      );
    });
    if (!isPossible) this.visited.add(set.join());
    return isPossible;
  }
}
