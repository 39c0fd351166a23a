import { insist } from './fault';
import { decide, textOf, type Outcome, type Totals } from './law';
import type { Minutes } from './minutes';
import { POOL, sharesSeats } from './paper';
import { paperTotals, trustedTotals } from './totals';

// The oracle knows the paper, what people have said, and what the public is shown. It imports nothing of Clinch.

type Amount = number | string;

interface Announcement {
  readonly outcome: (Outcome & { readonly pending?: readonly string[] }) | null;
  readonly proof: { readonly trusts?: readonly { readonly kind: string }[] } | null;
}

interface ShownContest extends Announcement {
  readonly filledBy?: string;
  readonly drawn?: readonly string[];
  readonly seatRanges?: Readonly<Record<string, readonly [number, number]>>;
  readonly candidates: readonly { readonly name: string; readonly pooled?: Amount }[];
  readonly tally: Readonly<Record<string, Amount>>;
  readonly valid?: Amount;
  readonly blank: Amount;
  readonly invalid: Amount;
  readonly left: Amount;
}

export interface ShownDistrict extends ShownContest {
  readonly contests?: readonly ShownContest[];
  readonly reserve: Amount;
}

export interface Shown extends Announcement {
  readonly state: string;
  readonly districts: readonly ShownDistrict[];
}

export const trustsOf = ({ proof }: Announcement) => proof?.trusts?.map(({ kind }) => kind) ?? [];
const drawnIn = ({ filledBy, drawn }: ShownContest) => drawn ?? (filledBy === undefined ? [] : [filledBy]);
const sameNames = (a: readonly string[], b: readonly string[]) =>
  String(a.toSorted()) === String(b.toSorted());

function judgeContest({ outcome }: ShownContest, totals: Totals) {
  const decided = decide(totals);
  const shown = outcome && textOf(outcome);
  insist(shown === decided.text, `a wrong outcome: ${shown} is announced, and the paper has ${decided.text}`);
  return decided;
}

export function judgeOutcome(minutes: Minutes, shown: ShownDistrict) {
  const [{ outcome }, drawn, levy] = [shown, drawnIn(shown), shown.contests?.[0]];
  if (levy?.outcome) judgeContest(levy, trustedTotals(minutes, trustsOf(levy)).levy);
  const callsForLot = outcome?.winner === null || outcome?.tied;
  insist(drawn.length === 0 || callsForLot, 'a lot outlasts the outcome that called for it');
  if (!outcome) return;
  const { among, isRunOff } = judgeContest(shown, trustedTotals(minutes, trustsOf(shown)).own);
  if (drawn.length === 0) return;
  insist(minutes.lot && sameNames(minutes.lot.winners, drawn), `no lot or run-off went to ${drawn}`);
  insist(
    isRunOff || sameNames(minutes.lot.among, among),
    `a wrong outcome: the lot was among ${minutes.lot.among}, and the paper has a tie of ${among}`,
  );
}

function judgeVotes({ candidates, tally, valid, blank, invalid, left }: ShownContest, totals: Totals) {
  const amounts = [...(valid === undefined ? Object.values(tally) : [valid]), blank, invalid, left];
  const lost = amounts.reduce(
    (rest: number, it) => rest - Number(it),
    totals.weigh(() => true),
  );
  insist(lost <= 0, `a weight of ${lost} is neither counted nor in doubt`);
  for (const { name, pooled = 0 } of candidates) {
    if (name === POOL) continue;
    const [least, has] = [Number(tally[name]), totals.votes(name)];
    const most = least + Number(left) + Number(pooled);
    insist(
      least <= has && has <= most,
      `a wrong range: ${name} is shown ${least} to ${most}, and has ${has}`,
    );
  }
}

/** Figures that are lost, or that wait for no reason, leave too much in doubt. `list` is the supervisor's. */
export function judgeDoubt(
  minutes: Minutes,
  shown: ShownDistrict,
  list: readonly { kind: string; box?: string }[],
) {
  let doubt = 0;
  for (const [{ id, weight }, said] of minutes.boxes) {
    const kinds = list.filter(({ box }) => box === id).map(({ kind }) => kind);
    const isListed = kinds.includes('report') || (kinds.includes('size') && said.reports.length > 0);
    // A write-off answers them, unless it leaves figures in doubt.
    const isAnswered = said.isWrittenOff && said.doubt === 0;
    insist(
      isAnswered || isListed === said.waits,
      `the reports for ${id} ${said.waits ? 'wait unlisted' : 'need not wait'}`,
    );
    doubt += said.doubt * weight;
  }
  const has = Number(shown.left) - Number(shown.reserve);
  const awaitsAName = list.some(({ kind }) => kind === 'unlisted' || kind === 'unconfirmed');
  insist(awaitsAName ? has >= doubt : has === doubt, `the boxes leave ${doubt} in doubt, not ${has}`);
}

