import { certifyNation, type NationalOutcome } from '#election';
import type { DistrictSummary } from './summary';

/** A district's outcome in a few words; `null` while it is open. */
export function districtOutcomeText({
  proved,
  winner,
  lot,
}: Pick<DistrictSummary, 'proved' | 'winner' | 'lot'>): string | null {
  if (!proved) return null;
  if (lot) return `${lot.winner} wins by ${lot.method}`;
  return winner === null ? 'nobody wins' : `${winner} wins`;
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

/** Each outcome that is announced or overturned when one district becomes `after`. */
export function effectsOnOutcomes(
  districts: readonly DistrictSummary[],
  place: number,
  after: DistrictSummary,
): string[] {
  const own = change(after.id, districtOutcomeText(districts[place]), districtOutcomeText(after));
  if (districts.length === 1) return own;
  const [was, is] = [districts, districts.with(place, after)].map((it) =>
    nationalOutcomeText(certifyNation(it)),
  );
  return [...own, ...change('the election', was, is)];
}
