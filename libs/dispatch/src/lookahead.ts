import { applyToDistrict, type DistrictCount, type DistrictEvent, type NationCount } from '#count';
import type { Milestone } from '#election';
import { jobsCharged, type Allowance } from './allowance';
import { stepDistrict, type DistrictUpdate } from './district-step';
import { NationalStep } from './national-step';

/** What districts would be allowed if so many `more` stations came to some sites, the first to be served first. */
export function allowancesWith(
  count: NationCount,
  updates: readonly DistrictUpdate[],
  more: ReadonlyMap<string, number>,
): [district: number, allowance: Allowance][] {
  const stations = new Map(more);
  for (const load of updates.flatMap(({ sites }) => sites))
    if (more.has(load.site)) stations.set(load.site, (stations.get(load.site) ?? 0) + jobsCharged(load));
  const step = new NationalStep(updates);
  const allowances = step.revise(count, { stations });
  return [...step.ranked].flatMap((district) => {
    const allowance = allowances.get(district);
    const jobs = allowance?.jobs.filter(([site]) => more.has(site)) ?? [];
    return allowance && jobs.length > 0 ? [[district, { ...allowance, jobs, trim: undefined }]] : [];
  });
}

/** The boxes that an allowance would send out. It changes `count`, which must be a fold of the caller's own. */
export function boxesAllowed(count: DistrictCount, stopAt: Milestone, allowance: Allowance): string[] {
  const boxes = new Set<string>();
  const record = (event: DistrictEvent): void => {
    applyToDistrict(count, event, { length: 0, hash: '' });
    if (event.type === 'issued') boxes.add(event.box);
  };
  stepDistrict({ count, record }, { state: 'counting', stopAt }, { ...allowance, round: count.round + 1 });
  return [...boxes];
}
