import type { InspectionJob } from '#protocol';

export const PREFIX = 'clinch';
/** Districts are spread over so many queues, each with one owner. It divides evenly among 2, 3, 4 or 6. */
export const SHARDS = 12;
/** The braces keep a queue's keys in one Redis Cluster slot. */
export const NATION_QUEUE = '{nation}';

export function shardQueue(shard: number): string {
  return `{shard-${shard}}`;
}

/** Each election starts at a shard of its own, so that many small ones spread too. */
export function shardOf(election: string, district: number): number {
  return (parseInt(election.slice(0, 4), 16) + district) % SHARDS;
}

/** Steps carry no state, so losing or repeating one is harmless. */
export interface ShardStep {
  readonly election: string;
  /** Those whose log or allowance has changed. Without them, all of the shard's are checked. */
  readonly districts?: readonly number[];
}

export interface NationStep {
  /** Without one, a station has come, and every election may have a job for it. */
  readonly election?: string;
}

/** Only what a queue needs, and what names the job on Bull Board. A claim gets the rest from the log. */
export interface InspectJob extends Pick<InspectionJob, 'id' | 'district' | 'box' | 'leaseSeconds'> {
  /** The station that made the first entry, and so may not make this one. */
  readonly excluded?: string;
}

/** A site's name is users' text, and `:`, `{` and `}` mean something in a key. */
export function siteQueue(site: string): string {
  const escape = (unit: string): string => `~${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `{site-${site.replace(/[^\w-]/g, escape)}}`;
}

/** People abandon jobs, so no number of stalls fails one. */
export const NEVER_GIVE_UP = { maxStalledCount: Number.MAX_SAFE_INTEGER, runRetryDelay: 500 } as const;
