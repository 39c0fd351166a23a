import { SCATTERED, Totals } from './law';
import type { Minutes } from './minutes';
import { isName, LEVY, POOL, type Ballot, type Box, type District } from './paper';
import { isOverlooked, type Sorted } from './piles';

/** A district's own contest and the levy, from the same ballots. */
class Both {
  readonly own;
  readonly levy = new Totals(LEVY, LEVY.candidates);

  constructor({ question }: District, lines: readonly string[], withdrawn: Totals['withdrawn']) {
    this.own = new Totals(question, lines, withdrawn);
  }

  /** `first` is `null` where the district's own contest leaves the ballot out. */
  add({ weight, hasLevy }: Box, ballot: Ballot, first: string | null = ballot.for) {
    if (first !== null) this.own.add(first === 'invalid' ? [first] : [first, ...(ballot.also ?? [])], weight);
    if (hasLevy && ballot.levy) this.levy.add([ballot.levy], weight);
  }
}

/** Every ballot, as its voter meant it. */
export function paperTotals({ district, lines }: Minutes) {
  const totals = new Both(district, lines, new Set([district.quits]));
  for (const box of district.boxes.filter(({ isVoid }) => !isVoid))
    for (const ballot of box.ballots) totals.add(box, ballot);
  return totals;
}

function markOf(sorted: Sorted, { lines, splitTo }: Minutes, trustsPool: boolean) {
  const name = sorted.ballot.for;
  if (isOverlooked(sorted) && !lines.includes(name)) return 'invalid';
  return trustsPool && sorted.pile === POOL && sorted.hadLine && !splitTo.has(name) ? SCATTERED : name;
}

/**
 * The paper as it would be if what a proof trusts were true. Every proof trusts the figures that stand, the largest
 * size that is stated for each box, and the reserve. It trusts a pool, a bound, a write-off, an annulment or the list of
 * candidates only if it says so.
 */
export function trustedTotals(minutes: Minutes, trusts: readonly string[]) {
  const totals = new Both(minutes.district, minutes.lines, minutes.withdrawn);
  const [trustsPool, trustsWriteOff] = [trusts.includes('pool'), trusts.includes('write-off')];
  const isUnheardOf = (it: Ballot) =>
    trusts.includes('candidates') && isName(it.for) && !minutes.lines.includes(it.for);
  let room = minutes.expected;
  for (const box of minutes.district.boxes) {
    const { ballots, weight } = box;
    const said = minutes.boxes.get(box);
    if (said?.isAnnulled && trusts.includes('annulled')) continue;
    const [counted, figures] = [said?.counted() ?? [], said?.figures() ?? []];
    const isUnbounded =
      said?.restsOnBound && said.doubt > 0 && !said.isWrittenOff && !trusts.includes('bound');
    const most = Math.min(ballots.length, isUnbounded ? Infinity : (said?.most ?? Math.floor(room / weight)));
    if (!said) room -= most * weight;
    // A report may have ballots that the paper has not.
    for (let place = 0; place < Math.max(most, counted.length); place++) {
      const sorted = counted[place];
      const isWrittenOff =
        trustsWriteOff && said?.isWrittenOff && (figures[place]?.pile ?? 'disputed') === 'disputed';
      if (sorted) totals.add(box, sorted.ballot, isWrittenOff ? null : markOf(sorted, minutes, trustsPool));
      else if (!isWrittenOff)
        totals.add(box, ballots[place], isUnheardOf(ballots[place]) ? 'invalid' : undefined);
    }
  }
  return totals;
}
