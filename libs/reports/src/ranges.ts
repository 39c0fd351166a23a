import type { Amount, CandidateStatus, ContestStatus, DistrictStatus, Status } from '#protocol';

export interface Range {
  readonly atLeast: bigint;
  readonly atMost: bigint;
}

/** The district's own contest comes first. */
export function contestsIn(district: DistrictStatus): ContestStatus[] {
  return [district, ...(district.contests ?? [])];
}

/** A candidate may be called "constructor", so only the record's own names count. */
export function byName<T>(values: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}

/** Anything still uncounted could add to any one figure. */
export function rangeOf(contest: ContestStatus, counted: Amount | bigint): Range {
  return { atLeast: BigInt(counted), atMost: BigInt(counted) + BigInt(contest.left) };
}

/** A candidate's votes may also be among those that are still in a pool. A pool can get every mark of a ballot. */
export function candidateRanges(contest: ContestStatus): (CandidateStatus & Range)[] {
  return contest.candidates.map((candidate) => {
    const { name, pool, pooled = 0 } = candidate;
    const atLeast = BigInt(byName(contest.tally, name) ?? 0);
    const uncounted = BigInt(contest.left) * BigInt(pool ? contest.marks : 1);
    return { ...candidate, atLeast, atMost: atLeast + uncounted + BigInt(pooled) };
  });
}

export interface Quorum extends Range {
  readonly needed: bigint;
  readonly state: 'met' | 'open' | 'missed';
}

/** The range of the base, against the quorum. `null` if the contest has none. */
export function quorumOf(contest: ContestStatus): Quorum | null {
  const { quorum, base, tally, blank, invalid } = contest;
  if (quorum === undefined) return null;
  const valid = contest.valid ?? Object.values(tally).reduce((sum: bigint, it) => sum + BigInt(it), 0n);
  const range = rangeOf(contest, BigInt(valid) + (base === 'cast' ? BigInt(blank) + BigInt(invalid) : 0n));
  const needed = BigInt(quorum);
  const state = range.atLeast >= needed ? 'met' : range.atMost < needed ? 'missed' : 'open';
  return { ...range, needed, state };
}

export function anyPooled({ candidates }: ContestStatus): boolean {
  return candidates.some((it) => it.pooled !== undefined);
}

export function isPartial(contest: ContestStatus): boolean {
  return BigInt(contest.left) > 0n;
}

export function anyPartial(status: Status): boolean {
  return status.districts.flatMap(contestsIn).some(isPartial);
}
