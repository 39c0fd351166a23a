import { ProfileSum, ruleOf, type Race, type Standing } from '#election';
import type { Marks } from './marks';

/** A contest's counted ballots, in weight. */
export class VoteSums {
  readonly tally: bigint[];
  blank = 0n;
  invalid = 0n;
  private valid: bigint | undefined;
  private readonly rankings: ProfileSum | undefined;

  constructor(race: Race) {
    const { form } = ruleOf(race);
    this.tally = race.candidates.map(() => 0n);
    this.valid = form === 'marks' ? 0n : undefined;
    this.rankings = form === 'ranking' ? new ProfileSum() : undefined;
  }

  standing(left: bigint, pooled: Standing['pooled'], unlisted: boolean): Standing {
    const { tally, valid } = this;
    return {
      tally,
      valid,
      rankings: this.rankings?.profile,
      spoiled: this.blank + this.invalid,
      left,
      pooled,
      unlisted,
    };
  }

  book({ votes, rankings, valid, blank, invalid }: Marks, each: bigint, sign: 1 | -1): void {
    const weight = sign > 0 ? each : -each;
    votes.forEach((count, j) => {
      if (count !== 0) this.tally[j] += BigInt(count) * weight;
    });
    this.blank += BigInt(blank) * weight;
    this.invalid += BigInt(invalid) * weight;
    if (this.valid !== undefined) this.valid += BigInt(valid) * weight;
    if (rankings) this.rankings?.add(rankings, each, sign);
  }
}
