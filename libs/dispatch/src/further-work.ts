import type { ContestCount } from '#count';

/** What a district needs while a further contest is open. */
export interface FurtherWork {
  /** The jobs, open or in flight, that all its open contests are likely to take. */
  readonly jobs: number;
  /** By site: the jobs that could go out now, and carry an open contest. Absent if all of them do. */
  readonly spare?: readonly (readonly [site: string, jobs: number])[];
}

/** The boxes that carry any of some contests. It stays true only while it is told of every job. */
export class Carriers {
  /** Contests that are on just the same boxes, where those are not all. */
  private readonly groups: (readonly ContestCount[])[];
  private readonly everywhere: readonly ContestCount[];
  private readonly jobs = new Map<number, number>();
  private readonly spare = new Map<string, number>();

  constructor(readonly contests: readonly ContestCount[]) {
    const boxes = [...contests[0].boxes.keys()];
    const groups = new Map<string, ContestCount[]>();
    for (const contest of contests) {
      const lacking = boxes.filter((box) => !contest.carries(box)).join();
      groups.set(lacking, [...(groups.get(lacking) ?? []), contest]);
    }
    this.everywhere = groups.get('') ?? [];
    groups.delete('');
    this.groups = [...groups.values()];
    for (const box of boxes) this.refresh(box);
  }

  refresh(box: number): void {
    if (this.everywhere.length > 0) return;
    const contest = this.contests.find((it) => it.available(box));
    const { site, numbered } = this.contests[0].boxes[box];
    let jobs = contest ? 1 : 0;
    if (contest?.jobSize && numbered && !contest.wholeJob(box))
      jobs = Math.ceil(contest.open(box) / contest.jobSize);
    this.spare.set(site, (this.spare.get(site) ?? 0) + jobs - (this.jobs.get(box) ?? 0));
    this.jobs.set(box, jobs);
  }

  /** One job serves every contest in its box, so only the needs of contests on different boxes add up. */
  work(wantedBy: (contest: ContestCount) => number): FurtherWork {
    const most = (contests: readonly ContestCount[]): number => Math.max(0, ...contests.map(wantedBy));
    const apart = this.groups.reduce((sum, group) => sum + most(group), 0);
    if (this.everywhere.length === 0) return { jobs: apart, spare: [...this.spare] };
    return { jobs: Math.max(apart, most(this.everywhere)) };
  }
}
