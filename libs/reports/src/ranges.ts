import type { Amount, CandidateStatus, DistrictStatus, Status } from '#protocol';

export interface Range {
  readonly atLeast: bigint;
  readonly atMost: bigint;
}

/** Anything still uncounted could add to any one figure. */
export function rangeOf(district: DistrictStatus, counted: Amount): Range {
  return { atLeast: BigInt(counted), atMost: BigInt(counted) + BigInt(district.left) };
}

/** A candidate's votes may also be among those that are counted, but still in a pool. */
export function candidateRanges(district: DistrictStatus): (CandidateStatus & Range)[] {
  return district.candidates.map((candidate) => {
    const { name, pooled = 0 } = candidate;
    const { atLeast, atMost } = rangeOf(
      district,
      Object.hasOwn(district.tally, name) ? district.tally[name] : 0,
    );
    return { ...candidate, atLeast, atMost: atMost + BigInt(pooled) };
  });
}

export function anyPooled({ candidates }: DistrictStatus): boolean {
  return candidates.some((it) => it.pooled !== undefined);
}

export function isPartial(district: DistrictStatus): boolean {
  return BigInt(district.left) > 0n;
}

export function anyPartial(status: Status): boolean {
  return status.districts.some(isPartial);
}
