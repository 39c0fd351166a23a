import { baseOf, districtProof, weightToPass, type Settings } from '#election';
import type { Amount, BoxState, BoxStatus, DistrictStatus } from '#protocol';
import type { DistrictCount } from './district-count';
import { figuresOf } from './marks';
import { sumOf, tidy } from './milestones';
import type { DistrictSummary } from './summary';

export function districtStatus(
  { rule, base }: Settings,
  summary: DistrictSummary,
  weighted: boolean,
): DistrictStatus {
  const amount = (digits: string): Amount =>
    weighted || !Number.isSafeInteger(Number(digits)) ? digits : Number(digits);
  const race = { rule, base, candidates: summary.candidates };
  const standing = {
    tally: summary.tally.map(BigInt),
    spoiled: BigInt(summary.blank) + BigInt(summary.invalid),
    left: BigInt(summary.left),
  };
  const most = baseOf(race, standing);
  return {
    id: summary.id,
    seats: summary.seats,
    outcome: summary.proved ? { winner: summary.winner } : null,
    ...(summary.filledBy !== null && { filledBy: summary.filledBy }),
    party: summary.holder,
    proof: districtProof(race, standing),
    reopened: summary.reopened,
    candidates: summary.candidates.map(({ name, party, pool, threshold }) => ({
      name,
      party,
      pool,
      ...(rule === 'majority' && { needs: amount(String(weightToPass(threshold, most))) }),
    })),
    tally: Object.fromEntries(summary.candidates.map(({ name }, j) => [name, amount(summary.tally[j])])),
    blank: amount(summary.blank),
    invalid: amount(summary.invalid),
    left: amount(summary.left),
    reserve: amount(summary.reserve),
    ballots: summary.ballots,
    boxes: summary.boxes,
    cost: { total: tidy(summary.cost.total), spent: tidy(summary.cost.spent) },
    jobs: sumOf(summary.sites, (load) => load.out),
    attention: summary.attention,
  };
}

function boxState(count: DistrictCount, box: number): BoxState {
  const { writtenOff, flying, inspected } = count.ledger(box);
  if (writtenOff) return 'written-off';
  if (count.heldUp.has(box)) return 'held-up';
  if (flying > 0) return 'out';
  if (inspected === count.boxes[box].ballots) return 'counted';
  return inspected > 0 ? 'partial' : 'open';
}

export function boxStatuses(count: DistrictCount): BoxStatus[] {
  return count.boxes.map(({ id, site, ballots }, box) => {
    const { inspected, marks } = count.ledger(box);
    const { disputed } = marks;
    const figures = inspected > 0 ? figuresOf(marks, count.candidates) : null;
    const counted = figures && { votes: figures.votes, blank: figures.blank, invalid: figures.invalid };
    return { id, site, state: boxState(count, box), ballots, inspected, disputed, figures: counted };
  });
}
