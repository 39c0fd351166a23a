import { EMPTY, NOBODY, OPEN, total, type Race, type Standing, type Verdict } from '../../standing';
import { grouped, namesOf, votesInWords, type Wording } from '../../wording';
import { allOrNothing, type Range, type Round, type RuleDefinition } from '../rule';
import { inequalities } from './inequalities';
import { Search } from './search';
import { tallyAmong } from './tallies';
import { transfers } from './transfers';

function searchOf({ candidates }: Race, { rankings = [], left }: Standing): Search {
  return new Search(rankings, candidates.length, left);
}

/** Sound, but not exact: with ballots left, it may find an order of elimination that no ballots bring about. */
function certify(race: Race, standing: Standing): Verdict {
  const { tally, left } = standing;
  const counted = total(tally);
  if (counted === 0n) return left > 0n ? OPEN : EMPTY;
  if (left >= counted && tally.length > 1) return OPEN;
  const winners = searchOf(race, standing).winners(2);
  if (winners.length === 1) return { kind: 'won', winner: winners[0] };
  return left > 0n ? OPEN : NOBODY;
}

function seatRanges(race: Race, standing: Standing, verdict: Verdict): Range[] {
  if (verdict.kind === 'won' || standing.left >= total(standing.tally))
    return allOrNothing(race, verdict, () => true);
  const search = searchOf(race, standing);
  const inReach = verdict.kind === 'nobody' ? search.winners() : search.hopefuls();
  return allOrNothing(race, verdict, (j) => inReach.includes(j));
}

function rounds({ candidates }: Race, { tally: first, rankings = [] }: Standing): Round[] {
  const all: Round[] = [];
  const valid = total(first);
  for (let standing = [...candidates.keys()]; valid > 0n;) {
    const votes = tallyAmong(rankings, standing, candidates.length);
    const least = standing.reduce((low, j) => (votes[j] < low ? votes[j] : low), valid);
    const weakest = standing.filter((j) => votes[j] === least);
    const isLast = standing.length <= 2 && (least > 0n || standing.length === 1);
    // Those with no votes pass nothing on, so their order is of no account.
    const eliminated = isLast ? [] : least === 0n ? weakest : weakest.slice(-1);
    all.push({
      tally: votes.map((it, j) => (standing.includes(j) ? it : null)),
      exhausted: valid - total(votes),
      eliminated,
      ...(weakest.length > 1 && least > 0n && { tied: true }),
    });
    standing = standing.filter((j) => !eliminated.includes(j));
    if (isLast || standing.length < 2) break;
  }
  return all;
}

function explain(race: Race, standing: Standing, verdict: Verdict): Wording {
  const last = rounds(race, standing).at(-1);
  if (!last) return { sentence: 'Nobody wins: no ballot ranks anybody.', inequality: '0 < 1' };
  if (verdict.kind !== 'won') {
    const tied = searchOf(race, standing)
      .winners()
      .sort((a, b) => a - b);
    return {
      sentence: `Nobody wins: it hangs on a tie, after which ${namesOf(race, tied)} could each be the last one standing.`,
      inequality: 'a tie decides',
    };
  }
  const { winner } = verdict;
  const { name } = race.candidates[winner];
  const rival = last.tally.findIndex((votes, j) => votes !== null && j !== winner);
  const won = last.tally[winner] ?? 0n;
  const has = grouped(won);
  if (rival < 0)
    return { sentence: `${name} wins unopposed, with ${votesInWords(won)} counted.`, inequality: 'no rival' };
  const [behind, left] = [grouped(last.tally[rival] ?? 0n), grouped(standing.left)];
  const doubt =
    standing.left === 0n
      ? 'Nothing is left to count'
      : `No order of elimination that the ${left} uncounted could bring about has another winner`;
  return {
    sentence: `${name} wins, with ${has} to ${behind} for ${race.candidates[rival].name} in the last round of the ballots counted. ${doubt}.`,
    inequality: `${has} > ${behind} + ${left}`,
  };
}

/** The weakest goes out, round by round, and their ballots pass on. All seats go to the one who is left. */
export const instantRunoff: RuleDefinition = {
  form: 'ranking',
  sharesSeats: false,
  takes: {},
  strategies: [],
  variation: 'rcv',
  title: () => 'instant run-off',
  certify,
  seatRanges,
  explain,
  inequalities,
  transfers,
  rounds,
};
