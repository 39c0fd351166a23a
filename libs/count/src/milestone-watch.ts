import { certifySeats, MILESTONES, SeatTally, type NationalOutcome } from '#election';
import type { NationEvent } from './events';
import { countsOn, milestoneEvents } from './milestones';
import type { NationCount } from './nation-count';
import { hasReached, type DistrictSummary } from './summary';

/** All of a district that the election's outcome, and the heads that it names, rest on. */
function claimText({ proved, holder, contenders, shares, provedAt, further }: DistrictSummary): string {
  return JSON.stringify([proved, holder, contenders, shares, provedAt, further.map((it) => it.provedAt)]);
}

/** `milestoneEvents` at the cost of what changed: running sums say when it is worth asking. */
export class MilestoneWatch {
  private readonly districts: DistrictSummary[] = [];
  private readonly claims: string[] = [];
  private readonly seats = new SeatTally();
  /** How many districts are short of each milestone. */
  private readonly short = { national: 0, districts: 0, full: 0 };
  private countingOn = 0;
  private outcome: NationalOutcome | null | undefined;
  private hasNewClaim = false;

  hear(place: number, summary: DistrictSummary): void {
    const before = this.districts[place] as DistrictSummary | undefined;
    this.districts[place] = summary;
    if (before) this.add(before, -1);
    this.add(summary, 1);
    const claim = claimText(summary);
    if (claim === this.claims[place]) return;
    this.claims[place] = claim;
    if (before) this.seats.add(before, -1);
    this.seats.add(summary);
    [this.outcome, this.hasNewClaim] = [undefined, true];
  }

  /** Once every district has been heard. */
  events(count: NationCount, seconds: number): NationEvent[] {
    const events = this.mayDiffer(count) ? milestoneEvents(count, this.districts, seconds) : [];
    if (events.length === 0) this.hasNewClaim = false;
    return events;
  }

  private add(summary: DistrictSummary, sign: 1 | -1): void {
    for (const milestone of MILESTONES) if (!hasReached(summary, milestone)) this.short[milestone] += sign;
    if (countsOn(summary)) this.countingOn += sign;
  }

  private mayDiffer(count: NationCount): boolean {
    if (this.outcome === undefined) this.outcome = certifySeats(this.seats.count());
    const allProved = this.short.national === 0;
    const isDecided = this.outcome !== null || allProved;
    const holds = (milestone: keyof typeof this.short): boolean =>
      isDecided && (milestone === 'national' || this.short[milestone] === 0);
    return (
      count.isLocked ||
      count.countsOn !== this.countingOn > 0 ||
      MILESTONES.some((it) => holds(it) !== (count.milestones[it] !== null)) ||
      this.outcome?.winner !== (count.outcome?.pending ? undefined : count.outcome?.winner) ||
      (allProved && this.hasNewClaim)
    );
  }
}
