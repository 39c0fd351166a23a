import { certify, parseDistrict, type Settings } from '#election';
import { effectOf, repeatKey } from './commands';
import { DistrictCount } from './district-count';
import { insist, type DistrictEvent, type Head, type Opened } from './events';
import { applyIssued } from './issue';
import { withdraw } from './pieces';
import { applyStationEvent } from './station-events';

export function openDistrict(settings: Settings, event: Opened): DistrictCount {
  const district = parseDistrict(event.district, settings);
  insist(district.ok, 'the district is not a valid one');
  return new DistrictCount(settings, district.value);
}

/** What the certificate says now: a name, `null` for nobody, or `undefined` while the district is open. */
export function certifiedWinner(count: DistrictCount): string | null | undefined {
  const verdict = certify(count, count.standing);
  if (verdict.kind === 'won') return count.candidates[verdict.winner].name;
  return verdict.kind === 'nobody' ? null : undefined;
}

/** The district's state machine. `head` is the log's, with this event as its last line. */
export function applyToDistrict(count: DistrictCount, event: DistrictEvent, head: Head): void {
  switch (event.type) {
    case 'issued':
      return applyIssued(count, event);
    case 'ordered':
      count.round = event.round;
      if (event.advice !== undefined) count.follower?.advised(event.advice);
      return;
    case 'withdrawn':
      for (const number of event.inspections) {
        const { piece, state } = count.inspection(number);
        insist(state === 'waiting' || state === 'held', `inspection ${number} is not out`);
        count.change(piece.box, (ledger) => withdraw(count, ledger, piece));
      }
      break;
    case 'commanded': {
      const effect = effectOf(count, event);
      insist(effect.ok, effect.ok ? '' : effect.error.detail);
      effect.value();
      count.lastAddition = repeatKey(event) ?? (event.sheet ? count.lastAddition : null);
      break;
    }
    case 'proved':
      insist(count.outcome === null, 'the district is proved already');
      insist(
        event.winner !== undefined && event.winner === certifiedWinner(count),
        'the tally does not prove this',
      );
      count.outcome = { winner: event.winner, head };
      break;
    case 'reopened':
      insist(count.outcome !== null, 'the district is open already');
      count.outcome = null;
      count.filledBy = null;
      count.reopened++;
      break;
    default:
      return applyStationEvent(count, event);
  }
  count.follower?.changed();
}
