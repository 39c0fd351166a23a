import { sumOf } from '#election';
import type { BoxFigures, BoxState, BoxStatus, DistrictStatus } from '#protocol';
import type { ContestCount } from './contest/contest-count';
import { amountOf, contestStatus } from './contest/contest-status';
import { figuresOf } from './contest/marks';
import type { DistrictCount } from './district-count';
import { tidy } from './milestones';
import type { DistrictSummary } from './summary';

export function districtStatus(summary: DistrictSummary, weighted: boolean): DistrictStatus {
  return {
    ...contestStatus(summary, weighted),
    party: summary.holder,
    ...(summary.further.length > 0 && { contests: summary.further.map((it) => contestStatus(it, weighted)) }),
    reserve: amountOf(summary.reserve, weighted),
    ...(summary.countAll && { countAll: true }),
    ballots: summary.ballots,
    boxes: summary.boxes,
    cost: { total: tidy(summary.cost.total), spent: tidy(summary.cost.spent) },
    jobs: sumOf(summary.sites, (load) => load.out),
    attention: summary.attention,
  };
}

function boxState({ custody, contests }: DistrictCount, box: number): BoxState {
  const { writtenOff, annulled, flying, covered } = custody.ledger(box);
  if (annulled) return 'annulled';
  if (contests.some(({ heldUp }) => heldUp.has(box))) return 'held-up';
  if (writtenOff) return 'written-off';
  if (flying > 0) return 'out';
  if (contests.every((it) => !it.carries(box) || it.doubt(box) === 0)) return 'counted';
  return covered > 0 ? 'partial' : 'open';
}

function boxFigures(contest: ContestCount, box: number): BoxFigures {
  const { marks, readings } = contest.boxTally(box);
  if (readings === 0) return { disputed: 0, figures: null };
  const { votes, blank, invalid, disputed } = figuresOf(
    { ...marks, rankings: undefined },
    contest.candidates,
  );
  return { disputed, figures: { votes, blank, invalid } };
}

export function boxStatuses(count: DistrictCount): BoxStatus[] {
  const [own, ...further] = count.contests;
  return count.custody.boxes.map(({ id, site, ballots: listed, most }, box) => {
    const { waits, most: reported } = count.custody.ledger(box).weighed;
    const ballots = (waits ? null : reported) ?? listed;
    const carried = further
      .filter((it) => it.carries(box))
      .map((it) => [it.id, boxFigures(it, box)] as const);
    return {
      id,
      site,
      state: boxState(count, box),
      ballots,
      inspected: count.custody.ledger(box).covered,
      ...(count.custody.restsOnBound(box) && { most }),
      ...boxFigures(own, box),
      ...(further.length > 0 && { contests: Object.fromEntries(carried) }),
    };
  });
}
