import { ownContestIds, type BallotPaper, type PaperContest } from '#ballot';
import {
  fail,
  ok,
  ownRace,
  ruleOf,
  type District,
  type Election,
  type Fault,
  type Race,
  type Result,
} from '#election';

export interface PaperChoice {
  readonly district?: string;
  readonly box?: string;
  /** The most that a voter may rank. */
  readonly ranks: number;
}

function paperContest(id: string, race: Race, ranks: number): PaperContest {
  const isRanked = ruleOf(race).form === 'ranking';
  const candidates = race.candidates.map(({ name, party }) => ({ name, party }));
  return {
    id,
    candidates,
    isRanked,
    marks: Math.min(isRanked ? ranks : (race.marks ?? 1), candidates.length),
  };
}

function chooseDistrict({ districts }: Election, id?: string): Result<District, readonly Fault[]> {
  const chosen =
    id === undefined && districts.length === 1 ? districts[0] : districts.find((it) => it.id === id);
  if (chosen) return ok(chosen);
  const ids = districts.slice(0, 10).map((it) => it.id);
  if (districts.length > ids.length) ids.push('…');
  const problem = id === undefined ? 'name a district with --district' : `there is no district "${id}"`;
  return fail([{ path: '', message: `${problem}; the election has ${ids.join(', ')}` }]);
}

/** What is printed on a district's ballot. */
export function ballotPaperOf(
  election: Election,
  choice: PaperChoice,
): Result<BallotPaper, readonly Fault[]> {
  const district = chooseDistrict(election, choice.district);
  if (!district.ok) return district;
  const { id, boxes, contests = [] } = district.value;
  const box = boxes.find((it) => it.id === choice.box);
  if (!box && choice.box !== undefined)
    return fail([{ path: '', message: `district "${id}" has no box "${choice.box}"` }]);
  const further = contests.filter((_, place) => box?.further?.[place] !== null);
  const [usual, other] = ownContestIds(id);
  const ownId = contests.some((it) => it.id === usual) ? other : usual;
  return ok({
    electionName: election.name,
    district: id,
    contests: [
      paperContest(ownId, ownRace(election, district.value), choice.ranks),
      ...further.map((it) => paperContest(it.id, it, choice.ranks)),
    ],
  });
}
