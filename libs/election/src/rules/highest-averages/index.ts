import {
  awaitSplit,
  baseOf,
  OPEN,
  reachOf,
  type Allocation,
  type Race,
  type Standing,
  type Verdict,
} from '../../standing';
import { NO_THRESHOLD, parseShare, weightToPass } from '../../threshold';
import { grouped, inWords, namesOf, seatsInWords, type Wording } from '../../wording';
import type { RuleDefinition } from '../rule';
import { admitted, allocate, bid, compare, type Quotient, type Step } from './allocate';
import { inequalities } from './inequalities';
import { seatRanges } from './ranges';

/** Whether the seats stay as they are if `j` ends with `votes`, or if nobody gains but the base grows. */
function holds(
  step: Step,
  race: Race,
  standing: Standing,
  now: Allocation,
  j?: number,
  votes?: bigint,
): boolean {
  const tally = j === undefined || votes === undefined ? standing.tally : standing.tally.with(j, votes);
  const then = allocate(step, admitted(race, tally, baseOf(race, standing)), race.seats ?? 1);
  return then.seats.every((seats, k) => seats === now.seats[k]) && then.tied.join() === now.tied.join();
}

function certify(step: Step, race: Race, standing: Standing): Verdict {
  const { tally, left, pooled } = standing;
  const now = allocate(step, admitted(race, tally, baseOf(race, standing) - left), race.seats ?? 1);
  const stays = (j?: number, votes?: bigint): boolean => holds(step, race, standing, now, j, votes);
  // Blank ballots raise a threshold only if they are in its base.
  const growsAlone = race.base === 'cast' || standing.wasted;
  const isSafe =
    left === 0n || ((!growsAlone || stays()) && tally.every((votes, j) => stays(j, votes + left)));
  if (!isSafe) return OPEN;
  const pool = race.candidates.findIndex((it, j) => it.pool && (now.seats[j] > 0 || now.tied.includes(j)));
  if (pool >= 0) return { kind: 'split', pool };
  if (pooled?.some((weight, j) => weight > 0n && !stays(j, reachOf(standing, j))))
    return awaitSplit(race, standing);
  return { kind: 'shared', ...now };
}

const shown = ({ votes, divisor }: Quotient): string => `${grouped(votes)} ÷ ${grouped(divisor)}`;

/** The closest of the inequalities: one list's last seat against another's bid with all that is left. */
function closestBids(
  step: Step,
  race: Race,
  standing: Standing,
  { seats }: Allocation,
): [last: Quotient, next: Quotient, rival: number] | null {
  const { tally } = standing;
  const reaches = admitted(
    race,
    tally.map((_, j) => reachOf(standing, j)),
    baseOf(race, standing),
  );
  let closest: [Quotient, Quotient, number] | null = null;
  for (const j of [...tally.keys()].filter((it) => seats[it] > 0)) {
    for (const k of [...tally.keys()].filter((it) => it !== j && reaches[it] > 0n)) {
      const [last, next] = [bid(step, tally[j], seats[j] - 1), bid(step, reaches[k], seats[k])];
      const ratio = (a: Quotient, b: Quotient): Quotient => ({
        votes: a.votes * b.divisor,
        divisor: b.votes * a.divisor,
      });
      if (!closest || compare(ratio(last, next), ratio(closest[0], closest[1])) < 0n)
        closest = [last, next, k];
    }
  }
  return closest;
}

function explain(step: Step, race: Race, standing: Standing, verdict: Verdict): Wording {
  const { seats, tied } = verdict.kind === 'shared' ? verdict : { seats: [], tied: [] };
  const { tally, left } = standing;
  const winners = [...seats.keys()].filter((j) => seats[j] > 0).sort((a, b) => seats[b] - seats[a]);
  const shares = winners.map((j) => `${race.candidates[j].name} ${grouped(seats[j])}`);
  const given = winners.length === 0 ? '' : `Seats: ${inWords(shares)}. `;
  if (tied.length > 0) {
    const rest = seats.reduce((sum, it) => sum - it, race.seats ?? 1);
    return {
      sentence: `${given}${namesOf(race, tied)} are tied for ${seatsInWords(rest)}, with nothing left to count.`,
      inequality: tied
        .slice(0, 2)
        .map((j) => shown(bid(step, tally[j], seats[j])))
        .join(' = '),
    };
  }
  if (winners.length === 0) {
    const needs = race.candidates.map(({ threshold }) => weightToPass(threshold, baseOf(race, standing)));
    const gaps = needs.map((it, j) => it - reachOf(standing, j));
    const j = gaps.indexOf(gaps.reduce((a, b) => (a < b ? a : b)));
    return {
      sentence: 'No list can pass its threshold, and the seats stay empty.',
      inequality: `${grouped(reachOf(standing, j))} < ${grouped(needs[j])}`,
    };
  }
  const bids = closestBids(step, race, standing, { seats, tied });
  if (!bids) return { sentence: `${given}No other list can pass its threshold.`, inequality: 'no rival' };
  const doubt =
    left === 0n
      ? 'Nothing is left to count'
      : `That holds whichever list gets all ${grouped(left)} uncounted`;
  return {
    sentence: `${given}${doubt}; ${race.candidates[bids[2]].name} comes closest to another seat.`,
    inequality: `${shown(bids[0])} > ${shown(bids[1])}`,
  };
}

/** Each ballot is for a list, and the seats go to the largest quotients of the lists that pass their threshold. */
function highestAverages(step: Step, method: string): RuleDefinition {
  return {
    form: 'one',
    sharesSeats: true,
    takes: {
      threshold: {
        usual: NO_THRESHOLD,
        what: 'a share of at most all, such as ">=5/100"',
        parse: parseShare,
      },
      pools: true,
    },
    strategies: [],
    variation: 'proportional',
    title: () => `lists, by ${method}`,
    certify: (race, standing) => certify(step, race, standing),
    seatRanges: (race, standing) => seatRanges(step, race, standing),
    explain: (race, standing, verdict) => explain(step, race, standing, verdict),
    inequalities: (race, standing, expected) => inequalities(step, race, standing, expected),
  };
}

export const dhondt = highestAverages(1n, "D'Hondt");
export const sainteLague = highestAverages(2n, 'Sainte-Laguë');
