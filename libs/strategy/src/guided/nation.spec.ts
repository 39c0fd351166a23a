import type { Milestone } from '#election';
import type { DistrictBrief, Nation } from '../sharing';
import { contestOf, electionOf, parsed, priorOf } from '../testing/contests';
import { guidedSharing } from './nation';

interface Sketch {
  /** A's prior, and its share in the boxes counted so far. */
  readonly prior: number;
  readonly seen?: number;
  readonly ballots?: number;
  readonly boxes?: number;
  readonly site?: string;
  readonly proved?: boolean;
}

/** A district, usually of 20 boxes, of which 10 are counted if anything is `seen`. */
function briefOf(sketch: Sketch): DistrictBrief {
  const { prior, seen, ballots = 100, boxes: length = 20, site = 'hall', proved = false } = sketch;
  const boxes = Array.from({ length }, () => ({ ballots, site, prior: priorOf([prior, 1 - prior]) }));
  const contest = contestOf(electionOf('plurality', 2, boxes), 'guided');
  for (let job = 0; seen !== undefined && job < 10; job++) {
    const forA = Math.round(seen * ballots);
    contest.record(contest.next(site)!, [forA, ballots - forA]);
  }
  return {
    id: 'any',
    seats: 1,
    proved,
    holder: proved ? 'A' : null,
    contenders: ['A', 'B'],
    parties: ['A', 'B'],
    flying: 0,
    spare: new Map([[site, seen === undefined ? length : length - 10]]),
    outlook: contest.strategy.outlook?.() ?? null,
  };
}

type Staffed = Nation & { free: Record<string, number> };

function nationOf(sketches: Sketch[], free: Record<string, number>, stopAt: Milestone = 'national'): Staffed {
  const districts = sketches.map(briefOf);
  return { districts, milestone: 'national', stopAt, free, memo: null };
}

/** Hands the free stations out along the ranking. Each district here has one site. */
function jobsBy(nation: Staffed): number[] {
  const [jobs, free] = [nation.districts.map(() => 0), { ...nation.free }];
  for (const { districts, upTo, helpings, barred } of guidedSharing.rank(nation).tiers)
    for (const part of helpings)
      for (const d of districts)
        for (const [site, spare] of nation.districts[d].spare) {
          const wanted = upTo === 'full' ? spare : (nation.districts[d].outlook as any).wanted;
          const more = Math.min(free[site], Math.ceil(part * wanted) - jobs[d]);
          if (more <= 0 || barred?.includes(site)) continue;
          jobs[d] += more;
          free[site] -= more;
        }
  return jobs;
}

const served = (nation: Staffed) => jobsBy(nation).map((jobs) => jobs > 0);
const [SAFE, LOST] = [{ prior: 0.8 }, { prior: 0.1 }];

