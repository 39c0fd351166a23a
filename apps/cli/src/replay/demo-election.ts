import type { PastElection } from '#election';
import { generateElection } from '#generate';
import { atSites } from './sites';

/** At a site of its own, so that its simulated stations leave other elections to real desks. */
export function demoElection(seed: number, site: string): PastElection {
  const { document, contents } = generateElection({
    seed,
    districts: 45,
    boxesPerDistrict: 24,
    ballotsPerBox: 600,
  });
  return { document: { ...atSites(document, () => site), stopAt: 'national' }, contents };
}
