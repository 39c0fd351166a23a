import type { Milestone, SeatClaim } from '#election';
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
  /** Stations without a job, by site. */
  readonly free: ReadonlyMap<string, number>;
  /** What the last share left for this one; `null` at first. */
  readonly memo: Json;
}

export interface Grant {
  readonly district: number;
  readonly site: string;
  readonly jobs: number;
}

export interface Share {
  /** Within `free` and `spare`, and none to a district with no open contest unless `stopAt` is `full`. */
  readonly grants: readonly Grant[];
  /** By district. It reaches only those with a grant, and is written to their logs: keep it small and rare. */
  readonly advice?: ReadonlyMap<number, Json>;
  readonly memo?: Json;
}

/** Shares free stations out among districts. A pure function, so that any coordinator gives the same answer. */
export type Sharing = (nation: Nation) => Share;

/** Districts in listed order: those still open first, then those with a further contest open, then the rest. */
export const shareInListedOrder: Sharing = ({ districts, stopAt, free }) => {
  const left = new Map(free);
  const grants: Grant[] = [];
  const turnOf = ({ proved, further }: DistrictBrief): number => (!proved ? 0 : further ? 1 : 2);
  for (const turn of stopAt === 'full' ? [0, 1, 2] : [0, 1]) {
    districts.forEach((brief, district) => {
      if (turnOf(brief) !== turn) return;
      for (const [site, spare] of brief.spare) {
        const stations = left.get(site) ?? 0;
        const jobs = Math.min(spare, stations);
        if (jobs === 0) continue;
        left.set(site, stations - jobs);
        grants.push({ district, site, jobs });
      }
    });
  }
  return { grants };
};
