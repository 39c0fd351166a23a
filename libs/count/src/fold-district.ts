import { certify, outcomeOf, parseDistrict, type Outcome, type Settings } from '#election';
import { effectOf, repeatKey } from './commands/effects';
import type { ContestCount } from './contest/contest-count';
import { lotStands } from './contest/lot';
import { DistrictCount } from './district-count';
import { FORMAT, insist, type Commanded, type DistrictEvent, type Head, type Opened } from './events';
import { Format1Books } from './format-1';
import { applyIssued } from './issue';
import { withdraw } from './pieces';
import { applyResults } from './results/apply-results';
import { revise } from './revision';
import { applyStationEvent } from './station-events';

const CHANGES: readonly DistrictEvent['type'][] = ['entered', 'reported', 'results', 'commanded'];

export function openDistrict(settings: Settings, event: Opened): DistrictCount {
  const district = parseDistrict(event.district, settings);
  insist(district.ok, 'the district is not a valid one');
  const count = new DistrictCount(settings, district.value);
  if (event.format === 1) count.format1 = new Format1Books(count);
  return count;
}

/** What the certificate says, by the rules of the log's format; `null` while the contest is open. */
export function certifiedOutcome({ format1 }: DistrictCount, contest: ContestCount): Outcome | null {
  return outcomeOf(contest, certify(contest, (format1 ?? contest).standing));
}

export function isSameOutcome(a: Outcome | null, b: Outcome | null): boolean {
  const text = (it: Outcome): string =>
    JSON.stringify([it.winner === undefined, it.winner, it.seats, it.tied]);
  return a && b ? text(a) === text(b) : a === b;
}

function applyVerdict(
  count: DistrictCount,
  event: Extract<DistrictEvent, { type: 'proved' | 'reopened' }>,
  head: Head,
): void {
  const contest = count.contestNamed(event.contest);
  insist(contest, 'the district has no such contest');
  if (event.type === 'proved') {
    const outcome = certifiedOutcome(count, contest);
    insist(contest.proved === null, 'the district is proved already');
    insist(outcome && isSameOutcome(outcome, event), 'the tally does not prove this');
    contest.proved = { outcome, head };
    return;
  }
  insist(contest.proved !== null, 'the district is open already');
  contest.proved = null;
  contest.reopened++;
  count.format1?.reopen();
}

function applyCommand(count: DistrictCount, event: Commanded): void {
  const effect = effectOf(count, event);
  if (count.format1) count.format1.command(event, effect);
  else {
    insist(effect.ok, effect.ok ? '' : effect.error.detail);
    effect.value();
  }
  count.midStep = event.more === true;
  if (event.once) count.requests.set(event.once.key, event.once.request);
  const key = repeatKey(event);
  if (!event.sheet) count.lastCommand = key === null ? null : { key, action: event.action };
}

function applyWithdrawn(count: DistrictCount, inspections: readonly number[]): void {
  const { custody } = count;
  const boxes = inspections.map((number) => custody.inspection(number).piece.box);
  revise(count, boxes, () => {
    for (const number of inspections) {
      const { piece, state } = custody.inspection(number);
      insist(state === 'waiting' || state === 'held', `inspection ${number} is not out`);
      custody.change(piece.box, (ledger) => withdraw(count, ledger, piece));
    }
  });
}

function applyEvent(count: DistrictCount, event: DistrictEvent, head: Head): void {
  const { custody, format1 } = count;
  switch (event.type) {
    case 'issued':
      return applyIssued(count, event);
    case 'ordered':
      count.round = event.round;
      if (event.advice !== undefined) count.follower?.advised(event.advice);
      return;
    case 'withdrawn':
      return applyWithdrawn(count, event.inspections);
    case 'commanded':
      applyCommand(count, event);
      count.commands++;
      break;
    case 'results': {
      insist(!format1, 'format 1 had no reports');
      const boxes = event.reports.flatMap(({ box }) => custody.places.get(box) ?? []);
      return revise(count, boxes, () => applyResults(count, event));
    }
    case 'proved':
    case 'reopened':
      applyVerdict(count, event, head);
      break;
    case 'upgraded':
      insist(format1 && event.format === FORMAT, 'the log is not in an older format');
      format1.close();
      count.format1 = null;
      break;
    default:
      applyStationEvent(count, event);
      return format1?.hear(event);
  }
  count.follower?.changed();
}

/** The district's state machine. `head` is the log's, with this event as its last line, written `at` that time. */
export function applyToDistrict(count: DistrictCount, event: DistrictEvent, head: Head, at?: string): void {
  count.custody.now = at;
  insist(!count.midStep || event.type === 'commanded', "it interrupts a supervisor's step");
  applyEvent(count, event, head);
  if (CHANGES.includes(event.type)) [count.changedAt, count.changes] = [head.length, count.changes + 1];
  for (const contest of count.midStep ? [] : count.contests) {
    if (!contest.lot || lotStands(contest.lot, contest, contest.standing, contest.takenBack)) continue;
    contest.lot = null;
    if (contest.proved) contest.proved.lotLapsed = true;
  }
}