describe('the national step', () => {
  it("starts where the favourite's seats are cheapest", () => {
    const sketches = [{ ...LOST, ballots: 10 }, SAFE, { ...SAFE, ballots: 50 }, SAFE, SAFE];
    expect(jobsBy(nationOf(sketches, { hall: 1 }))).toEqual([0, 0, 1, 0, 0]);
  });

  it('samples a small long shot before it pays for a large safe seat', () => {
    const won = { ...SAFE, proved: true };
    const large = { ...SAFE, ballots: 5000 };
    const firstFor = (boxes: number) => {
      const longShot = { prior: 0.38, boxes, ballots: 30_000 / boxes };
      return jobsBy(nationOf([large, longShot, won, won, { ...LOST, ballots: 9000 }], { hall: 1 }));
    };
    expect(firstFor(300).indexOf(1)).toBe(1);
    // In three boxes, a look costs most of the district.
    expect(firstFor(3).indexOf(1)).toBe(0);
  });

  it('serves districts that share their seats, the cheapest first', () => {
    const districts = [500, 50, 200].map((ballots) => {
      const boxes = Array.from({ length: 20 }, (_, box) => ({
        id: `b${box}`,
        ballots,
        prior: priorOf([8, 2]),
      }));
      const election = parsed({
        rule: 'dhondt',
        districts: [{ id: 'any', seats: 5, candidates: ['A', 'B'], boxes }],
      });
      const parties = ['A', 'B'].map((party) => ({ party, atLeast: 0, atMost: 5 }));
      const outlook = contestOf(election, 'guided').strategy.outlook?.() ?? null;
      return { ...briefOf(SAFE), seats: 5, shares: { parties, openToAny: 0 }, outlook };
    });
    expect(jobsBy({ ...nationOf([], { hall: 1 }), districts })).toEqual([0, 1, 0]);
  });

  it('sends no more than a majority needs, however many stations are free', () => {
    const jobs = jobsBy(nationOf([SAFE, SAFE, LOST, { ...SAFE, ballots: 900 }, SAFE], { hall: 500 }));
    expect(jobs.map((it) => it > 0)).toEqual([true, true, false, false, true]);
    expect(Math.max(...jobs)).toBeLessThan(16);
  });

  it('serves the favourite while pools keep every seat open to any party', () => {
    const nation = nationOf([LOST, SAFE, SAFE], { hall: 500 });
    const districts = nation.districts.map((it) => ({ ...it, contenders: null }));
    expect(served({ ...nation, districts })).toEqual([false, true, true]);
  });

  it('waits when all that the proof needs is in flight', () => {
    const nation = nationOf([SAFE, SAFE, { ...SAFE, ballots: 900 }], { hall: 5 });
    const districts = nation.districts.map((it, d) => (d < 2 ? { ...it, flying: 20, spare: new Map() } : it));
    expect(jobsBy({ ...nation, districts })).toEqual([0, 0, 0]);
  });

  it('gives the stations that are left over to the next wanted milestone', () => {
    const sketches = [SAFE, LOST, SAFE, { ...SAFE, proved: true }];
    expect(served(nationOf(sketches, { hall: 500 }, 'districts'))).toEqual([true, true, true, false]);
    expect(jobsBy(nationOf(sketches, { hall: 500 }, 'full'))).toEqual([20, 20, 20, 20]);
  });

  it('keeps a site at work if it may help, or if a later milestone is wanted', () => {
    const sketches = [SAFE, SAFE, SAFE, { ...SAFE, ballots: 900, site: 'dear' }, { ...LOST, site: 'lost' }];
    const free = { hall: 1, dear: 1, lost: 1 };
    expect(jobsBy(nationOf(sketches, free)).slice(3)).toEqual([1, 0]);
    expect(jobsBy(nationOf(sketches, free, 'districts')).slice(3)).toEqual([1, 1]);
  });

  it('tells a district of a party that its priors put behind eight others, once that wins elsewhere', () => {
    const parties = [...'ABCDEFGHI'];
    const prior = Object.fromEntries(parties.map((name, j) => [name, 8.1 - j]));
    const districts = [100, 100, 100, 900, 100, 900, 900].map((ballots, d) => {
      const boxes = Array.from({ length: 20 }, (_, box) => ({ id: `b${box}`, ballots, prior }));
      const document = { rule: 'plurality', districts: [{ id: 'any', candidates: parties, boxes }] } as const;
      const contest = contestOf(parsed(document), 'guided');
      for (let job; d < 3 && (job = contest.next());) contest.record(job, { A: 10, B: 10, I: 80 });
      const outlook = contest.strategy.outlook?.() ?? null;
      return {
        ...briefOf(SAFE),
        proved: d < 3,
        holder: d < 3 ? 'I' : null,
        contenders: parties,
        parties,
        outlook,
      };
    });
    const nation = { ...nationOf([], { hall: 1 }), districts };
    expect(jobsBy(nation).indexOf(1)).toBe(4);
    const told = new Map(
      guidedSharing.advise(districts[4], guidedSharing.rank(nation).memo!) as [number, number][],
    );
    expect(told.get(8)).toBeGreaterThan(0.5);
    expect(told.get(0)).toBeLessThan(0);
  });

  describe('after a swing to A', () => {
    const swung = { prior: 0.45, seen: 0.65, proved: true };
    const sketches = [
      swung,
      swung,
      swung,
      ...new Array<Sketch>(6).fill({ prior: 0.45 }),
      { ...LOST, ballots: 10 },
    ];

    it('follows the new favourite, and tells the district of the swing once', () => {
      const nation = nationOf(sketches, { hall: 1 });
      const { memo = null } = guidedSharing.rank(nation);
      expect(jobsBy(nation).indexOf(1)).toBe(3);
      const told = guidedSharing.advise(nation.districts[3], memo) as [number, number][];
      expect(new Map(told).get(0)).toBeGreaterThan(0.1);
      const districts = nation.districts.map((brief) => ({
        ...brief,
        outlook: { ...(brief.outlook as object), advice: told },
      }));
      expect(guidedSharing.advise(districts[3], memo)).toBeNull();
    });

    it('gives the same answer on a coordinator that has seen nothing before', () => {
      const nation = nationOf(sketches, { hall: 30 });
      guidedSharing.rank({ ...nation, districts: nation.districts.slice(3) });
      const { memo = null } = guidedSharing.rank(nation);
      const afresh = { ...nationOf(sketches, { hall: 30 }), memo: JSON.parse(JSON.stringify(memo)) };
      expect(guidedSharing.rank(afresh).tiers).toEqual(guidedSharing.rank({ ...nation, memo }).tiers);
    });
  });
});
