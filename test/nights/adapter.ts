import {
  claim,
  claimBox,
  commandDistrict,
  commandNation,
  entriesOf,
  firstEntrant,
  isSameStation,
  obstaclesIn,
  release,
  report,
  submit,
  summarise,
  takeResults,
  withdrawJobs,
  type DistrictDraft,
  type DistrictEvent,
  type Inspection,
  type Mandate,
  type StationName,
} from '#count';
import { InProcessCount } from '#dispatch';
import { parseElection, type Election } from '#election';
import type { BoxProblem, BoxReport, DistrictCommand, Figures, Obstacle } from '#protocol';

export type { BoxProblem, DistrictCommand, Obstacle };
export type Job = NonNullable<ReturnType<Count['claim']>>;

/** Somebody who is renamed gets a `~` and a number after their first name. */
export function withFirstNames<T>(value: T): T {
  return JSON.parse(JSON.stringify(value).replace(/~\d+/g, ''));
}

/** The count as people reach it, in process. No other file of the simulation touches Clinch. */
export class Count {
  /** Of all districts, in the order of writing. */
  readonly log: { district: number; event: DistrictEvent }[] = [];
  private readonly election: Election;
  private count: InProcessCount;
  private hasRenamed = false;
  private calls = 0;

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

  private told<T>(answer: T) {
    return this.hasRenamed ? withFirstNames(answer) : answer;
  }

  /** Every other call uses today's names, and the rest the first ones. */
  private sent<T>(district: number, body: T): T {
    if (!this.hasRenamed || this.calls++ % 2 === 0) return body;
    const { custody, contest } = this.count.district(district);
    const names = [...custody.boxes.map(({ id }) => id), ...contest.candidates.map(({ name }) => name)];
    const today = (text: string, name: string) => text.replaceAll(`"${withFirstNames(name)}"`, `"${name}"`);
    return JSON.parse(names.reduce(today, JSON.stringify(body)));
  }

  /** Lets the coordinators catch up, and gives the status. */
  step(stations: readonly StationName[]) {
    this.count.step(new Map(['default', 'annex'].map((site) => [site, stations.length])), 0);
    return this.told(this.count.status(0, stations.length));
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
    return this.told([
      ...obstaclesIn(count),
      ...lone.map(({ piece }) => ({
        kind: 'lone-entry' as const,
        site: 'default',
        ...entriesOf(count, piece),
      })),
    ]);
  }

  claim(district: number, inspection: number, station: StationName) {
    const taken = this.change(district, (draft, mandate) => claim(draft, mandate, inspection, station));
    return taken.kind === 'held' ? this.jobOf(district, taken.inspection) : null;
  }

  claimBox(district: number, box: string, station: StationName) {
    const id = this.sent(district, box);
    const taken = this.change(district, (draft, mandate) => claimBox(draft, mandate, id, station));
    return taken.ok ? this.jobOf(district, taken.value) : null;
  }

  private jobOf(district: number, { number: inspection, piece, holder }: Inspection) {
    const { custody, contest } = this.count.district(district);
    const { id: box, ballots: boxBallots, most: bound, site } = custody.boxes[piece.box];
    const { first, ballots } = piece;
    const lines = contest.candidates.map(({ name }) => name);
    return this.told({
      district,
      inspection,
      lease: holder!.lease,
      box,
      site,
      first,
      ballots,
      boxBallots,
      bound,
      lines,
    });
  }

  results(district: number, source: string, report: BoxReport) {
    const reports = [this.sent(district, report)];
    return this.change(district, (draft, mandate) =>
      takeResults(draft, mandate, { source, by: source, reports }),
    );
  }

  submit({ district, inspection, lease }: Job, station: string, figures: Figures) {
    return this.change(district, (draft, mandate) =>
      submit(draft, mandate, { inspection, lease, station }, this.sent(district, figures)),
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
    this.hasRenamed ||= commands.some(({ action }) => action.startsWith('rename'));
    const batch = {
      commands: this.sent(district, commands),
      by: 'supervisor',
      reason: key,
      once: { key, request: JSON.stringify(commands) },
    };
    return this.change(district, (draft, mandate) => commandDistrict(draft, mandate, batch));
  }

  official(action: 'lock' | 'unlock', force: boolean) {
    const districts = this.election.districts.map((_, place) => {
      const length = 1 + this.log.filter(({ district }) => district === place).length;
      return summarise(this.count.district(place), { length, hash: '' });
    });
    const command = action === 'lock' ? { action, force } : { action, reason: 'A complaint' };
    return commandNation(this.count.nation, { type: 'commanded', by: 'supervisor', ...command }, districts);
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
    for (const { district, event } of kept.slice(this.log.length))
      this.change(district, (draft) => draft.record(event));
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
