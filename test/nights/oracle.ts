import { insist } from './fault';
import { decide, majorities } from './law';
import type { Minutes } from './minutes';
import { POOL, type Terms } from './paper';
import { paperTotals, trustedTotals } from './totals';

// The oracle knows the paper, what people have said, and what the public is shown. It imports nothing of Clinch.

type Amount = number | string;

interface Announcement {
  readonly outcome: { readonly winner: string | null; readonly pending?: readonly string[] } | null;
  readonly proof: { readonly trusts?: readonly { readonly kind: string }[] } | null;
}

export interface ShownDistrict extends Announcement {
  readonly filledBy?: string;
  readonly candidates: readonly { readonly name: string; readonly pooled?: Amount }[];
  readonly tally: Readonly<Record<string, Amount>>;
  readonly blank: Amount;
  readonly invalid: Amount;
  readonly left: Amount;
}

export interface Shown extends Announcement {
  readonly districts: readonly ShownDistrict[];
}

export const trustsOf = ({ proof }: Announcement) => proof?.trusts?.map(({ kind }) => kind) ?? [];
const sameNames = (a: readonly string[], b: readonly string[]) =>
  String(a.toSorted()) === String(b.toSorted());

export function judgeOutcome(terms: Terms, minutes: Minutes, shown: ShownDistrict) {
  const { outcome, filledBy } = shown;
  insist(filledBy === undefined || outcome?.winner === null, 'a lot outlasts the outcome that called for it');
  if (!outcome) return;
  const { winner, among } = decide(terms, trustedTotals(minutes, trustsOf(shown)));
  insist(
    outcome.winner === winner,
    `a wrong outcome: ${outcome.winner} is announced, and the paper has ${winner}`,
  );
  if (filledBy === undefined) return;
  insist(minutes.lot?.winner === filledBy, `no lot or run-off went to ${filledBy}`);
  const holds = terms.rule === 'majority' || sameNames(minutes.lot.among, among);
  insist(
    holds,
    `a wrong outcome: the lot was among ${minutes.lot.among}, and the paper has a tie of ${among}`,
  );
}

/** Shrunken doubt and a ballot tallied twice show here at once, though they only now and then change a winner. */
export function judgeRanges(minutes: Minutes, { candidates, tally, left }: ShownDistrict) {
  const totals = trustedTotals(minutes, ['pool', 'write-off']);
  for (const { name, pooled = 0 } of candidates) {
    if (name === POOL) continue;
    const [least, has] = [Number(tally[name]), totals.get(name)!];
    const most = least + Number(left) + Number(pooled);
    insist(
      least <= has && has <= most,
      `a wrong range: ${name} is shown ${least} to ${most}, and has ${has}`,
    );
  }
}

export function judgeNation(terms: Terms, districts: readonly Minutes[], shown: Shown) {
  if (!shown.outcome) return;
  const { winner, pending } = shown.outcome;
  const seats = districts.map((minutes, place) => {
    const { id, seats, parties } = minutes.district;
    const decided = decide(terms, trustedTotals(minutes, trustsOf(shown)));
    const { filledBy } = shown.districts[place];
    const holder = decided.winner ?? decided.among.find((name) => name === filledBy);
    insist(
      !holder || !pending?.includes(id),
      `a wrong outcome: the nation waits for ${id}, which ${holder} has`,
    );
    const hopefuls = decided.among.filter(
      (name) => terms.rule === 'plurality' || minutes.lines.includes(name),
    );
    return { seats, holder, parties: (holder ? [holder] : hopefuls).map((name) => parties[name]) };
  });
  const [sure = null] = majorities(seats.map((it) => (it.holder ? it : { ...it, parties: [] })));
  insist(winner === sure, `a wrong outcome: the nation goes to ${winner}, and on the paper to ${sure}`);
  const isFinal = winner === null && !pending;
  insist(!isFinal || majorities(seats).length === 0, 'a wrong outcome: no party wins, though one still can');
}

/** Once everything is counted there are no excuses. */
export function judgeEnd(terms: Terms, districts: readonly Minutes[], shown: Shown) {
  insist(shown.outcome && !shown.outcome.pending, 'the night ends without an outcome');
  districts.forEach(({ district }, place) => {
    const totals = paperTotals(district);
    const { outcome, tally, blank, invalid, left } = shown.districts[place];
    const counted: Record<string, Amount> = { ...tally, blank, invalid, left };
    for (const mark of new Set([...totals.keys(), ...Object.keys(counted)])) {
      const has = totals.get(mark) ?? 0;
      insist(
        Number(counted[mark]) === has,
        `${district.id} ends with ${mark} at ${counted[mark]}, not ${has}`,
      );
    }
    insist(outcome?.winner === decide(terms, totals).winner, `${district.id} ends with a wrong outcome`);
  });
}
