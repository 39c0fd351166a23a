import { baseOf, type Race, type Standing } from '../../standing';
import {
  atThreshold,
  slackOf,
  type Expectation,
  type Inequality,
  type Proviso,
  type Term,
} from '../inequality';
import { admitted, allocate, bid, type Step } from './allocate';

/** Only the tightest are heeded. The others are proved on the way. */
const TIGHTEST = 6;

/** The expected seats alone: the last of them takes nearly every ballot, so hedging would gain nothing. */
export function inequalities(step: Step, race: Race, standing: Standing, expected: Expectation): Proviso[] {
  const { tally, left } = standing;
  const finals = expected.finals.map((votes) => BigInt(Math.max(0, Math.round(votes))));
  const spoiled = race.base === 'valid' ? BigInt(Math.floor((1 - expected.validity) * Number(left))) : 0n;
  const votes = admitted(race, finals, baseOf(race, standing) - spoiled);
  const { seats } = allocate(step, votes, race.seats ?? 1);
  const lists = [...tally.keys()];
  const divisor = (has: number): number => Number(bid(step, 0n, has).divisor);
  const slack = (it: Inequality): number => slackOf(it, standing, expected);
  const tightest = (all: readonly Inequality[]): Inequality[] =>
    all.toSorted((a, b) => slack(a) - slack(b)).slice(0, TIGHTEST);

  /** The last seat of `j` against the next of `k`, in votes of `k`. */
  const outbids = (j: number, k: number): Inequality => {
    const worth = divisor(seats[k]) / divisor(seats[j] - 1);
    const terms: Term[] = [
      [j, worth],
      [k, -1],
    ];
    return { need: Number(tally[k] + left) - worth * Number(tally[j]) + 0.5, flat: 1, terms };
  };
  const lastQuotient = (j: number): number => expected.finals[j] / divisor(seats[j] - 1);
  const seated = lists.filter((j) => seats[j] > 0).sort((a, b) => lastQuotient(a) - lastQuotient(b));
  const all = lists.flatMap((k) => {
    const { passes, fails } = atThreshold(race, standing, expected, k);
    const bids = seated.slice(0, TIGHTEST).flatMap((j) => (j === k ? [] : outbids(j, k)));
    if (seats[k] > 0) return [passes, ...bids];
    // A list with no seat is kept out by its threshold or by its quotient, whichever is surer.
    return bids.length > 0 && bids.every((it) => slack(it) > slack(fails)) ? bids : [fails];
  });
  return [tightest(all)];
}
