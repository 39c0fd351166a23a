import {
  parseElection,
  seededRandom,
  type BoxDocument,
  type Election,
  type ElectionDocument,
} from '#election';
import { compare } from './compare';
import { estimateOf } from './estimate';
import { exactCost } from './exact';
import { sampleElection } from './sample';
import { costInCore, costInMemory, sampledCosts } from './sampled-costs';

function district(id: number, count: number, more: (box: number) => Partial<BoxDocument> = () => ({})) {
  const random = seededRandom(id);
  const boxes = Array.from({ length: count }, (_, box) => ({
    id: `b${box}`,
    cost: 1 + Math.round(300 * random()) / 100,
    prior: { A: 0.2 + random(), B: random() },
    ...more(box),
  }));
  return { id: `d${id}`, candidates: ['A', 'B'], boxes };
}

function election(districts: ElectionDocument['districts'], more: Partial<ElectionDocument> = {}): Election {
  const parsed = parseElection({ rule: 'plurality', districts, ...more });
  if (!parsed.ok) throw new Error(JSON.stringify(parsed.error));
  return parsed.value;
}

const fair = () => ({ cost: 1, prior: undefined });
const exactly = (cost: number) => ({ expectedCost: expect.closeTo(cost, 9), exact: true });

describe('a comparison', () => {
  it('lists the strategies that fit, each exact on a small contest', () => {
    expect(compare(election([district(1, 3, fair)]))).toEqual({
      optimal: 2.5,
      fullCost: 3,
      simulation: null,
      strategies: {
        'as-listed': exactly(2.5),
        'cheapest-first': exactly(2.5),
        'two-candidate': exactly(2.5),
        'plurality-adaptive': exactly(2.5),
        optimal: exactly(2.5),
        guided: exactly(2.5),
      },
    });
  });

  it('adds up small districts, however many courses they have together', () => {
    const districts = [1, 2, 3, 4].map((id) => district(id, 6));
    const alone = districts.map((it) => compare(election([it])).strategies);
    const together = compare(election(districts)).strategies;
    for (const name of ['as-listed', 'plurality-adaptive', 'optimal', 'guided'] as const) {
      expect(together[name]).toEqual(exactly(alone.reduce((sum, it) => sum + it[name]!.expectedCost, 0)));
    }
  });

  it('is right that other districts do not sway guided in a tiny one', () => {
    const tiny = election([district(1, 5), district(2, 7), district(3, 9)]);
    const [first, second] = [seededRandom(1), seededRandom(1)];
    for (let run = 0; run < 10; run++) {
      const alone = costInMemory(tiny, sampleElection(first, tiny));
      expect(costInCore(tiny, sampleElection(second, tiny), 0)).toBeCloseTo(alone, 6);
    }
  });

  it('honours jobSize and entries', () => {
    const box = [district(1, 1, () => ({ ...fair(), ballots: 3 }))];
    expect(compare(election(box)).optimal).toBe(3);
    expect(compare(election(box, { jobSize: 1 })).strategies['as-listed']).toEqual(exactly(2.5));
    expect(compare(election(box, { jobSize: 1, entries: 2 }))).toMatchObject({
      optimal: 5,
      fullCost: 6,
      strategies: { guided: exactly(5) },
    });
  });

  it("honours stopAt: the election's outcome can spare a district, and a full count spares nothing", () => {
    const three = [1, 2, 3].map((id) => district(id, 1, fair));
    const national = compare(election(three, { stopAt: 'national' }));
    expect(national).toMatchObject({ optimal: null, strategies: { 'as-listed': exactly(2.5) } });
    expect(compare(election(three)).strategies['as-listed']).toEqual(exactly(3));
    const full = compare(election([district(1, 500, fair)], { stopAt: 'full' }));
    expect(full).toMatchObject({ optimal: 500, strategies: { guided: exactly(500) } });
  });

  it('pays for what a second site has in hand at the proof', () => {
    const boxes = [
      { id: 'large', ballots: 3, prior: { A: 1 } },
      { id: 'slow', cost: 10, site: 'far' },
    ];
    const { optimal, strategies } = compare(election([{ id: 'd', candidates: ['A', 'B'], boxes }]));
    expect([optimal, strategies['as-listed']]).toEqual([3, exactly(13)]);
  });

  it('counts on to a quorum, and to the last seat of a list', () => {
    const sure = district(1, 5, () => ({ cost: 1, prior: { A: 1 } }));
    const listed = (terms: object, more = {}) =>
      compare(election([{ ...sure, ...terms }], more)).strategies['as-listed'];
    expect(listed({})).toEqual(exactly(3));
    expect(listed({ quorum: 4 })).toEqual(exactly(4));
    expect(listed({ minimum: 5 })).toEqual(exactly(5));
    // With 3 counted, the 2 that are left would give B the second seat.
    expect(listed({ seats: 2 }, { rule: 'dhondt' })).toEqual(exactly(4));
  });

  it.each(['at-large', 'instant-runoff'])(
    'pays for a further contest by %s that stays open longer',
    (rule) => {
      const prior = { A: 1 };
      const boxes = [1, 2, 3, 4, 5].map((n) => ({
        id: `b${n}`,
        ballots: 4,
        prior,
        priors: { more: { X: 1 } },
      }));
      const contests = [{ id: 'more', rule, candidates: ['X', 'Y', 'Z'], boxes: ['b4', 'b5'] }];
      boxes.slice(0, 3).forEach((box) => delete box.priors);
      const { optimal, strategies } = compare(
        election([{ id: 'd', candidates: ['A', 'B'], contests, boxes }]),
        { runs: 2 },
      );
      expect([optimal, strategies['as-listed'].expectedCost]).toEqual([null, 20]);
      expect(Object.keys(strategies)).toEqual(['as-listed', 'cheapest-first', 'guided']);
    },
  );

  it('simulates a large election, with the same figures for the same seed', () => {
    const large = election([
      district(1, 30, () => ({ ballots: 50 })),
      district(2, 20, () => ({ ballots: 9 })),
    ]);
    const [first, again, other] = [1, 1, 2].map((seed) => compare(large, { runs: 3, seed }));
    expect(first).toMatchObject({ optimal: null, simulation: { runs: 3, seed: 1 } });
    expect(Object.keys(first.strategies)).not.toContain('optimal');
    expect(Object.values(first.strategies).map(({ exact }) => exact)).toEqual(new Array(5).fill(false));
    expect(again).toEqual(first);
    expect(other.strategies).not.toEqual(first.strategies);
  });
});

