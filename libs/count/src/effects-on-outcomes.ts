import { certifyNation, inWords, type NationalOutcome } from '#election';
import type { ContestSummary } from './contest/contest-summary';
import type { DistrictSummary } from './summary';

/** A contest's outcome in a few words; `null` while it is open. */
export function outcomeText({ outcome, lot }: Pick<ContestSummary, 'outcome' | 'lot'>): string | null {
  if (!outcome) return null;
  const { winner, seats, tied } = outcome;
  if (!seats) return lot ? `${lot.winners[0]} wins by ${lot.method}` : `${winner ?? 'nobody'} wins`;
  const shares = Object.entries(seats).map(([name, count]) => `${name} ${count}`);
  const rest = lot
    ? `the rest by ${lot.method} to ${inWords(lot.winners)}`
    : tied && `a tie of ${inWords(tied)}`;
  return (
    [shares.length > 0 && `seats for ${shares.join(', ')}`, rest].filter(Boolean).join('; ') ||
    'no seat is filled'
  );
}

export function nationalOutcomeText(outcome: NationalOutcome | null): string | null {
  if (!outcome) return null;
  if (outcome.pending) return `it hangs on a lot or run-off in ${outcome.pending.join(', ')}`;
  return outcome.winner === null ? 'no party wins' : `${outcome.winner} wins`;
}

function change(subject: string, before: string | null, after: string | null): string[] {
  if (before === after) return [];
  if (before === null) return [`This announces an outcome for ${subject}: ${after}.`];
  const then = after === null ? 'It is open again' : `In its place: ${after}`;
  return [`This overturns the outcome for ${subject} (${before}). ${then}.`];
}

function effectsIn(before: DistrictSummary, after: DistrictSummary): string[] {
  const was = [before, ...before.further];
  return [after, ...after.further].flatMap((it, contest) =>
    change(contest === 0 ? it.id : `${it.id} in ${after.id}`, outcomeText(was[contest]), outcomeText(it)),
  );
}

/** Each outcome that is announced or overturned when an election's districts become `after`. */
export function effectsOnOutcomes(
  before: readonly DistrictSummary[],
  after: readonly DistrictSummary[],
): string[] {
  const own = after.flatMap((it, place) => effectsIn(before[place], it));
  if (after.length === 1) return own;
  const [was, is] = [before, after].map((it) => nationalOutcomeText(certifyNation(it)));
  return [...own, ...change('the election', was, is)];
}
