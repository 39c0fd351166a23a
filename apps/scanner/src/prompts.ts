import type { InspectionJob } from '#protocol';
import type { Fed, Feeder } from './feeder';
import { askedIn } from './layout-fit';
import type { Stack } from './stack';
import type { SheetVotes } from './votes';

export function sheets(count: number): string {
  return count === 1 ? '1 sheet' : `${count} sheets`;
}

export function request({
  electionName,
  district,
  box,
  first,
  ballots,
  boxBallots,
  most,
}: InspectionJob): string {
  const whole = most === undefined ? sheets(ballots) : `about ${sheets(ballots)}, and at most ${most}`;
  const which =
    ballots === boxBallots ? whole : `sheets ${first} to ${first + ballots - 1} of its ${boxBallots}`;
  return `Fetch box ${box} of ${district} (${electionName}): ${which}.`;
}

export function doubts(inspection: InspectionJob, number: number, sheet: SheetVotes): string {
  const all = sheet.map((vote) => ('reason' in vote ? vote.reason : null));
  const isOneCause = all.every((reason) => reason === all[0]);
  const named = askedIn(inspection).flatMap(({ id }, place) =>
    all[place] === null ? [] : [id === undefined ? all[place] : `in ${id}, ${all[place]}`],
  );
  return `Sheet ${number} will go to a person: ${isOneCause ? all[0] : named.join('; ')}.`;
}

export function leftOver(box: string): string {
  return `Box ${box} may hold more sheets than were counted. Tell the supervisor, who can have it recounted.`;
}

export const BLACK_AND_WHITE =
  'Warning: these scans are black and white, in which a pencil mark can vanish. Set the scanner to grey.';

/** Where the scan stands, and what to do next. */
export function status(stack: Stack, listed: number, fed: Fed, feeder: Feeder, attended: boolean): string {
  const count = stack.readings.length;
  const half =
    stack.isHalfFed && fed.state === 'empty' ? ` The other side of sheet ${count + 1} is still missing.` : '';
  const progress = `Scanned ${count} of ${listed}.${half}`;
  const enter = attended && feeder.onRequest ? ', then press Enter' : '';
  if (fed.state === 'endless') return `${fed.cause}. Type rescan.`;
  if (stack.misfeed !== null) {
    return `${stack.misfeed}. This scan will not be counted${attended ? ': type rescan' : ''}.`;
  }
  if (fed.state === 'fault') {
    const otherwise = attended ? ' If you cannot tell which those are, type rescan.' : '';
    return `${fed.cause}. ${progress} Clear it, and load every sheet after the first ${count}${enter}.${otherwise}`;
  }
  if (count + Number(stack.isHalfFed) > listed)
    return `${progress} That is too many${attended ? ': type rescan, or size N if the box holds more' : ''}.`;
  if (count < listed) {
    const otherwise = attended && count > 0 ? ' If none is left, type rescan or size N.' : '';
    return `${progress} ${feeder.instruction}${enter}.${otherwise}`;
  }
  if (stack.lacksEndSheet) return `${progress} End the box with an empty sheet${enter}.`;
  return attended && fed.state === 'empty'
    ? `${progress} If no sheet is left over, press Enter to send the count.`
    : progress;
}
