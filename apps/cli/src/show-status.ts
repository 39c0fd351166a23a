import { grouped } from '#election';
import { shownState, type Progress, type Status, type SurpriseNumbers } from '#protocol';
import { showDistrict, showOutcome, showProof } from './show-contest';
import { printable, table } from './terminal';

const MOST_DISTRICTS = 100;
const MILESTONE_NAMES = {
  national: "The election's outcome",
  districts: 'Every district',
  full: 'The full count',
} as const;

export function percent({ inspected, total }: Progress): string {
  // Rounded down, so that 100 % means all.
  return `${total === 0 ? '100.0' : (Math.floor((1000 * inspected) / total) / 10).toFixed(1)} %`;
}

function showDistricts({ districts, seats, proof }: Status): string {
  const rows = districts
    .slice(0, MOST_DISTRICTS)
    .flatMap((it) => [
      [it.id, showOutcome(it), grouped(it.seats), percent(it.ballots)],
      ...(it.contests ?? []).map((further) => [
        `  ${further.id}`,
        showOutcome(further),
        grouped(further.seats),
        '',
      ]),
    ]);
  const more =
    districts.length > MOST_DISTRICTS
      ? `\n… and ${districts.length - MOST_DISTRICTS} more; --json has them all`
      : '';
  const parties = seats.parties.filter((it) => it.atLeast > 0).sort((a, b) => b.atLeast - a.atLeast);
  const safe = parties.map((it) => [it.party, grouped(it.atLeast), grouped(it.atMost)]);
  return [
    table(['District', 'Winner', 'Seats', 'Counted'], rows) + more,
    ...(safe.length > 0 ? [table(['Party', 'Seats at least', 'At most'], safe)] : []),
    printable(showProof(proof) ?? 'The election is not proved yet.'),
  ].join('\n\n');
}

export function showStanding(status: Status): string {
  return status.districts.length === 1 ? showDistrict(status.districts[0]) : showDistricts(status);
}

/** What the state leaves unsaid: that the count is only prepared, is official, or was so once. */
export function showPhase({ id, prepared, official, unlocked = [] }: Status): string[] {
  return [
    ...(prepared ? [`It is only prepared, and no box goes out. Start it with: clinch resume ${id}`] : []),
    ...unlocked.map(({ at, reason }) => `An official result was unlocked at ${at}: "${reason}"`),
    ...(official
      ? [`The result is official since ${official.at}. The hash to publish: ${official.hash}`]
      : []),
  ].map(printable);
}

/** The table of several districts has no candidates. */
function showWithdrawn({ districts }: Status): string[] {
  const names = districts.flatMap((district) =>
    [district, ...(district.contests ?? [])].flatMap(({ id, candidates }, place) =>
      candidates
        .filter((it) => it.withdrawn)
        .map(({ name }) => `${name} (${district.id}${place > 0 ? `, ${id}` : ''})`),
    ),
  );
  return districts.length > 1 && names.length > 0 ? [printable(`Withdrawn: ${names.join('; ')}.`)] : [];
}

function showSurprises({ listed, decisive }: SurpriseNumbers): string {
  const stake = decisive > 0 ? `, and a proof rests on ${listed === 1 ? 'it' : grouped(decisive)}` : '';
  return `${grouped(listed)} ${listed === 1 ? 'surprise is' : 'surprises are'} on the supervisor's list${stake} (see clinch attention).`;
}

export function showStatus(status: Status): string {
  const { ballots, districts, milestones } = status;
  const rest = grouped(ballots.total - ballots.inspected);
  const toTheEnd = districts.filter((it) => it.countAll).map((it) => it.id);
  const lines = [
    `Counted ${grouped(ballots.inspected)} of ${grouped(ballots.total)} ballots (${percent(ballots)}); ${rest} ${status.state === 'finished' ? 'saved' : 'uncounted'}.`,
    ...(['national', 'districts', 'full'] as const).flatMap((milestone) => {
      const reached = districts.length > 1 && milestones[milestone];
      const share = reached && percent({ inspected: reached.ballots, total: ballots.total });
      return reached
        ? [`${MILESTONE_NAMES[milestone]} was proved after ${grouped(reached.ballots)} ballots (${share}).`]
        : [];
    }),
    ...showWithdrawn(status),
    ...(toTheEnd.length > 0 ? [printable(`Taken on to the full count: ${toTheEnd.join(', ')}.`)] : []),
    ...showPhase(status),
  ];
  const attention = districts.reduce((sum, it) => sum + it.attention, 0);
  if (attention > 0 && status.state !== 'finished')
    lines.push(`${grouped(attention)} ${attention === 1 ? 'item waits' : 'items wait'} for a supervisor.`);
  if (status.surprises) lines.push(showSurprises(status.surprises));
  if (status.failure) lines.push(`Its steps fail: ${printable(status.failure)}`);
  return `${printable(status.name)}: ${shownState(status)}, strategy ${status.strategy}\n\n${showStanding(status)}\n${lines.join('\n')}`;
}