describe('sampled costs', () => {
  it('come from the same elections for every strategy', () => {
    const equalCosts = election([district(1, 20, () => ({ cost: 1, ballots: 5 }))], { jobSize: 2 });
    const listed = sampledCosts({ ...equalCosts, strategy: 'as-listed' }, 20, 1);
    expect(sampledCosts({ ...equalCosts, strategy: 'cheapest-first' }, 20, 1)).toEqual(listed);
    expect(new Set(listed).size).toBeGreaterThan(2);
  });

  it.each(['as-listed', 'two-candidate', 'plurality-adaptive'])(
    'are in memory what the core pays for %s',
    (strategy) => {
      const two = election(
        [1, 2].map((id) => district(id, 25, (box) => ({ ballots: 7 * box }))),
        { strategy },
      );
      const sample = () => sampleElection(seededRandom(3), two);
      expect(costInMemory(two, sample())).toBeCloseTo(costInCore(two, sample(), 0), 6);
    },
  );

  it.each(['districts', 'national'] as const)(
    'close in on the exact cost of boxes in pieces, until %s',
    (stopAt) => {
      // The first district holds most seats, so its proof ends a national count; the second costs nothing.
      const main = { ...district(1, 1, () => ({ ballots: 9, cost: 1, prior: { A: 3, B: 2 } })), seats: 2 };
      const settings = { jobSize: 1, strategy: 'as-listed' };
      const exact = exactCost(election([main], settings), null)!;
      const both = election([main, district(2, 1, () => ({ cost: 0 }))], { ...settings, stopAt });
      const [low, high] = estimateOf(sampledCosts(both, 200, 1)).interval!;
      expect(low).toBeLessThan(exact);
      expect(high).toBeGreaterThan(exact);
      expect(high - low).toBeLessThan(0.5);
    },
  );

  it("get Student's interval", () => {
    expect(estimateOf([1, 2, 3]).interval).toEqual([expect.closeTo(-0.484, 2), expect.closeTo(4.484, 2)]);
  });
});
