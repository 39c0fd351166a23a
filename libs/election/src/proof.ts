import { certify, hasQuorum } from './certificate';
import type { NationalOutcome, SeatCount } from './national-certificate';
import { ruleOf } from './rules';
import { baseOf, isProved, type Race, type Standing, type Verdict } from './standing';
import { baseInWords, grouped, inWords, namesOf, seatsInWords, type Wording } from './wording';

export interface Trust {
  readonly kind: 'pool' | 'write-off' | 'annulled' | 'candidates' | 'bound';
  readonly sentence: string;
}

/** A certificate, spelled out for people. */
export interface Proof extends Wording {
  /** The least weight of unlisted ballots that could void it, as digits; `null` if none could. */
  readonly voidedBy: string | null;
  /** What it takes on trust besides the figures and the listed sizes. Absent if there is nothing. */
  readonly trusts?: readonly Trust[];
}

/** The least weight above zero that, added to `base`, satisfies a condition which then stays true. */
export function leastThat(holds: (extra: bigint) => boolean, base: bigint): bigint | null {
  // No threshold has a denominator above a billion, so nothing larger can matter.
  const limit = (base + 1n) * 1_000_000_000n;
  if (!holds(limit)) return null;
  let [low, high] = [1n, base + 1n];
  if (!holds(high)) [low, high] = [high, limit];
  while (low < high) {
    const middle = (low + high) / 2n;
    if (holds(middle)) high = middle;
    else low = middle + 1n;
  }
  return low;
}

/** Unlisted ballots are ballots that `left` should have held. */
function voidedBy(race: Race, standing: Standing): string | null {
  const reopens = (extra: bigint): boolean =>
    !isProved(certify(race, { ...standing, left: standing.left + extra }));
  return leastThat(reopens, baseOf(race, standing))?.toString() ?? null;
}

/** A pool matters if the outcome would not be proved, were its votes for anybody at all. */
function trustInPools(race: Race, standing: Standing): Trust | null {
  const { tally } = standing;
  const pools = race.candidates.filter((it, j) => it.pool && tally[j] > 0n);
  const all = race.candidates.reduce((sum, it, j) => (it.pool ? sum + tally[j] : sum), 0n);
  const pooled = race.candidates.map((it, j) => (it.pool ? all - tally[j] : all));
  if (all === 0n || isProved(certify(race, { ...standing, pooled }))) return null;
  const names = `${pools.length > 1 ? 'pools' : 'pool'} ${inWords(pools.map((it) => it.name))}`;
  const apart = pools.length > 1 ? ', and to have no name in common' : '';
  return { kind: 'pool', sentence: `It trusts the ${names} to hold no votes for named candidates${apart}.` };
}

export const TRUST_IN_THE_LIST: Trust = {
  kind: 'candidates',
  sentence: 'It trusts the uncounted ballots to hold no votes for a name that is not listed.',
};

/** Mostly a listed rival is at least as dangerous. Not so where nobody loses, as for an unopposed candidate. */
function restsOnTheList(race: Race, standing: Standing): boolean {
  return standing.left > 0n && !isProved(certify(race, { ...standing, unlisted: true }));
}

function explain(race: Race, standing: Standing, verdict: Verdict): Wording {
  if (race.quorum === undefined) return ruleOf(race).explain(race, standing, verdict);
  const [most, quorum] = [baseOf(race, standing), grouped(race.quorum)];
  const isMet = hasQuorum(race, standing);
  if (isMet === false) {
    const sentence = `Nobody wins: there can be at most ${grouped(most)} ${baseInWords(race, most)}, and the quorum is ${quorum}.`;
    return {
      sentence,
      inequality: `${grouped(most - standing.left)} + ${grouped(standing.left)} < ${quorum}`,
    };
  }
  const { sentence, inequality } = ruleOf(race).explain(race, standing, verdict);
  const met = ` The quorum of ${quorum} is met, with ${grouped(most - standing.left)} ${baseInWords(race, most - standing.left)} counted.`;
  return { sentence: isMet ? sentence + met : sentence, inequality };
}

/** `null` until the contest is proved. */
export function districtProof(race: Race, standing: Standing): Proof | null {
  const verdict = certify(race, standing);
  if (!isProved(verdict)) return null;
  const wording = explain(race, standing, verdict);
  const { withdrawn = [] } = race;
  const gone = ` ${namesOf(race, withdrawn)} ${withdrawn.length === 1 ? 'has' : 'have'} withdrawn.`;
  const proof = {
    ...wording,
    sentence: withdrawn.length > 0 ? wording.sentence + gone : wording.sentence,
    voidedBy: voidedBy(race, standing),
  };
  const trust = trustInPools(race, standing);
  const trusts = [...(trust ? [trust] : []), ...(restsOnTheList(race, standing) ? [TRUST_IN_THE_LIST] : [])];
  const sentence = trust ? `${proof.sentence} ${trust.sentence}` : proof.sentence;
  return trusts.length > 0 ? { ...proof, sentence, trusts } : proof;
}

export function nationalWording(outcome: NationalOutcome, seats: SeatCount): Wording {
  const { total, majority, parties, openToAny } = seats;
  const winner = parties.find((range) => range.party === outcome.winner);
  if (winner) {
    return {
      sentence: `${winner.party} wins with ${grouped(winner.atLeast)} of ${seatsInWords(total)} proved: more than half.`,
      inequality: `${grouped(winner.atLeast)} ≥ ${grouped(majority)}`,
    };
  }
  const most = (of: 'atLeast' | 'atMost', from: number): string =>
    grouped(parties.reduce((best, range) => Math.max(best, range[of]), from));
  if (outcome.pending) {
    return {
      sentence: `No party wins yet: the election hangs on a lot or run-off in ${outcome.pending.join(', ')}.`,
      inequality: `${most('atLeast', 0)} < ${grouped(majority)} ≤ ${most('atMost', openToAny)}`,
    };
  }
  return {
    sentence: `No party wins: none can reach more than ${most('atMost', openToAny)} of ${seatsInWords(total)}, and ${grouped(majority)} ${majority === 1 ? 'is' : 'are'} needed.`,
    inequality: `${most('atMost', openToAny)} < ${grouped(majority)}`,
  };
}
