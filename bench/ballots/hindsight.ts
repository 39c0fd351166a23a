import {
  certify,
  weightToPass,
  type BoxContents,
  type District,
  type Election,
  type PastElection,
} from '#election';

interface Item {
  readonly cost: number;
  readonly gain: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The least cost of gaining `need` if items could be split; all of it if they fall short. */
function cover(items: readonly Item[], need: number): number {
  let paid = 0;
  const useful = items.filter(({ gain }) => gain > 0).sort((a, b) => a.cost / a.gain - b.cost / b.gain);
  for (const { cost, gain } of useful) {
    if (gain >= need) return paid + (cost * Math.max(0, need)) / gain;
    [paid, need] = [paid + cost, need - gain];
  }
  return paid;
}

/** A district as someone sees it who knows every box. Its ballots all weigh 1. */
class KnownDistrict {
  readonly winner: number | null;
  private readonly ballots: number;

  constructor(
    private readonly election: Election,
    readonly district: District,
    private readonly contents: readonly BoxContents[],
  ) {
    const { candidates, boxes } = district;
    this.ballots = sum(boxes.map((box) => box.ballots));
    const tally = candidates.map((_, j) => sum(contents.map(({ votes }) => votes[j])));
    const standing = { tally: tally.map(BigInt), spoiled: BigInt(this.ballots - sum(tally)), left: 0n };
    const verdict = certify({ ...election, candidates }, standing);
    this.winner = verdict.kind === 'won' ? verdict.winner : null;
  }

  get party(): string | null {
    return this.winner === null ? null : this.district.candidates[this.winner].party;
  }

  /** The fewest ballots that prove its outcome: what the hardest inequality of the certificate takes. */
  toProve(): number {
    const { winner, ballots } = this;
    const everyone = [...this.district.candidates.keys()];
    if (this.election.rule === 'plurality') {
      if (winner === null) return ballots;
      return Math.max(0, ...everyone.filter((j) => j !== winner).map((j) => this.toBeat(winner, j)));
    }
    if (winner !== null)
      return this.cheapest((box) => box.votes[winner] + this.relief(winner, box), this.bar(winner) - 1);
    return Math.max(
      ...everyone.map((j) =>
        this.cheapest((box, size) => size - box.votes[j] - this.relief(j, box), ballots - this.bar(j)),
      ),
    );
  }

  /** The fewest ballots that show that `party` can't have the seats; `null` if it can to the end. */
  toRuleOut(party: string): number | null {
    if (this.winner === null || this.party === party) return null;
    const j = this.district.candidates.findIndex((it) => it.party === party);
    if (j < 0) return 0;
    if (this.election.rule === 'majority') return this.toProve();
    const final = (k: number): number => sum(this.contents.map(({ votes }) => votes[k]));
    const ahead = [...this.district.candidates.keys()].filter((k) => final(k) > final(j));
    return Math.min(...ahead.map((k) => this.toBeat(k, j)));
  }

  private toBeat(a: number, b: number): number {
    return this.cheapest(({ votes }, size) => size + votes[a] - votes[b], this.ballots + 1);
  }

  private bar(j: number): number {
    return Number(weightToPass(this.district.candidates[j].threshold, BigInt(this.ballots)));
  }

  /** By how much the box's spoiled ballots lower a candidate's bar. */
  private relief(j: number, { blank, invalid }: BoxContents): number {
    const { numerator, denominator } = this.district.candidates[j].threshold;
    return this.election.base === 'valid' ? ((blank + invalid) * numerator) / denominator : 0;
  }

  private cheapest(gainOf: (box: BoxContents, ballots: number) => number, need: number): number {
    const { boxes } = this.district;
    if (boxes.length === 1) return this.ballots;
    return cover(
      boxes.map(({ ballots }, box) => ({ cost: ballots, gain: gainOf(this.contents[box], ballots) })),
      need,
    );
  }
}

/** The fewest ballots that could prove every district, and the election's outcome. No strategy counts fewer. */
export function hindsight(
  election: Election,
  contents: PastElection['contents'],
): { districts: number; national: number } {
  const known = election.districts.map((district, d) => new KnownDistrict(election, district, contents[d]));
  const districts = sum(known.map((it) => it.toProve()));
  if (known.length === 1) return { districts, national: districts };
  const seatsOf = (some: readonly KnownDistrict[]): number => sum(some.map((it) => it.district.seats));
  const majority = Math.floor(seatsOf(known) / 2) + 1;
  const parties = new Set(known.flatMap(({ party }) => party ?? []));
  const bounds = [...parties].map((party) => {
    const held = known.filter((it) => it.party === party);
    if (seatsOf(held) >= majority) {
      return cover(
        held.map((it) => ({ cost: it.toProve(), gain: it.district.seats })),
        majority,
      );
    }
    const losses = known.flatMap((it) => {
      const cost = it.toRuleOut(party);
      return cost === null ? [] : { cost, gain: it.district.seats };
    });
    return cover(losses, seatsOf(known) - majority + 1);
  });
  return { districts, national: Math.max(0, ...bounds) };
}
