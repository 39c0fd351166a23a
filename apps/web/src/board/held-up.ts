import type { DistrictStatus, Status } from '#protocol';

export function attentionCount({ districts }: Status): number {
  return districts.reduce((sum, district) => sum + district.attention, 0);
}

/** The sites that the count waits for, and that have no station. */
export function unstaffedSites(districts: readonly DistrictStatus[]): string[] {
  return [...new Set(districts.flatMap((it) => it.unstaffed ?? []))];
}

/** It cannot be finished until a person acts. */
export function isHeldUp({ unstaffed = [], attention, jobs }: DistrictStatus): boolean {
  return unstaffed.length > 0 || (attention > 0 && jobs === 0);
}

export function isCountHeldUp(status: Status): boolean {
  const { state, failure, districts } = status;
  if (state !== 'counting') return false;
  if (failure !== undefined || unstaffedSites(districts).length > 0) return true;
  return attentionCount(status) > 0 && districts.every((it) => it.jobs === 0);
}

/** Whether anybody is there to count the inspections that are out. */
export function isAtWork({ state, failure, stations }: Status): boolean {
  return failure === undefined && (state === 'counting' ? stations.live : stations.working) > 0;
}
