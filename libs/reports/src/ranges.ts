import type { Amount, CandidateStatus, DistrictStatus, Status } from '#protocol';

export interface Range {
  readonly atLeast: bigint;
  readonly atMost: bigint;
}

/** Anything still uncounted could add to any one figure. */
export function rangeOf(district: DistrictStatus, counted: Amount): Range {
  return { atLeast: BigInt(counted), atMost: BigInt(counted) + BigInt(district.left) };
}

export function candidateRanges(district: DistrictStatus): (CandidateStatus & Range)[] {
  return district.candidates.map((candidate) => ({
    ...candidate,
    ...rangeOf(district, Object.hasOwn(district.tally, candidate.name) ? district.tally[candidate.name] : 0),
  }));
}

export function isPartial(district: DistrictStatus): boolean {
  return BigInt(district.left) > 0n;
}

export function anyPartial(status: Status): boolean {
  return status.districts.some(isPartial);
}
