import { certify, ownRace, ruleOf, total, type Expectation } from '#election';
import type { Contest } from '../strategy';
import { DOUBT } from './doubts';
import type { Forecast } from './forecast';
import { expectation } from './survey';

const CANDIDATES_TOLD = 6;

/** The nation's swing for some of a district's candidates, as pairs of candidate and change of share. */
export type Advice = readonly (readonly [number, number])[];

/** A district's forecast, on its own evidence alone. Weights are shares of all that can be valid. */
export type Outlook = {
  /** The front runners; the next four lists follow them. */
  readonly front: readonly number[];
  readonly prior: readonly number[];
  readonly tally: readonly number[];
  /** Of the ballots that are left. */
  readonly shares: readonly number[];
  /** The share that each must pass; `null` where most votes win. */
  readonly bars: readonly number[] | null;
  /** Where votes pass on: what each of the front runners is expected to gain by that. */
  readonly transfers?: readonly number[];
  /** Where seats are shared: those expected for the largest parties, each named by one of its candidates. */
  readonly seats?: readonly (readonly [candidate: number, seats: number])[];
  readonly left: number;
  /** What bounds allow beyond `left`, if anything. */
  readonly room?: number;
  /** How much of the nation's swing `shares` would follow. */
  readonly reliance: number;
  /** The variance of `shares` apart from that swing, in units of one ballot's. */
  readonly doubt: number;
  /** Of the ballots that are open or in flight. */
  readonly cost: number;
  readonly jobs: number;
  /** The share of that cost in a typical job: the one that a random ballot is in. */
  readonly grain?: number;
  /** How many of those jobs the proof is likely to need. */
  readonly wanted: number;
  /** Where all its boxes are; `null` if they are at several sites. */
  readonly site: string | null;
  readonly advice: Advice;
};

/** Keeps an outlook short. Adding 0 turns -0, which JSON can't carry, into 0. */
export function rounded(value: number): number {
  return Math.round(value * 1e4) / 1e4 + 0;
}

function significant(value: number): number {
  if (value < 1e-12) return 0;
  const digits = 3 - Math.floor(Math.log10(value));
  return digits > 0 ? Math.round(value * 10 ** digits) / 10 ** digits : Math.round(value);
}

function seatsExpected(contest: Contest, { finals }: Expectation): Outlook['seats'] {
  const { candidates } = contest;
  const tally = finals.map((votes) => BigInt(Math.round(votes)));
  const named = tally.map((votes, j) => (candidates[j].pool ? 0n : votes));
  const ending = { tally: named, valid: total(tally), spoiled: contest.standing.spoiled, left: 0n };
  const verdict = certify(ownRace(contest, contest), ending);
  const byParty = new Map<string, [number, number]>();
  (verdict.kind === 'shared' ? verdict.seats : []).forEach((seats, j) => {
    const [first, others] = byParty.get(candidates[j].party) ?? [j, 0];
    if (seats > 0) byParty.set(candidates[j].party, [first, others + seats]);
  });
  return [...byParty.values()].sort((a, b) => b[1] - a[1]).slice(0, CANDIDATES_TOLD);
}

export function outlookOf(
  contest: Contest,
  forecast: Forecast,
  surprise: number,
  work: Pick<Outlook, 'wanted' | 'site' | 'advice'>,
): Outlook {
  const { traits, validity, marks } = forecast;
  const { weight, room, cost, grain, shares, reliance, sharedDoubt, ownDoubt } = forecast.remainder();
  const { standing } = contest;
  const rule = ruleOf(contest);
  const ballotsLeft = Math.max(0, Number(standing.left) - room);
  const left = ballotsLeft * validity * marks;
  const valid = standing.tally.reduce((sum, votes) => sum + Number(votes), left) || 1;
  const base = contest.base === 'cast' ? valid + Number(standing.spoiled) + ballotsLeft - left : valid;
  const toCome = shares.map((share) => share * weight * validity * marks);
  const expected = expectation(contest, toCome, validity, CANDIDATES_TOLD);
  const { front } = expected;
  const [bars, transfers] = [rule.bars?.(contest), rule.transfers?.(contest, standing, expected)];
  return {
    front,
    prior: front.map((j) => rounded(traits.meanPrior[j])),
    tally: front.map((j) => rounded(Number(standing.tally[j]) / valid)),
    shares: front.map((j) => rounded(shares[j])),
    bars: bars ? front.map((j) => rounded((bars[j] * base) / valid)) : null,
    ...(transfers && { transfers: front.map((j) => rounded(transfers[j] / valid)) }),
    ...(rule.sharesSeats && { seats: seatsExpected(contest, expected) }),
    left: rounded(left / valid),
    ...(room > 0 && { room: rounded((room * marks) / valid) }),
    reliance: rounded(reliance),
    doubt: significant(
      surprise * (sharedDoubt - reliance ** 2 * traits.variances[0] + ownDoubt + DOUBT.misfit),
    ),
    cost: significant(cost),
    jobs: forecast.jobsLeft,
    grain: Math.max(1e-4, rounded(grain)),
    ...work,
  };
}
