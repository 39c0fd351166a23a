import type { Rule } from '#election';

export interface GenerateOptions {
  readonly seed: number;
  readonly districts: number;
  readonly boxesPerDistrict: number;
  /** The mean: boxes differ in size. */
  readonly ballotsPerBox: number;
  /** Each has a candidate in every district. 6 unless given. */
  readonly parties?: number;
  /** Plurality unless given. */
  readonly rule?: Rule;
  /** Of each district and further contest whose rule shares seats. Unless given, 3 where a ballot has marks, and 9 for lists. */
  readonly seats?: number;
  /** The rules of further contests on every paper. */
  readonly contests?: readonly Rule[];
  /** Neighbouring districts share one of this many sites, or each has its own. Unless given, all share the default site. */
  readonly sites?: number | 'district';
  /** How far a party's support typically moved since the earlier election, as a fraction of it. 0.15 unless given. */
  readonly swing?: number;
  /** The share of the districts in which the strongest party comes first. 0.58 unless given. */
  readonly leaderShare?: number;
}
