import fc from 'fast-check';
import { LIMITS } from './limits';
import { parseElection } from './parse-election';

const district = { id: 'north', candidates: ['Red', 'Blue'], boxes: [{ id: 'b1' }] };
const faultsOf = (document: unknown) => {
  const parsed = parseElection(document);
  return parsed.ok ? [] : parsed.error;
};

describe('parseElection', () => {
  it('fills in the defaults', () => {
    expect(parseElection({ rule: 'majority', districts: [district] })).toMatchObject({
      value: {
        strategy: 'guided',
        stopAt: 'districts',
        base: 'valid',
        jobSize: null,
        entries: 1,
        leaseSeconds: 120,
        weighted: false,
        districts: [
          {
            seats: 1,
            reserve: 0n,
            candidates: [{ name: 'Red', party: 'Red', pool: false }, { name: 'Blue' }],
            boxes: [{ ballots: 1, cost: 1, weight: 1n, numbered: false, site: 'default', prior: [0.5, 0.5] }],
          },
        ],
      },
    });
  });

  it('names every fault at once, each where it is', () => {
    const boxes = [
      { id: 'b1', ballots: -1, prior: { Green: 1 } },
      { id: 'b1', ballots: 1.5, weight: 1e30, colour: 'red' },
    ];
    const faults = faultsOf({
      rule: 'plurality',
      strategy: 'majority-adaptive',
      threshold: '>=2/3',
      extra: 1,
      districts: [{ id: 'north', candidates: ['Red', 'Red'], boxes }, district],
    });
    expect(faults.map((fault) => fault.path).sort()).toEqual([
      'districts[0].boxes[0].ballots',
      'districts[0].boxes[0].prior.Green',
      'districts[0].boxes[1].ballots',
      'districts[0].boxes[1].colour',
      'districts[0].boxes[1].id',
      'districts[0].boxes[1].weight',
      'districts[0].candidates[1]',
      'districts[1].id',
      'extra',
      'strategy',
      'threshold',
    ]);
  });

  it.each(['>=1/2', '>1/3', '>1/1', '>=3/2', '>1/0', 'half'])('refuses the threshold %s', (threshold) => {
    expect(faultsOf({ rule: 'majority', threshold, districts: [district] })).toMatchObject([
      { path: 'threshold' },
    ]);
  });

  it('takes __proto__ as a name like any other, and scales its prior', () => {
    const text =
      '{"rule":"plurality","districts":[{"id":"a:b{c}","candidates":["__proto__","constructor"],"boxes":[{"id":"b","prior":{"__proto__":3}}]}]}';
    expect(parseElection(JSON.parse(text))).toMatchObject({
      value: { districts: [{ boxes: [{ prior: [1, 0] }] }] },
    });
  });

  it('refuses a district past the limit of candidates', () => {
    const candidates = Array.from({ length: LIMITS.candidatesPerDistrict + 1 }, (_, j) => `c${j}`);
    expect(faultsOf({ rule: 'plurality', districts: [{ ...district, candidates }] })[0].message).toMatch(
      /the limit is/,
    );
  });

  it('answers any value in any place with an election or with faults', () => {
    const keys = fc.constantFrom(
      'id',
      'ballots',
      'weight',
      'prior',
      'seats',
      'reserve',
      'candidates',
      'boxes',
      'strategy',
      'districts',
    );
    fc.assert(
      fc.property(keys, fc.jsonValue(), (key, value) => {
        const documents = [
          { rule: 'plurality', districts: [district], [key]: value },
          { rule: 'plurality', strategy: 'optimal', districts: [{ ...district, [key]: value }] },
          { rule: 'plurality', districts: [{ ...district, boxes: [{ id: 'b', [key]: value }] }] },
        ];
        for (const parsed of documents.map(parseElection))
          expect((parsed.ok ? parsed.value.districts : parsed.error).length).toBeGreaterThan(0);
      }),
      { seed: 5, numRuns: 300 },
    );
  });
});
