import type { Outlook } from './outlook';

/** A probe takes at least `jobs`. It takes `share` of a district, or `enough` typical jobs if that is less. */
const PROBE = { jobs: 2, share: 0.2, enough: 6, growth: 0.5 };
/** Priors miss an upset more often than their normal errors say. */
const UPSET = 0.03;

/** A look into a district, which usually shows whether the rest is worth counting. */
export interface Probe {
  /** Of the work that its proof would take. */
  readonly share: number;
  /** What the typical jobs alone take; 1 where there are too few boxes to sample. */
  readonly sample: number;
  /** The least chance that it turns the forecast over. */
  readonly upset: number;
}

/** `part` of what is left would prove the district. */
export function probeOf({ jobs, left, reliance, grain = 1 }: Outlook, part = 1): Probe {
  const all = Math.max(1, jobs);
  const needed = Math.min(all, part * all + 0.5);
  // What is still in doubt after a probe takes ever longer to settle.
  const slowness = PROBE.growth * Math.sqrt(1 - Math.min(1, left));
  const enough = (PROBE.enough * grain * all) / needed;
  const sample = enough < PROBE.share ? enough + slowness : 1;
  return {
    share: Math.min(1, Math.max(Math.min(PROBE.share, enough) + slowness, PROBE.jobs / needed)),
    sample,
    upset: UPSET * reliance * (1 - sample),
  };
}
