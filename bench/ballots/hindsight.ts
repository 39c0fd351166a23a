import {
  certify,
  inequalities,
  ownRace,
  ruleOf,
  type BoxContents,
  type District,
  type Election,
  type PastElection,
  type Term,
} from '#election';
import { cheapestCover, type Option } from './cover';

/** Only so many of the tightest inequalities, or of the strongest parties, are heeded. That can only lower a bound. */
const HEEDED = 5;

/** An inequality, with what each box gains towards it. */
interface Need {
  readonly need: number;
  readonly gains: readonly number[];
  readonly slack: number;
  readonly terms: readonly Term[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** A district as someone sees it who knows every box. Each ballot has one vote of weight 1, and one wins all seats. */
class KnownDistrict {
  readonly party: string | null;
  /** The fewest ballots that prove its outcome. */
  readonly toProve: number;
  /** Every inequality that holds in the end. */
  private readonly truths: readonly Need[];
  private readonly alone = new Map<Need, number>();

  constructor(
    private readonly election: Election,
    readonly district: District,
    contents: readonly BoxContents[],
  ) {
    const { candidates, boxes } = district;
    const race = ownRace(election, district);
    const ballots = sum(boxes.map((box) => box.ballots));
    const finals = candidates.map((_, j) => sum(contents.map(({ votes }) => votes[j])));
    const verdict = certify(race, {
      tally: finals.map(BigInt),
      spoiled: BigInt(ballots - sum(finals)),
      left: 0n,
    });
    this.party = verdict.kind === 'won' ? candidates[verdict.winner].party : null;

    const start = { tally: finals.map(() => 0n), spoiled: 0n, left: BigInt(ballots) };
    const front = [...finals.keys()];
    const [ifValid, ifSpoiled] = [1, 0].map((validity) =>
      inequalities(race, start, { finals, front, validity }),
    );
    const outcomes = ifValid.map((proviso, outcome) =>
      proviso.map(({ need, flat, terms }, at): Need => {
        const gains = contents.map(({ votes, blank, invalid }) => {
          const bySpoiled = (blank + invalid) * ifSpoiled[outcome][at].flat;
          return flat * sum(votes) + bySpoiled + sum(terms.map(([j, gain]) => gain * votes[j]));
        });
        return { need, gains, terms, slack: sum(gains) - need };
      }),
    );
    this.truths = outcomes.flat().filter(({ slack }) => slack >= 0);
    const proof = outcomes.find((needs) => needs.every(({ slack }) => slack >= 0));
    this.toProve = proof ? this.cheapest(proof) : ballots;
  }

  stands(party: string): boolean {
    return this.district.candidates.some((it) => it.party === party);
  }

  /** The fewest ballots that show that none of `parties` can have the seats; `null` if one can to the end. */
  toRuleOut(parties: readonly string[]): number | null {
    const standing = parties.filter((party) => this.stands(party));
    if (standing.length === 0) return 0;
    if (this.party === null || standing.includes(this.party)) return null;
    // Where it takes a share to win, everybody may be in a run-off until somebody has that.
    if (ruleOf(this.election).bars) return this.toProve;
    let ways: Need[][] = [[]];
    for (const party of standing) {
      const j = this.district.candidates.findIndex((it) => it.party === party);
      const against = this.truths.filter(({ terms }) => terms.some(([k, gain]) => k === j && gain < 0));
      ways = ways.flatMap((way) => against.map((need) => [...way, need]));
    }
    // A way costs at least what its dearest inequality does alone, so most need no search.
    const floors = ways.map((way) => ({
      way,
      floor: Math.max(...way.map((need) => this.cheapestAlone(need))),
    }));
    return floors
      .sort((a, b) => a.floor - b.floor)
      .reduce(
        (least, { way, floor }) => (floor < least ? Math.min(least, this.cheapest(way)) : least),
        Infinity,
      );
  }

  private cheapestAlone(need: Need): number {
    const cost = this.alone.get(need) ?? this.cheapest([need]);
    this.alone.set(need, cost);
    return cost;
  }

  private cheapest(all: readonly Need[]): number {
    const needs = all.toSorted((a, b) => a.slack - b.slack).slice(0, HEEDED);
    const shut = { cost: 0, gains: needs.map(() => 0) };
    return cheapestCover(
      this.district.boxes.map(({ ballots }, box) => [
        shut,
        { cost: ballots, gains: needs.map((it) => it.gains[box]) },
      ]),
      needs.map(({ need }) => need),
    );
  }
}

/** The sets of `parties` that the district can rule out, each unless a larger one costs no more. */
function lossesIn(known: KnownDistrict, parties: readonly string[]): Option[] {
  const sets = parties.reduce<string[][]>((some, party) => some.flatMap((it) => [it, [...it, party]]), [[]]);
  const options = sets.flatMap((set) => {
    const cost = known.toRuleOut(set);
    const gains = parties.map((party) => (set.includes(party) ? known.district.seats : 0));
    return cost === null ? [] : { cost, gains };
  });
  const outdoes = (a: Option, b: Option): boolean =>
    a !== b && a.cost <= b.cost && a.gains.every((gain, k) => gain >= b.gains[k]);
  return options.filter((option) => !options.some((other) => outdoes(other, option)));
}

/** The fewest ballots, in whole boxes, that could prove every district, and the election's outcome. */
export function hindsight(
  election: Election,
  contents: PastElection['contents'],
): { districts: number; readonly national: number } {
  const known = election.districts.map((district, d) => new KnownDistrict(election, district, contents[d]));
  const districts = sum(known.map((it) => it.toProve));
  const seatsOf = (some: readonly KnownDistrict[]): number => sum(some.map((it) => it.district.seats));
  const heldBy = (party: string): KnownDistrict[] => known.filter((it) => it.party === party);
  const majority = Math.floor(seatsOf(known) / 2) + 1;
  const parties = [...new Set(known.flatMap(({ party }) => party ?? []))]
    .sort((a, b) => seatsOf(heldBy(b)) - seatsOf(heldBy(a)))
    .slice(0, HEEDED);
  return {
    districts,
    get national() {
      if (known.length === 1) return districts;
      const held = parties.length > 0 ? heldBy(parties[0]) : [];
      if (seatsOf(held) >= majority) {
        const wins = held.map(({ toProve, district }) => ({ cost: toProve, gains: [district.seats] }));
        return cheapestCover(
          wins.map((win) => [{ cost: 0, gains: [0] }, win]),
          [majority],
        );
      }
      const toLose = parties.map(() => seatsOf(known) - majority + 1);
      return cheapestCover(
        known.map((it) => lossesIn(it, parties)),
        toLose,
      );
    },
  };
}
