import { ok, type Result } from '#election';
import type { BoxPreview, BoxStatus, Refusal } from '#protocol';
import { trialOf } from '../commands/trial';
import type { DistrictCount } from '../district-count';
import { boxStatuses } from '../district-status';
import type { Head, Results } from '../events';
import { upgrade, type Mandate } from '../settle';
import { summarise, type DistrictSummary } from '../summary';
import { takeResults } from './take-results';

export interface DistrictPreview {
  readonly boxes: readonly BoxPreview[];
  readonly before: DistrictSummary;
  readonly after: DistrictSummary;
}

const boxesOf = (count: DistrictCount): Map<string, BoxStatus> =>
  new Map(boxStatuses(count).map((it) => [it.id, it]));

/** Takes reports into a copy of the district. */
export function previewResults(
  count: DistrictCount,
  head: Head,
  mandate: Mandate,
  results: Omit<Results, 'type'>,
): Result<DistrictPreview, Refusal> {
  const trial = trialOf(count, head);
  upgrade(trial, mandate);
  const [before, boxesBefore] = [summarise(count, head), boxesOf(count)];
  const taken = takeResults(trial, mandate, results);
  if (!taken.ok) return taken;
  const boxesAfter = boxesOf(trial.count);
  const boxes = taken.value.map((it) => ({
    district: count.id,
    ...it,
    ...(it.change !== 'unchanged' && { before: boxesBefore.get(it.box), after: boxesAfter.get(it.box) }),
  }));
  return ok({ boxes, before, after: summarise(trial.count, head) });
}
