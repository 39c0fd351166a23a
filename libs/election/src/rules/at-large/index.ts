import {
  awaitSplit,
  leaderOf,
  leastToQualify,
  OPEN,
  reachOf,
  type Allocation,
  type Race,
  type Standing,
  type Verdict,
} from '../../standing';
import { grouped, namesOf, seatsInWords, votesInWords, type Wording } from '../../wording';
import type { Range, RuleDefinition } from '../rule';
import { inequalities } from './inequalities';

/** The seats if the count ended here. */
function allocate(race: Race, tally: readonly bigint[]): Allocation {
  const { seats = 1 } = race;
  const least = leastToQualify(race);
  const sorted = tally.filter((votes) => votes >= least).sort((a, b) => (a < b ? 1 : a > b ? -1 : 0));
  const firstOut = sorted.at(seats) ?? least - 1n;
  const isTie = sorted.at(seats - 1) === firstOut;
  return {
    seats: tally.map((votes) => (votes > firstOut ? 1 : 0)),
    tied: isTie ? [...tally.keys()].filter((j) => tally[j] === firstOut) : [],
  };
}

/** What a loser has to reach to change the outcome: the weakest who has or may draw a seat, or else an empty seat. */
function barOf(race: Race, tally: readonly bigint[], { seats, tied }: Allocation): bigint {
  if (tied.length > 0) return tally[tied[0]];
  const winners = tally.filter((_, j) => seats[j] > 0);
  return winners.length < (race.seats ?? 1)
    ? leastToQualify(race)
    : winners.reduce((a, b) => (a < b ? a : b));
}

function certify(race: Race, standing: Standing): Verdict {
  const { tally, left } = standing;
  const allocation = allocate(race, tally);
  const { seats, tied } = allocation;
  const bar = barOf(race, tally, allocation);
  const losers = [...tally.keys()].filter((j) => seats[j] === 0);
  if (left > 0n && losers.some((j) => tally[j] + left >= bar)) return OPEN;
  const pool = race.candidates.findIndex((it, j) => it.pool && (seats[j] > 0 || tied.includes(j)));
  if (pool >= 0) return { kind: 'split', pool };
  if (losers.some((j) => standing.pooled?.[j] && reachOf(standing, j) >= bar))
    return awaitSplit(race, standing);
  return { kind: 'shared', ...allocation };
}

function seatRanges(race: Race, standing: Standing): Range[] {
  const { candidates, seats = 1, marks = 1 } = race;
  const { tally, left } = standing;
  const least = leastToQualify(race);
  const reaches = tally.map((_, j) => reachOf(standing, j));
  // A pool can be several names, and gain one for each mark of a ballot.
  const namesReaching = (k: number, bar: bigint): number => {
    if (reaches[k] < bar) return 0;
    return candidates[k].pool ? Number((reaches[k] + BigInt(marks - 1) * left) / bar) : 1;
  };
  return candidates.map(({ pool }, j) => {
    const surelyAhead = candidates.filter((it, k) => !it.pool && tally[k] > reaches[j]).length;
    const atMost = Math.max(0, Math.min(namesReaching(j, least), seats - surelyAhead));
    if (pool || tally[j] < least) return [0, atMost];
    const threats = candidates.reduce((sum, _, k) => (k === j ? sum : sum + namesReaching(k, tally[j])), 0);
    return [threats < seats ? 1 : 0, atMost];
  });
}

function explain(race: Race, standing: Standing): Wording {
  const { tally, left } = standing;
  const allocation = allocate(race, tally);
  const { seats, tied } = allocation;
  const winners = [...tally.keys()].filter((j) => seats[j] > 0).sort((a, b) => Number(tally[b] - tally[a]));
  const elected =
    winners.length === 0 ? '' : `${namesOf(race, winners)} ${winners.length === 1 ? 'is' : 'are'} elected. `;
  const rest = (race.seats ?? 1) - winners.length;
  const least = barOf(race, tally, allocation);
  const bar = grouped(least);
  if (tied.length > 0) {
    const sentence = `${elected}${namesOf(race, tied)} are tied at ${bar} for ${seatsInWords(rest)}, with nothing left to count.`;
    return { sentence, inequality: `${bar} = ${bar}` };
  }
  const empty = rest === 0 ? '' : `${seatsInWords(rest)} ${rest === 1 ? 'stays' : 'stay'} empty. `;
  const rival = leaderOf(tally.map((_, j) => (seats[j] > 0 ? -1n : reachOf(standing, j))));
  if (seats[rival] > 0) return { sentence: `${elected}${empty}Nobody else stands.`, inequality: 'no rival' };
  const [name, reach] = [race.candidates[rival].name, reachOf(standing, rival)];
  const hurdle =
    rest === 0
      ? `${winners.length === 1 ? 'The winner' : 'The last of them'} has ${votesInWords(least)} counted`
      : `It takes ${bar} to get one`;
  const short = reach > tally[rival] ? `could reach only ${grouped(reach)}` : `has ${grouped(reach)}`;
  return {
    sentence: `${elected}${empty}${hurdle}: ${name} ${short}${left === 0n ? ', with nothing left to count' : ''}.`,
    inequality: `${bar} > ${grouped(tally[rival])} + ${grouped(reach - tally[rival])}`,
  };
}

/** A ballot has up to `marks` votes, and those with most get one seat each. */
export const atLarge: RuleDefinition = {
  form: 'marks',
  sharesSeats: true,
  takes: { marks: true, minimum: true, pools: true },
  strategies: [],
  variation: 'n-of-m',
  title: () => 'most votes, one seat each',
  certify,
  seatRanges,
  explain,
  inequalities,
};
