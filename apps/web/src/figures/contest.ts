import type { ContestStatus, DistrictStatus, InspectionJob, Question } from '#protocol';

/** A contest, as far as its figures depend on it. */
export interface Contest extends Omit<Question, 'rule'> {
  /** The district's own contest has the district's. */
  readonly id: string;
  readonly further: boolean;
}

/** The district's own contest comes first. */
export function contestsOn(job: InspectionJob): Contest[] {
  const { district: id, form, marks, candidates, pools, contests = [] } = job;
  return [
    { id, further: false, form, marks, candidates, pools },
    ...contests.map((it) => ({ ...it, further: true })),
  ];
}

export function contestsOf(district: DistrictStatus): Contest[] {
  const contestOf = ({ id, form, marks, candidates }: ContestStatus, place: number): Contest => ({
    id,
    further: place > 0,
    form,
    marks,
    candidates: candidates.map((it) => it.name),
    pools: candidates.filter((it) => it.pool).map((it) => it.name),
  });
  return [district, ...(district.contests ?? [])].map(contestOf);
}

/** How a command or a report names the contest. */
export function onContest({ id, further }: Contest): { contest?: string } {
  return further ? { contest: id } : {};
}
