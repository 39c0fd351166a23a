import { SCATTERED, type Totals } from './law';
import type { Minutes } from './minutes';
import { POOL, type District } from './paper';
import { isOverlooked, type Sorted } from './piles';

function noVotes(names: readonly string[]) {
  const totals: Totals = new Map(names.filter((name) => name !== POOL).map((name) => [name, 0]));
  return {
    totals,
    add: (mark: string, weight: number) => totals.set(mark, (totals.get(mark) ?? 0) + weight),
  };
}

/** Every ballot, as its voter meant it. */
export function paperTotals({ listed, boxes }: District) {
  const { totals, add } = noVotes(listed);
  for (const { ballots, weight } of boxes) for (const ballot of ballots) add(ballot.for, weight);
  return totals;
}

function markOf(sorted: Sorted, { lines, splitTo }: Minutes, trustsPool: boolean) {
  const name = sorted.ballot.for;
  if (isOverlooked(sorted) && !lines.includes(name)) return 'invalid';
  return trustsPool && sorted.pile === POOL && sorted.hadLine && !splitTo.has(name) ? SCATTERED : name;
}

/**
 * The paper as it would be if what a proof trusts were true. Every proof trusts the figures that stand, the largest
 * size that is stated for each box, and the reserve. It trusts a pool or a write-off only if it says so.
 */
export function trustedTotals(minutes: Minutes, trusts: readonly string[]) {
  const { totals, add } = noVotes(minutes.lines);
  const [trustsPool, trustsWriteOff] = [trusts.includes('pool'), trusts.includes('write-off')];
  let room = minutes.expected;
  for (const box of minutes.district.boxes) {
    const { ballots, weight } = box;
    const said = minutes.boxes.get(box);
    const counted = said?.counted() ?? [];
    const most = Math.min(ballots.length, said?.most ?? Math.floor(room / weight));
    if (!said) room -= most * weight;
    for (let place = 0; place < most; place++) {
      if (trustsWriteOff && said?.writtenOff.has(place)) continue;
      const sorted = counted[place];
      add(sorted ? markOf(sorted, minutes, trustsPool) : ballots[place].for, weight);
    }
  }
  return totals;
}
