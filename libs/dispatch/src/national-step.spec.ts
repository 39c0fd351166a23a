import { parseElection, sumOf } from '#election';
import { generateElection } from '#generate';
import type { Allowance } from './allowance';
import { InProcessCount } from './in-process-count';
import { NationalStep } from './national-step';

function nationOf(districts: number) {
  const { document } = generateElection({ seed: 1, districts, boxesPerDistrict: 6, ballotsPerBox: 20 });
  const count = new InProcessCount((parseElection({ ...document, stopAt: 'districts' }) as any).value);
  return { nation: count.nation.count, updates: count.summaries };
}

const jobsIn = (allowances: Iterable<Allowance>) =>
  sumOf([...allowances], (it) => sumOf(it.jobs, ([, n]) => n));
const staff = (stations: number) => new Map([['default', stations]]);

it.each([1, 7, 64])('allows one job for each of %d stations, and no more while they are unanswered', (n) => {
  const { nation, updates } = nationOf(40);
  const [step, stations] = [new NationalStep(updates), staff(n)];
  expect(jobsIn(step.revise(nation, { stations }).values())).toBe(n);
  expect(step.revise(nation, { stations, hasTime: true }).size).toBe(0);
});

it.each([1, 7])("counts its predecessor's unanswered allowances against the %d stations", (n) => {
  const { nation, updates } = nationOf(40);
  const stations = staff(n);
  const predecessor = new NationalStep(updates);
  const given = predecessor.revise(nation, { stations });
  const step = new NationalStep(
    updates,
    updates.map((_, it) => given.get(it)),
    predecessor.rankingToKeep,
  );
  const allowances = new Map([...given, ...step.revise(nation, { stations })]);
  expect(jobsIn(allowances.values())).toBe(n);
  for (const [place, { round, jobs }] of allowances) {
    const sites = [{ ...updates[place].sites[0], out: jobs[0][1] }];
    step.hear(place, { ...updates[place], answered: round, sites });
  }
  expect(jobsIn(step.revise(nation, { stations }).values())).toBe(0);
});

it('serves new stations without waiting for any district to answer', () => {
  const { nation, updates } = nationOf(40);
  const step = new NationalStep(updates);
  const first = step.revise(nation, { stations: staff(8) });
  const second = step.revise(nation, { stations: staff(20) });
  expect(jobsIn(new Map([...first, ...second]).values())).toBe(20);
});

it("gives a silent coordinator's stations to other districts, unless there is only one station", () => {
  const { nation, updates } = nationOf(40);
  const moved = [8, 1].map((n) => {
    const [step, stations] = [new NationalStep(updates), staff(n)];
    const away = new Set(step.revise(nation, { stations }).keys());
    return jobsIn(
      [...step.revise(nation, { stations, away })].flatMap(([at, it]) => (away.has(at) ? [] : it)),
    );
  });
  expect(moved).toEqual([8, 0]);
});

it('looks only at the district that it has heard from', () => {
  const { nation, updates } = nationOf(300);
  const seen = new Set<number>();
  const watched = updates.map(
    (it, place) => new Proxy(it, { get: (update, key) => (seen.add(place), Reflect.get(update, key)) }),
  );
  const [step, stations] = [new NationalStep(watched), staff(64)];
  const [[place, { round, jobs }]] = step.revise(nation, { stations });
  seen.clear();
  const [load] = updates[place].sites;
  const out = jobs[0][1];
  step.hear(place, {
    ...updates[place],
    answered: round,
    sites: [{ ...load, out, spare: load.spare - out }],
  });
  step.revise(nation, { stations });
  // Besides it, the one that is next in line for a station.
  expect([...seen].filter((it) => it !== place).length).toBeLessThanOrEqual(1);
});
