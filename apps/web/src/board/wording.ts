import { grouped, inWords, type NationalOutcome } from '#election';
import type { ContestStatus, DistrictStatus, Status } from '#protocol';
import { awaitingLot, contestsIn, safeSeats, seatedInWords } from '#reports';
import { percent, plural } from '../format';
import { furtherWaitFor, waitsFor } from './held-up';

export function nationalHeadline(outcome: NationalOutcome | null): string {
  if (!outcome) return 'No winner proved yet';
  if (outcome.winner !== null) return `${outcome.winner} wins`;
  return outcome.pending ? 'Awaiting a lot or run-off' : 'No party wins a majority';
}

export function isReopened({
  outcome,
  reopened,
}: Pick<Status | ContestStatus, 'outcome' | 'reopened'>): boolean {
  return reopened > 0 && outcome === null;
}

/** More names than this make no headline. */
const NAMES_IN_A_HEADLINE = 4;

export function safeSeatCount(contest: ContestStatus): number {
  return safeSeats(contest).reduce((sum, it) => sum + it.seats, 0);
}

function sharedHeadline(contest: ContestStatus): string {
  const { outcome, seats, form } = contest;
  const [safe, names] = [safeSeatCount(contest), safeSeats(contest).length];
  const part = `${grouped(safe)} of ${plural(seats, 'seat')}`;
  if (!outcome) return safe === 0 ? 'No seat is safe yet' : `${part} safe`;
  if (awaitingLot(contest).length > 0) return `A tie for ${plural(seats - safe, 'seat')}`;
  if (safe === 0) return 'Nobody gets a seat';
  if (names > NAMES_IN_A_HEADLINE) return `${part} filled`;
  if (form !== 'marks') return `Seats: ${seatedInWords(contest)}`;
  return `${seatedInWords(contest)} ${names === 1 ? 'is' : 'are'} elected`;
}

export function contestHeadline(contest: ContestStatus): string {
  const { outcome, filledBy, filledHow = 'lot or run-off' } = contest;
  if (isReopened(contest)) return 'Reopened';
  if (contest.seatRanges) return sharedHeadline(contest);
  if (!outcome) return 'No winner proved yet';
  if (outcome.winner !== null) return `${outcome.winner} wins`;
  return filledBy === undefined ? 'Nobody wins' : `${filledBy} wins by ${filledHow}`;
}

/** Said in place of a contest's proof while there is none. */
export function openSentence(contest: ContestStatus): string {
  if (!contest.seatRanges)
    return 'An outcome is shown once no content of the uncounted ballots could change it.';
  const safe = seatedInWords(contest);
  return safe
    ? `Safe, whatever the uncounted ballots show: ${safe}.`
    : 'A seat is shown once no content of the uncounted ballots could take it away.';
}

export function furtherProgress({ contests = [] }: DistrictStatus): string {
  return `${grouped(contests.filter((it) => it.outcome).length)} of ${grouped(contests.length)}`;
}

/** The district by its id, or those of its further contests that `matters` holds for. */
export function contestsInWords(
  district: DistrictStatus,
  matters: (contest: ContestStatus) => boolean,
): string {
  const further = (district.contests ?? []).filter(matters).map((it) => it.id);
  if (further.length === 0) return district.id;
  return matters(district)
    ? `${district.id}, with ${inWords(further)}`
    : `${inWords(further)} in ${district.id}`;
}

function ownSummary(district: DistrictStatus): string {
  const { outcome, party, ballots } = district;
  if (!outcome) {
    const safe = safeSeatCount(district);
    const counted = `${percent(ballots.inspected, ballots.total)} counted`;
    const parts = [isReopened(district) && 'Reopened', waitsFor(district), counted];
    return [...parts, safe > 0 && `${grouped(safe)} safe`].filter(Boolean).join(', ');
  }
  const name = outcome.winner ?? district.filledBy;
  return `${contestHeadline(district)}${party !== null && party !== name ? ` (${party})` : ''}`;
}

/** What a tile or a row says of its district. */
export function districtSummary(district: DistrictStatus): string {
  const further = district.contests ? `; ${furtherProgress(district)} further contests proved` : '';
  const waiting = furtherWaitFor(district);
  return `${ownSummary(district)}${further}${waiting ? `. ${waiting}` : ''}`;
}

/** Uncounted ballots that the count, with its present `stopAt`, no longer needs. */
export function ballotsSaved({ state, stopAt, ballots, districts }: Status): number {
  if (stopAt === 'full') return 0;
  const isDone = (district: DistrictStatus): boolean =>
    (stopAt === 'national' ? [district] : contestsIn(district)).every((it) => it.outcome);
  const done = state === 'finished' ? [ballots] : districts.filter(isDone).map((it) => it.ballots);
  return done.reduce((sum, { total, inspected }) => sum + total - inspected, 0);
}

/** Two characters for a tile: "Ha" for Harbour, "HL" for Harbour List. */
export function initials(party: string): string {
  const words = party.match(/[\p{L}\p{N}]+/gu) ?? [party];
  const letters = words.length > 1 ? words.map((word) => [...word][0]) : [...words[0]];
  return letters.slice(0, 2).join('');
}
