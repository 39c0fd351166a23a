import {
  claim,
  commandDistrict,
  commandNation,
  entriesOf,
  firstEntrant,
  isSameStation,
  obstaclesIn,
  release,
  report,
  submit,
  withdrawJobs,
  type DistrictDraft,
  type DistrictEvent,
  type Mandate,
  type StationName,
} from '#count';
import { InProcessCount } from '#dispatch';
import { parseElection, type Election } from '#election';
import type { BoxProblem, DistrictCommand, Figures, Obstacle } from '#protocol';

export type { BoxProblem, DistrictCommand, Obstacle };
export type Job = NonNullable<ReturnType<Count['claim']>>;

/** The count as people reach it, in process. No other file of the simulation touches Clinch. */
export class Count {
  /** Of all districts, in the order of writing. */
  readonly log: { district: number; event: DistrictEvent }[] = [];
  private readonly election: Election;
  private count: InProcessCount;

  constructor(document: object) {
    const parsed = parseElection(document);
    if (!parsed.ok) throw new Error(JSON.stringify(parsed.error));
    this.election = parsed.value;
    this.count = this.open();
  }

  private open() {
    return new InProcessCount(this.election, {
      event: (district, event) => this.log.push({ district, event }),
    });
  }

  private change<T>(district: number, edit: (draft: DistrictDraft, mandate: Mandate) => T) {
    return this.count.change(district, (draft) => edit(draft, this.count.nation.count));
  }

  /** Lets the coordinators catch up, and gives the status. */
  step(stations: readonly StationName[]) {
    this.count.step(new Map([['default', stations.length]]), 0);
    return this.count.status(0, stations.length);
  }

  /** The inspections that are waiting or held. */
  jobs() {
    return this.election.districts.flatMap((_, district) =>
      [...this.count.district(district).custody.out].map(({ number, state }) => ({
        district,
        number,
        state,
      })),
    );
  }

  /** The district's own items, and the lone entries that the service adds from who is present. */
  attention(district: number, stations: readonly StationName[]): Obstacle[] {
    const count = this.count.district(district);
    const lone = [...count.custody.out].filter((inspection) => {
      const first = firstEntrant(inspection);
      return first && stations.every((it) => isSameStation({ id: first.station, name: first.name }, it));
    });
    return [
      ...obstaclesIn(count),
      ...lone.map(({ piece }) => ({
        kind: 'lone-entry' as const,
        site: 'default',
        ...entriesOf(count, piece),
      })),
    ];
  }

  writtenOff(district: number) {
    const { custody } = this.count.district(district);
    return custody.boxes.filter((_, box) => custody.ledger(box).writtenOff).map(({ id }) => id);
  }

  claim(district: number, inspection: number, station: StationName) {
    const taken = this.change(district, (draft, mandate) => claim(draft, mandate, inspection, station));
    if (taken.kind !== 'held') return null;
    const { custody, contest } = this.count.district(district);
    const { piece, holder } = taken.inspection;
    const { id: box, ballots: boxBallots } = custody.boxes[piece.box];
    const { first, ballots } = piece;
    const lines = contest.candidates.map(({ name }) => name);
    return { district, inspection, lease: holder!.lease, box, first, ballots, boxBallots, lines };
  }

  submit({ district, inspection, lease }: Job, station: string, figures: Figures) {
    return this.change(district, (draft, mandate) =>
      submit(draft, mandate, { inspection, lease, station }, figures),
    );
  }

  report({ district, inspection, lease }: Job, station: string, problem: BoxProblem) {
    return this.change(district, (draft, mandate) =>
      report(draft, mandate, { inspection, lease, station }, problem),
    );
  }

  release({ district, inspection, lease }: Job, station: string) {
    return this.change(district, (draft, mandate) => release(draft, mandate, { inspection, lease, station }));
  }

  command(district: number, commands: DistrictCommand[], key: string) {
    const batch = {
      commands,
      by: 'supervisor',
      reason: key,
      once: { key, request: JSON.stringify(commands) },
    };
    return this.change(district, (draft, mandate) => commandDistrict(draft, mandate, batch));
  }

  countEverything() {
    commandNation(this.count.nation, {
      type: 'commanded',
      by: 'supervisor',
      action: 'stop-at',
      stopAt: 'full',
    });
  }

  /** Starts anew from the first `length` lines, as they would be read from a disk. */
  failOver(length: number) {
    const kept: typeof this.log = JSON.parse(JSON.stringify(this.log.splice(0).slice(0, length)));
    this.count = this.open();
    // What is proved from the start has just been logged again.
    for (const { district, event } of kept.slice(this.log.length)) this.change(district, (draft) => draft.record(event));
  }

  /** What `clinch restore` does besides. */
  withdrawHeld() {
    this.election.districts.forEach((_, district) =>
      this.change(district, (draft, mandate) =>
        withdrawJobs(
          draft,
          mandate,
          [...draft.count.custody.out].filter(({ state }) => state === 'held'),
        ),
      ),
    );
  }
}