const BEHIND_RANGES = ['pool', 'write-off', 'bound', 'annulled'];

/** Shrunken doubt and a ballot tallied twice show here at once, though they only now and then change a winner. */
export function judgeRanges(minutes: Minutes, shown: ShownDistrict) {
  const { own, levy } = trustedTotals(minutes, BEHIND_RANGES);
  judgeVotes(shown, own);
  if (shown.contests) judgeVotes(shown.contests[0], levy);
  if (!shown.seatRanges || shown.drawn) return;
  const { range } = decide(trustedTotals(minutes, [...BEHIND_RANGES, 'candidates']).own);
  for (const [name, [least, most]] of Object.entries(shown.seatRanges)) {
    const [sure, possible] = range(name);
    const holds = name === POOL || (least <= sure && possible <= most);
    insist(
      holds,
      `a wrong range: ${name} is shown ${least} to ${most} seats, and has ${sure} to ${possible}`,
    );
  }
}

/** A party's seats in a district, over the lots and run-offs that are still to come. */
function partySeats(minutes: Minutes, trusts: readonly string[], drawn: readonly string[]) {
  const {
    parties,
    district: { question },
  } = minutes;
  const { endings, range, among, isRunOff } = decide(trustedTotals(minutes, trusts).own);
  const gotLot = (ending: readonly string[], name: string) =>
    ending.filter((it) => it === name).length === range(name)[1];
  const isDrawn = drawn.length > 0 && drawn.every((name) => among.includes(name));
  const possible = endings.filter((it) =>
    isDrawn ? drawn.every((name) => gotLot(it, name)) : !isRunOff || minutes.lines.includes(it[0]),
  );
  const each = sharesSeats(question) ? 1 : question.seats;
  const isOpen = among.length > 0 && !isDrawn;
  return {
    isOpen,
    of(party: string) {
      const seats = possible.map((it) => each * it.filter((name) => parties[name] === party).length);
      // Clinch waits for a lot even among candidates of one party, unless their seats are shared.
      return { sure: isOpen && !sharesSeats(question) ? 0 : Math.min(...seats), most: Math.max(...seats) };
    },
  };
}

export function judgeNation(districts: readonly Minutes[], shown: Shown) {
  insist(
    shown.state !== 'finished' ||
      districts.every((it, place) => !it.countsAll || Number(shown.districts[place].left) === 0),
    'the count is finished before a district that goes on to the full count',
  );
  if (!shown.outcome) return;
  const { winner, pending } = shown.outcome;
  const seats = districts.map((minutes, place) =>
    partySeats(minutes, trustsOf(shown), drawnIn(shown.districts[place])),
  );
  districts.forEach(({ district: { id } }, place) =>
    insist(
      seats[place].isOpen || !pending?.includes(id),
      `a wrong outcome: the nation waits for ${id}, which is decided`,
    ),
  );
  const all = districts.reduce((sum, it) => sum + it.district.question.seats, 0);
  const parties = districts.flatMap((it) => Object.values(it.parties));
  const majorityBy = (of: 'sure' | 'most') =>
    parties.find((party) => 2 * seats.reduce((sum, it) => sum + it.of(party)[of], 0) > all) ?? null;
  const sure = majorityBy('sure');
  insist(
    winner === sure || pending,
    `a wrong outcome: the nation goes to ${winner}, and on the paper to ${sure}`,
  );
  insist(!pending || !sure || seats.some((it) => it.isOpen), `a wrong outcome: the nation is ${sure}'s`);
  const isFinal = winner === null && !pending;
  insist(!isFinal || !majorityBy('most'), 'a wrong outcome: no party wins, though one still can');
}

function judgeTally(id: string, shown: ShownContest, totals: Totals) {
  const { tally, blank, invalid, left } = shown;
  const counted: Record<string, Amount> = { ...tally, blank, invalid, left };
  for (const mark of new Set([...totals.names, ...Object.keys(counted)])) {
    const has = totals.votes(mark);
    insist(Number(counted[mark]) === has, `${id} ends with ${mark} at ${counted[mark]}, not ${has}`);
  }
  judgeContest(shown, totals);
}

/** Once everything is counted there are no excuses. */
export function judgeEnd(districts: readonly Minutes[], shown: Shown) {
  insist(shown.outcome && !shown.outcome.pending, 'the night ends without an outcome');
  districts.forEach((minutes, place) => {
    const { district } = minutes;
    const [{ own, levy }, it] = [paperTotals(minutes), shown.districts[place]];
    judgeTally(district.id, it, own);
    if (it.contests) judgeTally(`the levy in ${district.id}`, it.contests[0], levy);
  });
}
