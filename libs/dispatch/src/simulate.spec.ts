import { parseElection, type ElectionDocument, type PastElection } from '#election';
import { generateElection } from '#generate';
import { simulate, type SimulationOptions } from './simulate';
import { SimulatedBallots } from './simulated-ballots';

const generated = generateElection({ seed: 3, districts: 7, boxesPerDistrict: 20, ballotsPerBox: 50 });

function run(
  settings: Partial<ElectionDocument>,
  options?: SimulationOptions,
  { document, contents }: PastElection = generated,
) {
  const election = parseElection({ ...document, ...settings });
  if (!election.ok) throw new Error(JSON.stringify(election.error));
  return simulate(election.value, contents, options);
}

describe('an in-process count', () => {
  const full = run({ stopAt: 'full' });

  it('counts everything for the full count, and reaches the milestones in order', () => {
    const { national, districts } = full.milestones;
    expect(full.ballots.inspected).toBe(full.ballots.total);
    expect(national!.ballots).toBeLessThan(districts!.ballots);
    expect(districts!.ballots).toBeLessThan(full.ballots.total);
    full.districts.forEach((district, place) => {
      const votes = district.candidates.map((_, j) =>
        generated.contents[place].reduce((sum, box) => sum + box.votes[j], 0),
      );
      expect(district.candidates.map(({ name }) => district.tally[name])).toEqual(votes);
    });
  });

  it.each([{}, { jobSize: 7 }, { entries: 2 as const }])(
    "proves the full count's outcomes early with %j",
    (settings) => {
      const early = run(settings, { stations: 5 });
      expect(early.districts.map((it) => it.outcome)).toEqual(full.districts.map((it) => it.outcome));
      expect(early.ballots.inspected).toBeLessThan(early.ballots.total);
    },
  );

  it.each(['plurality', 'at-large'] as const)(
    'counts all that a box holds under %s, whatever was estimated',
    (rule) => {
      const past = generateElection({ seed: 3, districts: 1, boxesPerDistrict: 4, ballotsPerBox: 50, rule });
      const districts = past.document.districts.map((district) => ({
        ...district,
        boxes: district.boxes.map((box, place) => ({ ...box, ballots: place % 2 ? 1 : 900, most: 1000 })),
      }));
      const [exact, bounded] = [{}, { districts }].map((it) => run({ stopAt: 'full', ...it }, {}, past));
      expect(bounded.districts[0].tally).toEqual(exact.districts[0].tally);
    },
  );

  it('pays for both entries, and counts each ballot once', () => {
    const { ballots, cost } = run({ entries: 2, stopAt: 'full' });
    expect([ballots.inspected, cost.spent]).toEqual([ballots.total, 2 * cost.total]);
  });

  it('never has more jobs out than stations, and keeps them all at work', () => {
    let [out, most] = [0, 0];
    const { time } = run(
      { stopAt: 'full' },
      {
        stations: 4,
        onEvent(_, event) {
          if (event.type === 'issued') most = Math.max(most, ++out);
          if (event.type === 'entered') out--;
          if (event.type === 'withdrawn') out -= event.inspections.length;
        },
      },
    );
    expect(most).toBe(4);
    expect(time).toBeLessThan((1.1 * full.time) / 4);
  });

  it('shares a box among stations only if it is numbered', () => {
    const timeWith = (numbered: boolean) => {
      const districts = [{ id: 'only', candidates: ['A', 'B'], boxes: [{ id: 'b', ballots: 8, numbered }] }];
      const past = {
        document: { rule: 'plurality' as const, districts },
        contents: [[{ votes: [4, 4], blank: 0, invalid: 0 }]],
      };
      return run({ jobSize: 2 }, { stations: 4 }, past).time;
    };
    expect([timeWith(false), timeWith(true)]).toEqual([8, 2]);
  });
});

describe('a paper with marks, a ranking, and a question for some voters only', () => {
  const rankings = new Map([
    ['0', 4],
    ['1', 3],
    ['2,1', 2],
  ]);
  const ranked = { votes: [4, 3, 2], rankings, blank: 1, invalid: 0 };
  const marked = { votes: [8, 5, 2, 1], valid: 8, blank: 1, invalid: 1 };
  const district = {
    id: 'town',
    seats: 2,
    candidates: ['A', 'B', 'C', 'D'],
    contests: [
      { id: 'mayor', rule: 'instant-runoff', candidates: ['X', 'Y', 'Z'] },
      { id: 'levy', rule: 'plurality', candidates: ['Yes', 'No'], boxes: ['b2'] },
    ],
    boxes: ['b1', 'b2'].map((id) => ({ id, ballots: 10, numbered: true })),
  };
  const contents = [null, { votes: [2, 4], blank: 1, invalid: 0 }].map((levy) => ({
    ...marked,
    further: [ranked, levy],
  }));
  const past = { document: { rule: 'at-large', districts: [district] }, contents: [contents] };

  it.each([undefined, 1, 3])('is counted to the same totals with jobSize %s', (jobSize) => {
    const [town] = run({ jobSize, strategy: 'as-listed', stopAt: 'full' }, { stations: 2 }, past).districts;
    expect([town, ...town.contests].map(({ tally, outcome }) => [tally, outcome])).toEqual([
      [{ A: 16, B: 10, C: 4, D: 2 }, { seats: { A: 1, B: 1 } }],
      [{ X: 8, Y: 6, Z: 4 }, { winner: 'Y' }],
      [{ Yes: 2, No: 4 }, { winner: 'No' }],
    ]);
  });
});

describe('simulated ballots', () => {
  it('are the same whatever the order and size of the inspections', () => {
    const contents = [[{ votes: [5, 3], blank: 1, invalid: 1 }]];
    const box = () => new SimulatedBallots([{ id: 'd', boxes: [{ id: 'b' }] }], contents);
    const look = (ballots: SimulatedBallots, first: number) =>
      ballots.inspect({ district: 'd', box: 'b', first, ballots: 1, candidates: ['A', 'B'] });
    const places = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
    const [forwards, backwards] = [box(), box()];
    const seen = places.map((first) => look(forwards, first));
    expect(places.toReversed().map((first) => look(backwards, first))).toEqual(seen.toReversed());
    expect(seen.filter(({ votes }) => votes.A === 1)).toHaveLength(5);
  });
});
