import { certifyNation, MILESTONES, sumOf, type Milestone, type NationalOutcome } from '#election';
import type { NationEvent } from './events';
import type { NationCount } from './nation-count';
import { hasReached, type DistrictSummary } from './summary';

/** Sums of costs, without the noise of floating point. */
export function tidy(cost: number): number {
  return Number(cost.toPrecision(13));
}

export function sameOutcome(a: NationalOutcome, b: NationalOutcome): boolean {
  return JSON.stringify([a.winner, a.pending]) === JSON.stringify([b.winner, b.pending]);
}

/** Whether the districts are far enough for a milestone, given that the election has an outcome. */
export function isAt(milestone: Milestone, districts: readonly DistrictSummary[]): boolean {
  return milestone === 'national' || districts.every((it) => hasReached(it, milestone));
}

/** Whether a district is on its way to the full count, whatever the election stops at. */
export function countsOn({ countAll, complete }: DistrictSummary): boolean {
  return countAll === true && !complete;
}

/** The election without any milestone that these districts do not bear out. */
export function withoutStaleMilestones(
  count: NationCount,
  districts: readonly DistrictSummary[],
): NationCount {
  const shown = count.snapshot();
  for (const event of milestoneEvents(count, districts, 0)) {
    if (event.type === 'commanded') shown.official = null;
    else if (event.type === 'counts-on') shown.countsOn = event.on;
    else shown.milestones[event.milestone] = null;
  }
  return shown;
}

/** No append spans two logs, so a change can slip past a lock that is being set. It is kept, and the lock gives way. */
function lockEvents({ official }: NationCount, districts: readonly DistrictSummary[]): NationEvent[] {
  const changed = official && districts.find((it, d) => it.changedAt > official.heads[d].length);
  if (!changed) return [];
  const reason = `A change to ${changed.id} was on its way when the result was made official.`;
  return [{ type: 'commanded', action: 'unlock', by: 'Clinch', reason }];
}

/** What the election's log lacks to agree with the districts; nearly always nothing. */
export function milestoneEvents(
  count: NationCount,
  districts: readonly DistrictSummary[],
  seconds: number,
): NationEvent[] {
  const outcome = certifyNation(districts);
  const on = districts.some(countsOn);
  const goingOn: NationEvent[] = on === count.countsOn ? [] : [{ type: 'counts-on', on }];
  const milestones = MILESTONES.flatMap((milestone): NationEvent[] => {
    const logged = count.milestones[milestone];
    const holds = outcome !== null && isAt(milestone, districts);
    if (!holds) return logged ? [{ type: 'reopened', milestone }] : [];
    const events: NationEvent[] = [];
    if (logged) {
      // A correction can overturn a proof and make another at once; the published hash must then move on.
      const moved =
        milestone !== 'national' &&
        districts.some((it, d) =>
          [it, ...it.further].some(({ provedAt }) => provedAt > logged.heads[d].length),
        );
      if (!moved && (milestone !== 'national' || sameOutcome(logged.outcome, outcome))) return [];
      // A lot or run-off settles a pending outcome, and takes no proof away.
      if (moved || !logged.outcome.pending) events.push({ type: 'reopened', milestone });
    }
    const ballots = sumOf(districts, (it) => it.ballots.inspected);
    const cost = tidy(sumOf(districts, (it) => it.cost.spent));
    const heads = districts.map((it) => it.head);
    return [...events, { type: 'reached', milestone, outcome, ballots, cost, seconds, heads }];
  });
  return [...lockEvents(count, districts), ...goingOn, ...milestones];
}
