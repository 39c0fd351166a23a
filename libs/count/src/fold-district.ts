import { certify, parseDistrict, type Race, type Settings, type Standing } from '#election';
import { effectOf, repeatKey } from './commands/effects';
import { lotStands } from './contest/lot';
import { DistrictCount } from './district-count';
import { FORMAT, insist, type Commanded, type DistrictEvent, type Head, type Opened } from './events';
import { Format1Books } from './format-1';
import { applyIssued } from './issue';
import { withdraw } from './pieces';
import { applyStationEvent } from './station-events';

export function openDistrict(settings: Settings, event: Opened): DistrictCount {
  const district = parseDistrict(event.district, settings);
  insist(district.ok, 'the district is not a valid one');
  const count = new DistrictCount(settings, district.value);
  if (event.format === 1) count.format1 = new Format1Books(count);
  return count;
}

/** What the certificate says: a name, `null` for nobody, or `undefined` while the district is open. */
export function certifiedWinner(race: Race, standing: Standing): string | null | undefined {
  const verdict = certify(race, standing);
  if (verdict.kind === 'won') return race.candidates[verdict.winner].name;
  return verdict.kind === 'nobody' ? null : undefined;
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
  count.lastAddition = repeatKey(event) ?? (event.sheet ? count.lastAddition : null);
}

function applyEvent(count: DistrictCount, event: DistrictEvent, head: Head): void {
  const { custody, contest, format1 } = count;
  switch (event.type) {
    case 'issued':
      return applyIssued(count, event);
    case 'ordered':
      count.round = event.round;
      if (event.advice !== undefined) count.follower?.advised(event.advice);
      return;
    case 'withdrawn':
      for (const number of event.inspections) {
        const { piece, state } = custody.inspection(number);
        insist(state === 'waiting' || state === 'held', `inspection ${number} is not out`);
        custody.change(piece.box, (ledger) => withdraw(count, ledger, piece));
      }
      break;
    case 'commanded':
      applyCommand(count, event);
      break;
    case 'proved':
      insist(count.outcome === null, 'the district is proved already');
      insist(
        event.winner !== undefined &&
          event.winner === certifiedWinner(contest, (format1 ?? contest).standing),
        'the tally does not prove this',
      );
      count.outcome = { winner: event.winner, head };
      break;
    case 'reopened':
      insist(count.outcome !== null, 'the district is open already');
      count.outcome = null;
      count.reopened++;
      format1?.reopen();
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

/** The district's state machine. `head` is the log's, with this event as its last line. */
export function applyToDistrict(count: DistrictCount, event: DistrictEvent, head: Head): void {
  insist(!count.midStep || event.type === 'commanded', "it interrupts a supervisor's step");
  applyEvent(count, event, head);
  const { contest, outcome } = count;
  if (!contest.lot || count.midStep || lotStands(contest.lot, contest, contest.standing)) return;
  contest.lot = null;
  if (outcome) outcome.lotLapsed = true;
}
