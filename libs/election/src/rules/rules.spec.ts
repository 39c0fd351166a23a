import { certify, seatRanges } from '../certificate';
import { ProfileSum, rankingKey } from '../profile';
import { districtProof } from '../proof';
import { seededRandom } from '../random';
import type { Race, Standing, Verdict } from '../standing';
import { parseShare } from '../threshold';
import { RULES, type Rule } from '.';

// The oracle counts a finished pile of ballots by each rule's definition, and shares no code with the certificates.

/** The candidates on it, in order; none if it is blank. */
type Ballot = number[];
/** Every way in which the seats can end, whichever way ties are broken. */
type Endings = number[][];

const votesOf = (ballots: Ballot[], n: number) =>
  [...Array(n).keys()].map((j) => ballots.filter((it) => it.includes(j)).length);

function seatBySeat(
  seats: number,
  n: number,
  bid: (j: number, has: number) => number,
  given = Array(n).fill(0),
): Endings {
  const bids = given.map((has, j) => bid(j, has));
  const best = Math.max(...bids);
  if (seats === 0 || best === 0) return [given];
  return bids.flatMap((it, j) =>
    it === best ? seatBySeat(seats - 1, n, bid, given.with(j, given[j] + 1)) : [],
  );
}

function lastStanding(ballots: Ballot[], standing: number[]): number[] {
  if (standing.length === 1) return standing;
  const votes = standing.map(
    (j) => ballots.filter((it) => it.find((k) => standing.includes(k)) === j).length,
  );
  return standing.flatMap((out, at) =>
    votes[at] === Math.min(...votes)
      ? lastStanding(
          ballots,
          standing.filter((j) => j !== out),
        )
      : [],
  );
}

function fullCount(race: Race, ballots: Ballot[]): Endings {
  const { rule, seats = 1, candidates } = race;
  const n = candidates.length;
  const [votes, none] = [votesOf(ballots, n), Array(n).fill(0)];
  const valid = ballots.filter((it) => it.length > 0).length;
  const base = race.base === 'cast' ? ballots.length : valid;
  if (base < (race.quorum ?? 0) || valid === 0) return [none];
  const stands = (j: number) => !race.withdrawn?.includes(j);
  const qualifies = (j: number) => stands(j) && votes[j] > 0 && votes[j] >= (race.minimum ?? 0);
  const passes = (j: number) => {
    const { strict, numerator, denominator } = candidates[j].threshold;
    return qualifies(j) && votes[j] * denominator - numerator * base >= (strict ? 1 : 0);
  };
  if (rule === 'instant-runoff')
    return [...votes.keys()].some(qualifies)
      ? lastStanding(ballots, [...votes.keys()].filter(stands)).map((j) => none.with(j, seats))
      : [none];
  if (rule === 'majority') return [none.map((_, j) => (passes(j) ? seats : 0))];
  if (rule === 'plurality')
    return seatBySeat(1, n, (j) => (qualifies(j) ? votes[j] : 0)).map((it) => it.map((has) => has * seats));
  if (rule === 'at-large')
    return seatBySeat(seats, n, (j, has) => (qualifies(j) && has === 0 ? votes[j] : 0));
  return seatBySeat(seats, n, (j, has) =>
    passes(j) ? votes[j] / (1 + has * (rule === 'dhondt' ? 1 : 2)) : 0,
  );
}

const sharesSeats = (rule: Rule) => ['at-large', 'dhondt', 'sainte-lague'].includes(rule);

function outcomeIn({ rule }: Race, endings: Endings) {
  const sure = endings[0].map((_, j) => Math.min(...endings.map((it) => it[j])));
  if (!sharesSeats(rule)) return JSON.stringify(sure.findIndex((seats) => seats > 0));
  return JSON.stringify([sure, [...sure.keys()].filter((j) => endings.some((it) => it[j] > sure[j]))]);
}

function outcomeOf(verdict: Verdict) {
  if (verdict.kind === 'shared') return JSON.stringify([verdict.seats, verdict.tied]);
  return verdict.kind === 'won' ? String(verdict.winner) : verdict.kind === 'nobody' ? '-1' : null;
}

function allBallots({ rule, marks = 1, candidates }: Race): Ballot[] {
  const most = rule === 'instant-runoff' ? candidates.length : marks;
  const after = (it: Ballot): Ballot[] => [
    it,
    ...[...candidates.keys()]
      .filter(
        (j) => it.length < most && (rule === 'instant-runoff' ? !it.includes(j) : it.every((k) => k < j)),
      )
      .flatMap((j) => after([...it, j])),
  ];
  return after([]);
}

/** A ballot that is left may also never come, as in a reserve. */
function* completions(kinds: Ballot[], left: number, so: Ballot[], from = 0): Generator<Ballot[]> {
  yield so;
  for (let kind = from; left > 0 && kind < kinds.length; kind++)
    yield* completions(kinds, left - 1, [...so, kinds[kind]], kind);
}

function standingOf({ rule, candidates }: Race, ballots: Ballot[], left: number, weight: bigint): Standing {
  const valid = ballots.filter((it) => it.length > 0);
  const sum = new ProfileSum();
  for (const it of valid) sum.add(new Map([[rankingKey(it), 1]]), weight);
  const firsts = rule === 'instant-runoff' ? valid.map((it) => it.slice(0, 1)) : valid;
  return {
    tally: votesOf(firsts, candidates.length).map((it) => BigInt(it) * weight),
    valid: BigInt(valid.length) * weight,
    spoiled: BigInt(ballots.length - valid.length) * weight,
    left: BigInt(left) * weight,
    rankings: rule === 'instant-runoff' ? sum.profile : undefined,
  };
}

