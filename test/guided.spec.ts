import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { simulate } from '#dispatch';
import { seededRandom, type PastElection } from '#election';
import { generateElection } from '#generate';
import { cheapestCover } from '../bench/ballots/cover';
import { hindsight } from '../bench/ballots/hindsight';
import { readPublicElection, readRankedElection } from '../bench/ballots/public-elections';
import { electionOf, recount } from '../bench/ballots/recount';
import { withOwnSites, withTruePriors, withWrongPriors } from '../bench/ballots/variations';
import { dataset, describeWithDatasets } from './support/datasets';

const NATIONAL = { stopAt: 'national' } as const;
const SIZE = { seed: 11, districts: 31, boxesPerDistrict: 16, ballotsPerBox: 400 };

describe('guided, on a generated election', () => {
  const past = generateElection({ ...SIZE, leaderShare: 0.7 });
  const bound = hindsight(electionOf(past), past.contents);

  it('asks for the same box next, whatever the uninspected boxes hold', () => {
    const askedFor = (contents: PastElection['contents']) => {
      const asked: string[] = [];
      simulate(electionOf(past, NATIONAL), contents, {
        onEvent: (district, event) => event.type === 'issued' && asked.push(`${district}/${event.box}`),
      });
      return asked;
    };
    const asked = askedFor(past.contents);
    for (const inspected of [0, 7, 120]) {
      const seen = new Set(asked.slice(0, inspected));
      const changed = past.contents.map((boxes, d) =>
        boxes.map((box, b) =>
          seen.has(`${d}/${past.document.districts[d].boxes[b].id}`)
            ? box
            : { ...box, votes: [...box.votes].reverse() },
        ),
      );
      const askedNow = askedFor(changed);
      expect(askedNow.slice(0, inspected + 1)).toEqual(asked.slice(0, inspected + 1));
      expect(askedNow).not.toEqual(asked);
    }
  });

  it.each(['national', 'districts'] as const)('comes near the hindsight bound for %s', (stopAt) => {
    const { inspected } = recount(past, { stopAt }).ballots;
    expect(inspected).toBeGreaterThanOrEqual(bound[stopAt]);
    expect(inspected).toBeLessThan(1.1 * bound[stopAt]);
  });

  it('recovers from reversed priors', () => {
    const { outcome, ballots } = recount(withWrongPriors(past, 'reversed'), NATIONAL);
    expect(outcome).toEqual({ winner: 'Harbour' });
    expect(ballots.inspected).toBeLessThan(1.35 * bound.national);
  });

  it('proves a hung result sooner than the listed order does', () => {
    const hung = generateElection({ ...SIZE, leaderShare: 0.35 });
    // A third party takes over the second one's votes in every other district, as its priors foretell.
    const swap = <T>([a, b, c, ...rest]: readonly T[], d: number) =>
      d % 2 ? [a, c, b, ...rest] : [a, b, c, ...rest];
    const districts = hung.document.districts.map((it, d) => ({
      ...it,
      candidates: (it.candidates as string[]).map((name, j, names) => ({ name, party: swap(names, d)[j] })),
    }));
    const threeWay = { ...hung, document: { ...hung.document, districts } };
    const [guided, listed] = ['guided', 'as-listed'].map((strategy) =>
      recount(threeWay, { ...NATIONAL, strategy }),
    );
    expect(guided.outcome).toEqual({ winner: null });
    expect(guided.percent).toBeLessThan(0.95 * listed.percent);
  });

  it('counts less than the listed order with a site for each district, and takes no longer', () => {
    const apart = withOwnSites(past);
    const [guided, listed] = ['guided', 'as-listed'].map((strategy) =>
      recount(apart, { ...NATIONAL, strategy }),
    );
    expect(guided.percent).toBeLessThan(listed.percent);
    expect(guided.time).toBeLessThanOrEqual(listed.time);
  });
});

it("the hindsight bound's cover is the cheapest that brute force finds", () => {
  const random = seededRandom(5);
  const below = (limit: number) => Math.floor(random() * limit);
  for (let round = 0; round < 20; round++) {
    const needs = Array.from({ length: 1 + below(3) }, () => 20 + below(60));
    const option = (least: number) => ({
      cost: least + below(50),
      gains: needs.map(() => least + below(20)),
    });
    const choices = Array.from({ length: 5 }, () => [option(0), option(5), option(16)]);
    const covers = choices.reduce<(typeof choices)[0][]>(
      (some, options) => some.flatMap((taken) => options.map((it) => [...taken, it])),
      [[]],
    );
    const costs = covers
      .filter((taken) => needs.every((need, k) => taken.reduce((sum, it) => sum + it.gains[k], 0) >= need))
      .map((taken) => taken.reduce((sum, it) => sum + it.cost, 0));
    expect(cheapestCover(choices, needs)).toBe(Math.min(...costs));
  }
});

