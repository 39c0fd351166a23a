import type { ContestOutline, DistrictOutline } from '#protocol';
import type { ContestCount } from '../contest/contest-count';
import type { DistrictCount } from '../district-count';
import { renamedIn } from '../questions';

function contestOutline(contest: ContestCount): ContestOutline {
  const { id, rule, marks, quorum, candidates } = contest;
  const listed = candidates.map(({ name, party, pool }) => ({ name, party, pool }));
  return { id, rule, marks, quorum: quorum?.toString(), candidates: listed, ...renamedIn(contest) };
}

/** The candidates and boxes as they are now, which a table of results is read against. */
export function districtOutline({ contests: [own, ...rest], custody }: DistrictCount): DistrictOutline {
  const hasFurther = rest.length > 0;
  const boxes = custody.boxes.map(({ id, ballots, most }, box) => ({
    id,
    formerIds: custody.formerIds.get(box),
    ballots,
    most,
    ...(hasFurther && { further: rest.map((it) => it.carries(box)) }),
  }));
  return { ...contestOutline(own), boxes, ...(hasFurther && { contests: rest.map(contestOutline) }) };
}
