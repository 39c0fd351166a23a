import { certify } from '../certificate';
import { seededRandom } from '../random';
import { isProved, type Race, type Standing } from '../standing';
import { parseShare } from '../threshold';
import { RULES, ruleOf, type Rule } from '.';
import { inequalities } from './inequalities';
import { strongestFirst } from './inequality';

/** A count of three candidates with no blanks, whose rest is expected to be like what is counted. */
function sample(rule: Rule, seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const { takes, form, sharesSeats } = ruleOf({ rule });
  const threshold = parseShare(sharesSeats ? '>=1/5' : '>1/2')!;
  const race: Race = {
    rule,
    base: 'cast',
    seats: 1 + below(2),
    quorum: below(3) === 0 ? BigInt(below(3000)) : undefined,
    minimum: takes.minimum && below(3) === 0 ? BigInt(below(1500)) : undefined,
    candidates: ['a', 'b', 'c'].map((name) => ({ name, party: name, pool: false, threshold })),
  };
  const rankings = [[0], [0, 1], [1], [1, 2], [2, 0], [2, 1]];
  const counts = rankings.map(() => below(1000));
  const votes = [0, 2, 4].map((at) => counts[at] + counts[at + 1]);
  const [left, counted] = [1 + below(1000), votes[0] + votes[1] + votes[2]];
  const standing: Standing = {
    tally: votes.map(BigInt),
    spoiled: 0n,
    left: BigInt(left),
    rankings: form === 'ranking' ? [{ weight: 1n, rankings, counts }] : undefined,
  };
  const finals = votes.map((it) => it * (1 + left / counted));
  return { race, standing, expected: { finals, front: strongestFirst(finals), validity: 1 } };
}

it.each(RULES)(
  'the inequalities of %s hold only when its certificate does, and nearly always then',
  (rule) => {
    const seen = { early: 0, late: 0, proved: 0, open: 0 };
    for (let seed = 0; seed < 300; seed++) {
      const { race, standing, expected } = sample(rule, seed);
      const holds = inequalities(race, standing, expected).some((all) => all.every(({ need }) => need < 0));
      const proved = isProved(certify(race, standing));
      seen[holds === proved ? (proved ? 'proved' : 'open') : holds ? 'early' : 'late']++;
    }
    expect(seen.early).toBe(0);
    expect(seen.late).toBeLessThan(0.15 * seen.proved);
    expect(Math.min(seen.proved, seen.open)).toBeGreaterThan(50);
  },
);
