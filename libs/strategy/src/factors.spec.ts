import { seededRandom, type BoxDocument, type Random, type StrategyName } from '#election';
import { expectedCost } from './expected-cost';
import { Solver } from './solver';
import {
  contestOf,
  electionOf,
  NAMES,
  PAPERS_RULES,
  pick,
  priorOf,
  strategiesFor,
  voters,
} from './testing/contests';

const FACTORS: Partial<Record<StrategyName, (candidates: number) => number>> = {
  'two-candidate': () => 1,
  'majority-adaptive': () => 4,
  'majority-three-rounds': () => 6,
  'majority-two-rounds': () => 10,
  'majority-each-candidate': (d) => d,
  'majority-dual-greedy': (d) => 2 * d - 1,
  'plurality-adaptive': () => 8,
  optimal: () => 1,
};

type Change = (random: Random, candidates: number) => Partial<BoxDocument>;
const FAMILIES: [string, Change][] = [
  ['distinct costs and priors', () => ({})],
  ['costs a million times apart', (random) => ({ cost: 10 ** (6 * random()) })],
  ['equal costs', () => ({ cost: 1 })],
  ['equal costs and no priors', () => ({ cost: 1, prior: undefined })],
  ['zero costs', (random) => (random() < 0.4 ? { cost: 0 } : {})],
  [
    'zero priors',
    (random, d) => ({ prior: priorOf(NAMES.slice(0, d).map(() => pick(random, [0, random()]))) }),
  ],
];

describe('in the model of the paper, each strategy stays between the optimum and its proved factor of it', () => {
  it.each(FAMILIES)('with %s', (_, change) => {
    const random = seededRandom(1);
    const broken = [];
    for (let round = 0; round < 40; round++) {
      const d = pick(random, [2, 2, 3, 4]);
      const boxes = voters(random, 1 + Math.floor(random() * (10 - d - d / 2)), d);
      const election = electionOf(
        pick(random, PAPERS_RULES),
        d,
        boxes.map((box) => ({ ...box, ...change(random, d) })),
      );
      const optimum = new Solver(contestOf(election, 'as-listed')).expectedCost();
      for (const name of strategiesFor(election)) {
        const factor = FACTORS[name]?.(d);
        if (factor === undefined) continue;
        const cost = expectedCost(election, election.districts[0], name);
        const within = cost >= optimum * (1 - 1e-9) && cost <= factor * optimum * (1 + 1e-9);
        if (!within) broken.push({ round, name, cost, optimum });
      }
    }
    expect(broken).toEqual([]);
  });
});
