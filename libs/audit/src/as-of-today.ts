import {
  applyToDistrict,
  outcomeText,
  isSameOutcome,
  summarise,
  upgrade,
  type DistrictCount,
  type DistrictEvent,
  type DistrictSummary,
  type Head,
  type Mandate,
} from '#count';

export interface Reopening {
  readonly district: string;
  /** The outcome that the log ends with, in words. */
  readonly announced: string;
}

/** A district at the end of its log, as the service will find it. The summary keeps the log's own format. */
export function asOfToday(
  count: DistrictCount,
  head: Head,
  mandate: Mandate,
): { readonly summary: DistrictSummary; readonly reopening?: Reopening } {
  const logged = summarise(count, head);
  if (!count.format1) return { summary: logged };
  const { filledBy } = count.format1;
  const record = (event: DistrictEvent): void =>
    applyToDistrict(count, event, { ...head, length: head.length + 1 });
  upgrade({ count, record }, mandate);
  const summary = { ...summarise(count, head), format: logged.format };
  const holds =
    isSameOutcome(summary.outcome, logged.outcome) && (summary.lot?.winners[0] ?? null) === filledBy;
  const announced = filledBy === null ? outcomeText(logged) : `${filledBy} wins by lot or run-off`;
  return holds || announced === null
    ? { summary }
    : { summary, reopening: { district: count.id, announced } };
}
