import { MILESTONES, type Milestone, type SeatClaim } from '#election';
import type { Json } from './strategy';

/** A district as the national step sees it. */
export interface DistrictBrief extends SeatClaim {
  /** The party of each candidate. */
  readonly parties: readonly string[];
  /** Jobs out now, at all sites. */
  readonly flying: number;
  /** How many more jobs it could send to each site now. */
  readonly spare: ReadonlyMap<string, number>;
  /** While a further contest is open and wanted: the jobs that all its open contests are likely to take. */
  readonly further?: number;
  /** Its strategy's last outlook. Once proved, the one from the moment of its proof. */
  readonly outlook: Json;
}

export interface Nation {
  readonly districts: readonly DistrictBrief[];
  /** The first milestone still open. */
  readonly milestone: Milestone;
  readonly stopAt: Milestone;
  /** What the last ranking left for this one; `null` at first. */
  readonly memo: Json;
}

/** Districts that get stations in this order, each for the jobs that it is likely to need for `upTo`. */
export interface Tier {
  readonly districts: readonly number[];
  readonly upTo: Milestone;
  /** All get the first of these parts of their need before any gets the second. The last is 1. */
  readonly helpings: readonly number[];
  /** Sites whose stations had better wait than serve this tier. */
  readonly barred?: readonly string[];
}

export interface Ranking {
  readonly tiers: readonly Tier[];
  readonly memo?: Json;
}

/** How a strategy shares stations out among districts. Pure functions, so that any coordinator gives the same answer. */
export interface Sharing {
  /** It may look at every district, since it is asked only now and then. */
  rank(nation: Nation): Ranking;
  /** For a district that gets stations, or `null`. It is written to its log: keep it small and rare. */
  advise?(district: DistrictBrief, memo: Json): Json;
}

/** Districts in listed order: their own contests first, then the further ones, then the rest. */
export const shareInListedOrder: Sharing = {
  rank: ({ districts, stopAt }) => ({
    tiers: MILESTONES.slice(0, MILESTONES.indexOf(stopAt) + 1).map((upTo) => ({
      districts: [...districts.keys()],
      upTo,
      helpings: [1],
    })),
  }),
};
