import type { SiteLoad } from '#count';
import type { Json, Milestone } from '#election';
import type { FurtherWork } from './further-work';

/** What the national step lets one district do, until it says otherwise. */
export interface Allowance {
  /** It rises when there is more to do, so that the district's next update can say that it has done it. */
  readonly round: number;
  /** By site: it keeps so many jobs out, replacing each that comes back. */
  readonly jobs: readonly (readonly [site: string, jobs: number])[];
  /** In all, no more than this milestone is likely to need. */
  readonly upTo: Milestone;
  /** Nothing is replaced: the nation has one station, and chooses again after each result. */
  readonly once?: true;
  /** Stations have left, so jobs that wait beyond the allowance are taken back. */
  readonly trim?: true;
  readonly advice?: Json;
  /** The election's outcome is open, and rests on the districts' own contests. */
  readonly ownFirst?: true;
}

export interface Demand {
  readonly proved: boolean;
  /** The jobs that its own contest is likely to need, if its strategy can say. */
  readonly wanted?: number;
  readonly furtherWork?: FurtherWork;
}

/** The most jobs that it is worth having out for a milestone. */
export function jobsWanted({ proved, wanted = Infinity, furtherWork }: Demand, upTo: Milestone): number {
  if (upTo === 'full') return Infinity;
  return upTo === 'districts' && furtherWork ? furtherWork.jobs : proved ? 0 : wanted;
}

/** A second entry that waits is no work for the station that made the first, so it takes no part of an allowance. */
export function jobsCharged({ out, secondEntries }: SiteLoad): number {
  return out - secondEntries;
}

/** Waiting jobs that the count may take back at will. */
export function unclaimed({ out, held, secondEntries, recounts }: SiteLoad): number {
  return out - held - secondEntries - recounts;
}
