import type { BoxJob } from '#cvr';
import { ruleOf } from '#election';
import type { BoxOutline, ContestOutline, DistrictOutline } from '#formats';
import type { Question } from '#protocol';

function questionOf(contest: ContestOutline): Omit<Question, 'rule'> {
  const { candidates, marks = 1 } = contest;
  const pools = candidates.filter(({ pool }) => pool).map(({ name }) => name);
  return { form: ruleOf(contest).form, marks, candidates: candidates.map(({ name }) => name), pools };
}

/** What a station would be asked of the whole box. */
export function jobFor(district: DistrictOutline, { id, ballots, most, further }: BoxOutline): BoxJob {
  const contests = district.contests?.flatMap((it, place) =>
    further?.[place] ? { id: it.id, ...questionOf(it) } : [],
  );
  return { district: district.id, box: id, boxBallots: ballots, most, ...questionOf(district), contests };
}
