import {
  awaitSplit,
  baseOf,
  declare,
  leaderOf,
  NOBODY,
  OPEN,
  reachOf,
  type Race,
  type Standing,
  type Verdict,
} from '../../standing';
import { MORE_THAN_HALF, parseThreshold, weightToPass } from '../../threshold';
import { baseInWords, grouped, shareInWords, votesInWords, type Wording } from '../../wording';
import { allOrNothing, type RuleDefinition } from '../rule';
import { inequalities } from './inequalities';

function toPass({ candidates, minimum = 0n }: Race, base: bigint, j: number): bigint {
  const share = weightToPass(candidates[j].threshold, base);
  return share > minimum ? share : minimum;
}

function needs(race: Race, standing: Standing): bigint[] {
  const base = baseOf(race, standing);
  return race.candidates.map((_, j) => toPass(race, base, j));
}

function certify(race: Race, standing: Standing): Verdict {
  const base = baseOf(race, standing);
  let [anyCanPass, anyCanPassWithPool] = [false, false];
  for (let j = 0; j < race.candidates.length; j++) {
    const needed = toPass(race, base, j);
    if (standing.tally[j] >= needed) return declare(race, j);
    anyCanPass ||= standing.tally[j] + standing.left >= needed;
    anyCanPassWithPool ||= standing.pooled !== undefined && reachOf(standing, j) >= needed;
  }
  if (anyCanPass) return OPEN;
  return anyCanPassWithPool ? awaitSplit(race, standing) : NOBODY;
}

function explain(race: Race, standing: Standing, verdict: Verdict): Wording {
  const { tally, left } = standing;
  const needed = needs(race, standing);
  const closest =
    verdict.kind === 'won' ? verdict.winner : leaderOf(needed.map((it, j) => reachOf(standing, j) - it));
  const { name, threshold } = race.candidates[closest];
  const [has, lacks, reach] = [grouped(tally[closest]), grouped(needed[closest]), reachOf(standing, closest)];
  const most = baseOf(race, standing);
  const base = `${left > 0n ? 'at most ' : ''}${grouped(most)} ${baseInWords(race, most)}`;
  const minimum = race.minimum === undefined ? '' : `, and the minimum of ${grouped(race.minimum)}`;
  const bar = `${shareInWords(threshold)} of ${base}${minimum}`;
  if (verdict.kind === 'won')
    return {
      sentence: `${name} wins with ${votesInWords(tally[closest])} counted: ${bar}.`,
      inequality: `${has} ≥ ${lacks}`,
    };
  return {
    sentence: `Nobody wins: the closest, ${name}, could reach only ${grouped(reach)} and needs ${lacks}, ${bar}.`,
    inequality: `${has} + ${grouped(reach - tally[closest])} < ${lacks}`,
  };
}

/** All seats go to a candidate who passes a share of the base that only one can. */
export const majority: RuleDefinition = {
  form: 'one',
  sharesSeats: false,
  takes: {
    threshold: {
      usual: MORE_THAN_HALF,
      what: 'a share above a half and at most all, such as ">1/2" or ">=2/3"',
      parse: parseThreshold,
    },
    minimum: true,
    pools: true,
  },
  strategies: [
    'majority-adaptive',
    'majority-three-rounds',
    'majority-two-rounds',
    'majority-each-candidate',
    'majority-dual-greedy',
    'two-candidate',
    'optimal',
  ],
  variation: 'majority',
  title: (race) => `majority of ${baseInWords(race)}`,
  certify,
  // Until somebody has passed the threshold a run-off is possible, and the law decides who is in it.
  seatRanges: (race, _, verdict) => allOrNothing(race, verdict, () => true),
  explain,
  inequalities,
  bars: ({ candidates }) => candidates.map(({ threshold }) => threshold.numerator / threshold.denominator),
  needs,
  weightToWin: (race, standing, j) => toPass(race, baseOf(race, standing), j) - standing.tally[j],
};
