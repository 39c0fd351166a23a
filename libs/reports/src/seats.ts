import { grouped, inWords } from '#election';
import type { CandidateStatus, ContestStatus } from '#protocol';
import { byName } from './ranges';

/** Those who are sure of a seat under a rule that shares them, by their number of seats. */
export function safeSeats({
  candidates,
  seatRanges,
}: ContestStatus): (CandidateStatus & { seats: number })[] {
  return candidates
    .map((it) => ({ ...it, seats: byName(seatRanges, it.name)?.[0] ?? 0 }))
    .filter((it) => it.seats > 0)
    .sort((a, b) => b.seats - a.seats);
}

/** "Ash and Birch" where each can have one seat; otherwise "Ash 4 and Birch 3". */
export function seatedInWords(contest: ContestStatus): string {
  const isOneEach = contest.form === 'marks';
  return inWords(safeSeats(contest).map((it) => (isOneEach ? it.name : `${it.name} ${grouped(it.seats)}`)));
}

/** Those among whom a lot has yet to give out the rest of the shared seats. */
export function awaitingLot({ outcome, drawn }: ContestStatus): readonly string[] {
  return (!drawn && outcome?.tied) || [];
}

export type Fate = 'open' | 'won' | 'drawn' | 'tied' | 'lost' | 'nobody';

/** What is certain of one candidate. Where seats are shared, it can be so before the contest is proved. */
export function fateOf(contest: ContestStatus, name: string): Fate {
  const { outcome, filledBy, drawn } = contest;
  const range = byName(contest.seatRanges, name);
  if (!range) {
    if (!outcome) return 'open';
    if (outcome.winner === null) return filledBy === name ? 'drawn' : 'nobody';
    return outcome.winner === name ? 'won' : 'lost';
  }
  if (drawn?.includes(name) && range[0] === 1) return 'drawn';
  if (range[0] > 0) return 'won';
  if (range[1] === 0) return 'lost';
  return awaitingLot(contest).includes(name) ? 'tied' : 'open';
}
