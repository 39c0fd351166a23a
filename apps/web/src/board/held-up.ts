import type { DistrictStatus, Status } from '#protocol';

export function attentionCount({ districts }: Status): number {
  return districts.reduce((sum, district) => sum + district.attention, 0);
}

/** The sites that the count waits for, and that have no station. */
export function unstaffedSites(districts: readonly DistrictStatus[]): string[] {
  return [...new Set(districts.flatMap((it) => it.unstaffed ?? []))];
}

/** What a district waits for that only a person can bring, in a word or two. */
export function waitsFor({ unstaffed = [], attention }: DistrictStatus): string | null {
  if (unstaffed.length > 0) return 'No station';
  return attention > 0 ? 'Needs the supervisor' : null;
}

/** The same, where only further contests are still open. */
export function furtherWaitFor(district: DistrictStatus): string | null {
  return district.outcome && district.contests?.some((it) => !it.outcome) ? waitsFor(district) : null;
}

/** The service gives no forecast for a count that cannot finish until a person acts. */
export function isCountHeldUp(status: Status): boolean {
  const { state, failure, secondsLeft, ballots, stations, districts } = status;
  if (state !== 'counting') return false;
  if (failure !== undefined || unstaffedSites(districts).length > 0) return true;
  // Nor is there one while the first boxes are at their desks.
  const isStarting = ballots.inspected === 0 && stations.working > 0;
  return secondsLeft === null && attentionCount(status) > 0 && !isStarting;
}

/** Whether anybody is there to count the inspections that are out. */
export function isAtWork({ state, failure, stations }: Status): boolean {
  return failure === undefined && (state === 'counting' ? stations.live : stations.working) > 0;
}
