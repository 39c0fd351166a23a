import { baseOf, certify, isProved, leaderOf, reachOf, type Race, type Standing } from './certificate';
import type { NationalOutcome, SeatCount } from './national-certificate';
import { weightToPass, type Threshold } from './threshold';

export interface Trust {
  readonly kind: 'pool' | 'write-off';
  readonly sentence: string;
}

/** A certificate, spelled out for people. */
export interface Proof {
  readonly sentence: string;
  readonly inequality: string;
  /** The least weight of unlisted ballots that could void it, as digits; `null` if none could. */
  readonly voidedBy: string | null;
  /** What it takes on trust besides the figures and the listed sizes. Absent if there is nothing. */
  readonly trusts?: readonly Trust[];
}

/** 1234567 as "1,234,567", the same in every locale. */
export function grouped(value: bigint | number | string): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** The least weight above zero that, added to `base`, satisfies a condition which then stays true. */
export function leastThat(holds: (extra: bigint) => boolean, base: bigint): bigint | null {
  // No threshold has a denominator above a billion, so nothing larger can matter.
  const limit = (base + 1n) * 1_000_000_000n;
  if (!holds(limit)) return null;
  let [low, high] = [1n, limit];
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

function share({ strict, numerator, denominator }: Threshold): string {
  return `${strict ? 'more than' : 'at least'} ${2 * numerator === denominator ? 'half' : `${numerator}/${denominator}`}`;
}

type Wording = Omit<Proof, 'voidedBy'>;

function wordPlurality({ candidates }: Race, standing: Standing): Wording {
  const { tally, left } = standing;
  const first = leaderOf(tally);
  const second = leaderOf(
    tally.map((_, j) => reachOf(standing, j)),
    first,
  );
  const name = candidates[first].name;
  if (second < 0) return { sentence: `${name} is unopposed.`, inequality: 'no rival' };
  const [ahead, behind, rival] = [grouped(tally[first]), grouped(tally[second]), candidates[second].name];
  if (tally[first] === tally[second]) {
    const tied = candidates.filter((_, j) => tally[j] === tally[first]).map((it) => it.name);
    return {
      sentence: `Nobody wins: ${tied.join(' and ')} are tied at ${ahead}, with nothing left to count.`,
      inequality: `${ahead} = ${behind}`,
    };
  }
  const pooled = standing.pooled?.[second] ?? 0n;
  const doubts = [left > 0n && `${grouped(left)} uncounted`, pooled > 0n && `${grouped(pooled)} pooled`];
  const reach =
    left + pooled === 0n
      ? `has ${behind}, with nothing left to count`
      : `could reach only ${grouped(reachOf(standing, second))} with all ${doubts.filter(Boolean).join(' and ')}`;
  return {
    sentence: `${name} wins with ${ahead} votes counted: ${rival} ${reach}.`,
    inequality: `${ahead} > ${behind} + ${grouped(left + pooled)}`,
  };
}

function wordMajority(race: Race, standing: Standing): Wording {
  const { tally, left } = standing;
  const base = baseOf(race, standing);
  const needed = race.candidates.map((it) => weightToPass(it.threshold, base));
  const passed = tally.findIndex((weight, j) => weight >= needed[j]);
  const closest = passed >= 0 ? passed : leaderOf(tally.map((_, j) => reachOf(standing, j) - needed[j]));
  const { name, threshold } = race.candidates[closest];
  const [has, needs] = [grouped(tally[closest]), grouped(needed[closest])];
  const bar = `${share(threshold)} of ${left > 0n ? 'at most ' : ''}${grouped(base)} ${race.base === 'cast' ? 'votes cast' : 'valid votes'}`;
  if (tally[closest] >= needed[closest]) {
    return { sentence: `${name} wins with ${has} votes counted: ${bar}.`, inequality: `${has} ≥ ${needs}` };
  }
  return {
    sentence: `Nobody wins: the closest, ${name}, could reach only ${grouped(reachOf(standing, closest))} and needs ${needs}, ${bar}.`,
    inequality: `${has} + ${grouped(reachOf(standing, closest) - tally[closest])} < ${needs}`,
  };
}

/** A pool matters if the outcome would not be proved, were its votes for anybody at all. */
function trustInPools(race: Race, standing: Standing): Trust | null {
  const { tally } = standing;
  const pools = race.candidates.filter((it, j) => it.pool && tally[j] > 0n);
  const all = race.candidates.reduce((sum, it, j) => (it.pool ? sum + tally[j] : sum), 0n);
  const pooled = race.candidates.map((it, j) => (it.pool ? all - tally[j] : all));
  if (all === 0n || isProved(certify(race, { ...standing, pooled }))) return null;
  const names = `${pools.length > 1 ? 'pools' : 'pool'} ${pools.map((it) => it.name).join(' and ')}`;
  const apart = pools.length > 1 ? ', and to have no name in common' : '';
  return { kind: 'pool', sentence: `It trusts the ${names} to hold no votes for named candidates${apart}.` };
}

/** `null` until the district is proved. */
export function districtProof(race: Race, standing: Standing): Proof | null {
  if (!isProved(certify(race, standing))) return null;
  const wording = race.rule === 'plurality' ? wordPlurality(race, standing) : wordMajority(race, standing);
  const proof = { ...wording, voidedBy: voidedBy(race, standing) };
  const trust = trustInPools(race, standing);
  return trust ? { ...proof, sentence: `${proof.sentence} ${trust.sentence}`, trusts: [trust] } : proof;
}

export function nationalWording(outcome: NationalOutcome, seats: SeatCount): Wording {
  const { total, majority, parties, openToAny } = seats;
  const winner = parties.find((range) => range.party === outcome.winner);
  if (winner) {
    return {
      sentence: `${winner.party} wins with ${grouped(winner.atLeast)} of ${grouped(total)} seats proved: more than half.`,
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
    sentence: `No party wins: none can reach more than ${most('atMost', openToAny)} of ${grouped(total)} seats, and ${grouped(majority)} are needed.`,
    inequality: `${most('atMost', openToAny)} < ${grouped(majority)}`,
  };
}
