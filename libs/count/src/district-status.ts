import {
  baseOf,
  districtProof,
  grouped,
  weightToPass,
  type Proof,
  type Settings,
  type Trust,
} from '#election';
import type { Amount, BoxState, BoxStatus, DistrictStatus } from '#protocol';
import type { DistrictCount } from './district-count';
import { figuresOf } from './contest/marks';
import { sumOf, tidy } from './milestones';
import { standingOf, type DistrictSummary } from './summary';

export function trustInWriteOffs(boxes: number): Trust[] {
  const which = boxes === 1 ? '1 box is' : `${grouped(boxes)} boxes are`;
  const sentence = `It leaves out what was never counted where ${which} written off.`;
  return boxes > 0 ? [{ kind: 'write-off', sentence }] : [];
}

/** Adds what supervisors decided to what the figures prove. */
function withDecisions(proof: Proof, { lot, writtenOff }: DistrictSummary): Proof {
  const trusts = [...(proof.trusts ?? []), ...trustInWriteOffs(writtenOff)];
  const opening = lot && `${lot.winner} wins by ${lot.method}, since the count has no winner`;
  const sentence = opening ? proof.sentence.replace(/^Nobody wins/, () => opening) : proof.sentence;
  return { ...proof, sentence, ...(trusts.length > 0 && { trusts }) };
}

export function districtStatus(
  { rule, base }: Settings,
  summary: DistrictSummary,
  weighted: boolean,
): DistrictStatus {
  const amount = (digits: string): Amount =>
    weighted || !Number.isSafeInteger(Number(digits)) ? digits : Number(digits);
  const race = { rule, base, candidates: summary.candidates };
  const standing = standingOf(summary);
  const proof = districtProof(race, standing);
  const most = baseOf(race, standing);
  return {
    id: summary.id,
    seats: summary.seats,
    outcome: summary.proved ? { winner: summary.winner } : null,
    ...(summary.lot && { filledBy: summary.lot.winner, filledHow: summary.lot.method }),
    party: summary.holder,
    proof: proof && withDecisions(proof, summary),
    reopened: summary.reopened,
    candidates: summary.candidates.map(({ name, party, pool, threshold }, j) => ({
      name,
      party,
      pool,
      ...(rule === 'majority' && { needs: amount(String(weightToPass(threshold, most))) }),
      ...(summary.pooled && summary.pooled[j] !== '0' && { pooled: amount(summary.pooled[j]) }),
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

function boxState({ custody, contest }: DistrictCount, box: number): BoxState {
  const { writtenOff, flying, inspected } = custody.ledger(box);
  if (contest.heldUp.has(box)) return 'held-up';
  if (writtenOff) return 'written-off';
  if (flying > 0) return 'out';
  if (inspected === custody.boxes[box].ballots) return 'counted';
  return inspected > 0 ? 'partial' : 'open';
}

export function boxStatuses(count: DistrictCount): BoxStatus[] {
  const { custody, contest } = count;
  return custody.boxes.map(({ id, site, ballots }, box) => {
    const { inspected } = custody.ledger(box);
    const { marks } = contest.boxTally(box);
    const { disputed } = marks;
    const figures = inspected > 0 ? figuresOf(marks, contest.candidates) : null;
    const counted = figures && { votes: figures.votes, blank: figures.blank, invalid: figures.invalid };
    return { id, site, state: boxState(count, box), ballots, inspected, disputed, figures: counted };
  });
}
