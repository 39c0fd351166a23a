import type { BoxJob } from '#cvr';
import { ruleOf } from '#election';
import type { BoxOutline, ContestOutline, DistrictOutline } from '#formats';
import type { Question } from '#protocol';

function questionOf(contest: ContestOutline): Omit<Question, 'rule'> {
  const { candidates, renamed, marks = 1 } = contest;
  const pools = candidates.filter(({ pool }) => pool).map(({ name }) => name);
  return {
    form: ruleOf(contest).form,
    marks,
    candidates: candidates.map(({ name }) => name),
    pools,
    renamed,
  };
}

/** What a station would be asked of the whole box. `unseen` is by contest, the district's own first. */
export function jobFor(
  district: DistrictOutline,
  { id, formerIds, ballots, most, further }: BoxOutline,
  unseen: readonly number[] = [],
): BoxJob {
  const contests = district.contests?.flatMap((it, place) =>
    further?.[place] ? { id: it.id, ...questionOf(it), unseen: unseen[place + 1] } : [],
  );
  return {
    district: district.id,
    box: id,
    formerIds,
    boxBallots: ballots,
    most,
    ...questionOf(district),
    unseen: unseen[0],
    contests,
  };
}