describeWithDatasets('guided, on real elections', () => {
  const WINNERS = {
    'berlin-2023': 'CDU',
    'us-president-2020': 'DEM',
    'uk-2019': 'Con',
    'taiwan-mayors-2018': 'KMT',
    'georgia-governor-2018': 'REP',
    'georgia-president-2024': 'REP',
    'georgia-secretary-2018': null,
    'poland-first-round-2025': null,
  };
  const known = new Map<string, Promise<PastElection>>();
  const read = (name: string) => {
    if (!known.has(name)) known.set(name, readPublicElection(dataset('elections'), name));
    return known.get(name)!;
  };

  /** Every district that is proved has the full count's winner. */
  const expectWinners = (name: keyof typeof WINNERS, count: ReturnType<typeof recount>) => {
    const rows: any[] = parse(readFileSync(dataset('elections', name, 'winners.csv')), { columns: true });
    const winners = new Map(rows.map(({ district, winner }) => [district, { winner: winner || null }]));
    const proved = count.districts.filter(({ outcome }) => outcome || count.stopAt !== 'national');
    expect(count.outcome?.winner).toBe(WINNERS[name]);
    expect(proved.length).toBeGreaterThan(0);
    expect(proved.map(({ id, outcome }) => [id, outcome])).toEqual(
      proved.map(({ id }) => [id, winners.get(id)]),
    );
  };

  it.each([
    ['berlin-2023', 'districts', 88.8],
    ['us-president-2020', 'districts', 85.5],
    ['georgia-governor-2018', 'districts', 92.7],
    ['georgia-president-2024', 'districts', 88.6],
    ['georgia-secretary-2018', 'districts', 98.0],
    ['poland-first-round-2025', 'districts', 72.5],
    ['us-president-2020', 'national', 45.5],
    ['uk-2019', 'national', 55.0],
    ['taiwan-mayors-2018', 'national', 25.0],
  ] as const)(
    'proves the winners of %s to "%s" within %d percent of the ballots',
    async (name, stopAt, most) => {
      const count = recount(await read(name), { stopAt });
      expectWinners(name, count);
      expect(count.percent).toBeLessThanOrEqual(most);
    },
  );

  it.each([
    ['us-president-2020', 'uniform', 72],
    ['berlin-2023', 'reversed', 55],
  ] as const)('proves the winner of %s with %s priors within %d percent', async (name, how, most) => {
    const count = recount(withWrongPriors(await read(name), how), NATIONAL);
    expectWinners(name, count);
    expect(count.percent).toBeLessThanOrEqual(most);
  });

  it("proves Minneapolis's run-off within 84 percent, with its own results as priors", async () => {
    const past = await readRankedElection(dataset('elections'), 'minneapolis-mayor-2013');
    const { outcome, percent } = recount(withTruePriors(past), {});
    expect(outcome).toEqual({ winner: 'BETSY HODGES' });
    expect(percent).toBeLessThanOrEqual(84);
  });

  it("proves Berlin's winner within 44 percent, and keeps 64 stations busy with what the proof needs", async () => {
    const berlin = await read('berlin-2023');
    const [one, many] = [1, 64].map((stations) => recount(berlin, NATIONAL, stations));
    for (const count of [one, many]) expectWinners('berlin-2023', count);
    expect(one.percent).toBeLessThanOrEqual(44);
    expect(many.percent / one.percent).toBeLessThanOrEqual(1.04);
    expect((64 * many.time) / one.time).toBeLessThanOrEqual(1.15);
  });

  it("proves Compound's proposal 100 lost after at most 18 of 48 voters, with no priors", () => {
    const lines = readFileSync(dataset('elections/compound-proposal-100/votes.csv'), 'utf8')
      .trim()
      .split(/\r?\n/);
    const voters = lines.slice(1).map((line) => line.split(','));
    const candidates = ['for', 'against'];
    const boxes = voters.map(([id, weight]) => ({ id, weight }));
    const votes = voters.map(([, , choice]) => candidates.map((name) => Number(name === choice)));
    const contents = [votes.map((it) => ({ votes: it, blank: 0, invalid: 0 }))];
    for (const rule of ['majority', 'plurality'] as const) {
      const proposal = { document: { rule, districts: [{ id: '100', candidates, boxes }] }, contents };
      const { outcome, ballots } = recount(proposal, {});
      expect(outcome).toEqual({ winner: 'against' });
      expect(ballots.inspected).toBeLessThanOrEqual(18);
      expect(recount(proposal, { stopAt: 'full' }).districts[0].tally).toEqual({
        against: '499849945888368959969022',
        for: '492678217639550367498927',
      });
    }
  });
});
