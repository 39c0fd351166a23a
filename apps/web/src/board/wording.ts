import type { NationalOutcome } from '#election';
import type { DistrictStatus, Status } from '#protocol';
import { percent } from '../format';
import { waitsFor } from './held-up';

export function nationalHeadline(outcome: NationalOutcome | null): string {
  if (!outcome) return 'No winner proved yet';
  if (outcome.winner !== null) return `${outcome.winner} wins`;
  return outcome.pending ? 'Awaiting a lot or run-off' : 'No party wins a majority';
}

export function isReopened({
  outcome,
  reopened,
}: Pick<Status | DistrictStatus, 'outcome' | 'reopened'>): boolean {
  return reopened > 0 && outcome === null;
}

export function districtHeadline(district: DistrictStatus): string {
  const { outcome, filledBy, filledHow = 'lot or run-off' } = district;
  if (!outcome) return isReopened(district) ? 'Reopened' : 'No winner proved yet';
  if (outcome.winner !== null) return `${outcome.winner} wins`;
  return filledBy === undefined ? 'Nobody wins' : `${filledBy} wins by ${filledHow}`;
}

/** What a tile or a row says of its district. */
export function districtSummary(district: DistrictStatus): string {
  const { outcome, party, ballots } = district;
  const counted = `${percent(ballots.inspected, ballots.total)} counted`;
  if (!outcome)
    return [isReopened(district) && 'Reopened', waitsFor(district), counted].filter(Boolean).join(', ');
  const name = outcome.winner ?? district.filledBy;
  return `${districtHeadline(district)}${party !== null && party !== name ? ` (${party})` : ''}`;
}

/** Uncounted ballots that the count, with its present `stopAt`, no longer needs. */
export function ballotsSaved({ state, stopAt, ballots, districts }: Status): number {
  if (stopAt === 'full') return 0;
  const done =
    state === 'finished' ? [ballots] : districts.filter((it) => it.outcome).map((it) => it.ballots);
  return done.reduce((sum, { total, inspected }) => sum + total - inspected, 0);
}

export const DISTRICT_OPEN = 'An outcome is shown once no content of the uncounted ballots could change it.';

/** Two characters for a tile: "Ha" for Harbour, "HL" for Harbour List. */
export function initials(party: string): string {
  const words = party.match(/[\p{L}\p{N}]+/gu) ?? [party];
  const letters = words.length > 1 ? words.map((word) => [...word][0]) : [...words[0]];
  return letters.slice(0, 2).join('');
}