function smallContest(rule: Rule, seed: number, withdraws = false) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = <T>(items: T[]) => items[below(items.length)];
  const shares = rule === 'majority' ? ['>1/2', '>=2/3'] : ['>=0/1', '>=0/1', '>=1/5', '>1/4', '>=1/2'];
  const n = rule === 'majority' || rule === 'plurality' ? 2 + below(3) : pick([1, 2, 3, 3, 4, 4]);
  const race: Race = {
    rule,
    base: pick(['valid', 'cast']),
    seats: 1 + below(4),
    marks: rule === 'at-large' ? 1 + below(3) : undefined,
    quorum: below(3) === 0 ? BigInt(below(14)) : undefined,
    minimum:
      ['plurality', 'majority', 'at-large'].includes(rule) && below(3) === 0 ? BigInt(below(7)) : undefined,
    candidates: [...Array(n).keys()].map((j) => ({
      name: `c${j}`,
      party: `c${j}`,
      pool: false,
      threshold: parseShare(pick(shares))!,
    })),
  };
  const kinds = allBallots(race);
  const liked = Array.from({ length: 2 + below(5) }, () => pick(kinds));
  const ballots = Array.from({ length: below(16) }, () => pick(liked));
  const left = below(kinds.length > 20 ? 3 : 4);
  // Plurality declares a lone candidate with no vote, which the oracle does not know.
  const withdrawn = withdraws && n > (rule === 'plurality' ? 2 : 1) ? [below(n)] : [];
  return { race: { ...race, withdrawn }, kinds, ballots, left };
}

const RUNS = Number(process.env.CLINCH_PROPERTY_RUNS ?? 400);

describe.each(RULES)('the rule %s', (rule) => {
  it.each([false, true])(
    'is proved when every completion has one outcome, and its seat ranges hold them all (a withdrawal: %s)',
    (withdraws) => {
      const [faults, late, kindsSeen] = [[] as string[], [] as number[], new Set<string>()];
      for (let seed = 0; seed < RUNS; seed++) {
        const { race, kinds, ballots, left } = smallContest(rule, seed, withdraws);
        const standing = standingOf(race, ballots, left, 1n);
        const [verdict, ranges] = [certify(race, standing), seatRanges(race, standing)];
        const outcomes = new Set<string>();
        for (const all of completions(kinds, left, ballots)) {
          const endings = fullCount(race, all);
          outcomes.add(outcomeIn(race, endings));
          if (endings.some((it) => it.some((seats, j) => seats < ranges[j][0] || seats > ranges[j][1])))
            faults.push(`range ${seed}`);
        }
        const said = outcomeOf(verdict);
        if (said !== null && [...outcomes].join() !== said) faults.push(`early ${seed}`);
        if (said === null && outcomes.size === 1) late.push(seed);
        if (
          said !== null &&
          /undefined|NaN|null/.test(Object.values(districtProof(race, standing)!).slice(0, 2).join())
        )
          faults.push(`words ${seed}`);
        kindsSeen.add(said === null ? 'open' : left > 0 ? 'proved early' : 'proved');
      }
      expect([...new Set(faults)]).toEqual([]);
      expect(late.slice(rule === 'instant-runoff' ? Math.ceil(RUNS / 100) - 1 : 0)).toEqual([]);
      expect(kindsSeen.size).toBe(3);
    },
  );

  it('is exact at any weight', () => {
    const weight = 10n ** 24n + 1n;
    for (let seed = 0; seed < RUNS / 4; seed++) {
      const { race, ballots } = smallContest(rule, seed);
      const scaled = {
        ...race,
        quorum: race.quorum && race.quorum * weight,
        minimum: race.minimum && race.minimum * weight,
      };
      expect(outcomeOf(certify(scaled, standingOf(race, ballots, 0, weight)))).toBe(
        outcomeIn(race, fullCount(race, ballots)),
      );
    }
  });
});

it.each(['at-large', 'dhondt', 'sainte-lague'] as const)(
  '%s takes a pool for any two names, or for a listed heir',
  (rule) => {
    const faults: string[] = [];
    let splits = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const { race, kinds, ballots, left } = smallContest(rule, seed);
      if (race.candidates.length < 4) continue;
      // The last two are counted as one pool. On odd seeds, so is every other vote for the first.
      const threshold = race.candidates[2].threshold;
      const truth = { ...race, candidates: race.candidates.with(3, { ...race.candidates[3], threshold }) };
      const listed = {
        ...race,
        candidates: [...race.candidates.slice(0, 2), { ...race.candidates[2], pool: true }],
      };
      const all = standingOf(race, ballots, left, 1n);
      const hidden = seed % 2 ? all.tally[0] / 2n : 0n;
      const tally = [all.tally[0] - hidden, all.tally[1], all.tally[2] + all.tally[3] + hidden];
      const standing = { ...all, tally, pooled: seed % 2 ? [tally[2], 0n, 0n] : undefined };
      const [verdict, ranges] = [certify(listed, standing), seatRanges(listed, standing)];
      if (verdict.kind === 'split') splits++;
      for (const whole of completions(kinds, left, ballots)) {
        const endings = fullCount(truth, whole);
        if (
          verdict.kind === 'shared' &&
          outcomeIn(race, endings) !== JSON.stringify([[...verdict.seats, 0], verdict.tied])
        )
          faults.push(`early ${seed}`);
        const seats = endings.map(([a, b, c, d]) => [a, b, c + d]);
        if (seats.some((it) => it.some((has, j) => has < ranges[j][0] || has > ranges[j][1])))
          faults.push(`range ${seed}`);
      }
    }
    expect([...new Set(faults)]).toEqual([]);
    expect(splits).toBeGreaterThan(0);
  },
);
