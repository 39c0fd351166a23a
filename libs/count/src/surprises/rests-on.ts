import {
  certify,
  outcomeOf,
  ProfileSum,
  rankingKey,
  rankingOf,
  type Profile,
  type Standing,
} from '#election';
import type { ContestCount } from '../contest/contest-count';
import { addMarks, NO_MARKS, type Marks } from '../contest/marks';
import { isSameOutcome } from '../fold-district';
import type { Mistake } from './suspicions';

/** The figures without the mistake. If the sheet is another box's, this box has none. */
function mended(marks: Marks, mistake: Mistake): Marks {
  if (mistake.kind === 'sheet') return NO_MARKS;
  const { votes, rankings } = marks;
  if (mistake.kind === 'digit') {
    const { candidate, meant, takenFromSpoiled } = mistake;
    const more = meant - (votes[candidate] ?? 0);
    const change = Array.from({ length: candidate + 1 }, (_, j) => (j === candidate ? more : 0));
    return addMarks(marks, { ...NO_MARKS, votes: change, blank: takenFromSpoiled ? -more : 0 });
  }
  const [a, b] = mistake.pair;
  const other = (j: number): number => (j === a ? b : j === b ? a : j);
  return {
    ...marks,
    votes: Array.from({ length: Math.max(votes.length, a + 1, b + 1) }, (_, j) => votes[other(j)] ?? 0),
    rankings:
      rankings && new Map([...rankings].map(([key, n]) => [rankingKey(rankingOf(key).map(other)), n])),
  };
}

function profileWith(profile: Profile, { rankings = new Map() }: Marks, weight: bigint): Profile {
  const sum = new ProfileSum();
  for (const pile of profile)
    sum.add(new Map(pile.rankings.map((it, place) => [rankingKey(it), pile.counts[place]])), pile.weight);
  sum.add(rankings, weight);
  return sum.profile;
}

function standingWithout(contest: ContestCount, box: number, mistake: Mistake, isWhole: boolean): Standing {
  const { standing } = contest;
  const { marks } = contest.boxTally(box);
  const change = addMarks(mended(marks, mistake), marks, -1);
  const { weight } = contest.boxes[box];
  const weighed = (count = 0): bigint => BigInt(count) * weight;
  const spoiled = change.blank + change.invalid;
  let left = 0;
  if (mistake.kind === 'sheet') {
    const { most = contest.custody.most(box) } = contest.boxes[box];
    left = most - contest.doubt(box);
  } else if (mistake.kind === 'digit' && !isWhole && standing.valid === undefined)
    left = -change.votes[mistake.candidate] - spoiled;
  return {
    ...standing,
    tally: standing.tally.map((votes, j) => votes + weighed(change.votes[j])),
    spoiled: standing.spoiled + weighed(spoiled),
    left: standing.left + weighed(Math.max(left, -contest.doubt(box))),
    valid: standing.valid === undefined ? undefined : standing.valid + weighed(change.valid),
    rankings: standing.rankings && profileWith(standing.rankings, change, weight),
  };
}

/** Whether a contest's proved outcome would not be proved, had the box been entered without the mistake. */
export function proofRestsOn(
  contest: ContestCount,
  box: number,
  mistake: Mistake,
  isWhole: boolean,
): boolean {
  if (!contest.proved) return false;
  const standing = standingWithout(contest, box, mistake, isWhole);
  // A split has shared out pooled votes that would not be there.
  if (standing.tally.some((votes) => votes < 0n)) return true;
  return !isSameOutcome(outcomeOf(contest, certify(contest, standing)), contest.proved.outcome);
}
