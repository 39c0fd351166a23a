import type { InspectionJob } from '#protocol';

export const PREFIX = 'clinch';
/** The braces keep a queue's keys in one Redis Cluster slot. */
export const STEP_QUEUE = '{steps}';

/** A wake-up for a coordinator. It carries no state, so losing or repeating one is harmless. */
export type Step =
  | { readonly kind: 'districts'; readonly election: string; readonly lane: number }
  | { readonly kind: 'nation'; readonly election: string }
  | { readonly kind: 'sweep'; readonly election: string };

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
