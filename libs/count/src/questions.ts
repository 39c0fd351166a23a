import { ruleOf } from '#election';
import type { InspectionJob, Question } from '#protocol';
import type { ContestCount } from './contest/contest-count';
import type { Piece } from './custody/box-ledger';
import type { DistrictCount } from './district-count';

export function renamedIn({ candidates, places }: ContestCount): Pick<Question, 'renamed'> {
  if (places.size === candidates.length) return {};
  const names = [...places].map(([from, j]) => ({ from, to: candidates[j].name }));
  return { renamed: names.filter(({ from, to }) => from !== to) };
}

export function questionOf(contest: ContestCount): Question {
  const { rule, marks = 1, candidates } = contest;
  const pools = contest.pools.places.map((j) => candidates[j].name);
  const names = candidates.map(({ name }) => name);
  return {
    rule,
    form: ruleOf(contest).form,
    marks,
    candidates: names,
    ...(pools.length > 0 && { pools }),
    ...renamedIn(contest),
  };
}

/** What a station is asked about a box's ballots. */
export function questionsOn(
  { contests: [own, ...further], custody }: DistrictCount,
  box: number,
): Question & Pick<InspectionJob, 'contests' | 'formerIds'> {
  const contests = further.filter((it) => it.carries(box)).map((it) => ({ id: it.id, ...questionOf(it) }));
  const formerIds = custody.formerIds.get(box);
  return { ...questionOf(own), ...(contests.length > 0 && { contests }), ...(formerIds && { formerIds }) };
}

/** What a station is told of the size of a piece's box. */
export function sizeOn(
  { custody }: DistrictCount,
  { box, ballots }: Piece,
): Pick<InspectionJob, 'boxBallots' | 'most' | 'exact'> {
  const { ballots: boxBallots, most } = custody.boxes[box];
  if (most !== undefined) return { boxBallots, most };
  return {
    boxBallots,
    ...(custody.goesWhole(box) && ballots === boxBallots && { most: ballots, exact: true }),
  };
}
