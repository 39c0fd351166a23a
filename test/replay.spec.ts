import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { simulate } from '#dispatch';
import { parseElection } from '#election';
import { readPastElection } from '#formats';
import { clinch, temporaryFolder } from './support/cli';
import { dataset, describeWithDatasets } from './support/datasets';
import { parseLines } from './support/elections';

const folder = temporaryFolder();

/** Generated: three districts of four precincts. */
function resultsFile(name: string, shift: number) {
  const rows = ['north', 'east', 'south'].flatMap((district, d) =>
    [0, 1, 2, 3].flatMap((p) =>
      ['Red', 'Blue', 'Green'].map(
        (party, j) => `${district},p${p},${party},${((d + 3 * p + shift) * (j + 2)) % (6 - 2 * j)}`,
      ),
    ),
  );
  writeFileSync(join(folder, name), ['district,precinct,candidate,votes', ...rows].join('\n'));
  return join(folder, name);
}
const [results, earlier] = [resultsFile('results.csv', 1), resultsFile('earlier.csv', 2)];

describe('clinch replay', () => {
  it.each([
    ['plurality', 'guided'],
    ['plurality', 'plurality-adaptive'],
    ['majority', 'majority-adaptive'],
  ] as const)(
    'at one vote a job, inspects through the queues exactly what the in-process run does: %s, %s',
    async (rule, strategy) => {
      const audit = join(folder, `${strategy}.jsonl`);
      const run = await clinch([
        'replay',
        results,
        '--earlier',
        earlier,
        '--rule',
        rule,
        '--strategy',
        strategy,
        '--job-size',
        '1',
        '--audit',
        audit,
        '--json',
      ]);
      const issued = parseLines(readFileSync(audit, 'utf8')).filter((line) => line.type === 'issued');
      const throughQueues = issued
        .sort((a, b) => a.round - b.round)
        .map(({ log, box, first }) => [log, box, first]);

      const file = (name: string) => ({ name, bytes: readFileSync(name) });
      const past = (
        (await readPastElection({
          results: file(results),
          earlier: file(earlier),
          settings: { rule, strategy, jobSize: 1 },
        })) as any
      ).value;
      const inProcess: unknown[] = [];
      const status = simulate((parseElection(past.document) as any).value, past.contents, {
        onEvent: (district, event) =>
          event.type === 'issued' && inProcess.push([district, event.box, event.first]),
      });
      expect(inProcess.length).toBeGreaterThan(15);
      expect(throughQueues).toEqual(inProcess);
      expect(JSON.parse(run.stdout).districts).toEqual(JSON.parse(JSON.stringify(status.districts)));
    },
  );

  it('puts each district at a site of its own', async () => {
    const replay = async (...flags: string[]) =>
      JSON.parse((await clinch(['replay', results, '--stop-at', 'full', '--json', ...flags])).stdout);
    const [one, own] = [await replay('--in-process'), await replay('--in-process', '--sites', 'district')];
    expect([one.time, own.time]).toEqual([
      one.cost.total,
      Math.max(...one.districts.map((it: any) => it.cost.total)),
    ]);
    expect((await replay('--sites', 'district', '--stations', '2')).districts).toEqual(one.districts);
  });

  it.each([
    [['replay', join(folder, 'none.csv')], /no such file/],
    [['replay', results, '--strategy', 'majority-adaptive'], /is for the majority rule/],
    [['replay', results, '--stations', '0'], /whole number/],
    [['replay'], /missing required argument/],
  ])('exits 2 on bad input (%#)', async (args, cause) => {
    expect(await clinch(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
  });
});

it('clinch demo counts a generated election, says so, and exits', async () => {
  const { code, stdout } = await clinch(['demo', '--port', '0']);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /generated election[^]*Watch the board: http[^]*seats proved: more than half[^]* saved/,
  );
});

describeWithDatasets('replaying real elections', () => {
  // guided.spec.ts proves every district of the other elections, and only the nation of these.
  it.each(['uk-2019', 'taiwan-mayors-2018'])('gives the winners of the full count of %s', async (name) => {
    const file = (part: string) => dataset('elections', name, part);
    const { stdout } = await clinch([
      'replay',
      file('later.csv'),
      '--strategy',
      'as-listed',
      '--in-process',
      '--json',
    ]);
    const proved = JSON.parse(stdout).districts.map((it: any) => [
      it.id,
      it.outcome.winner ?? '',
      it.ballots.total,
    ]);
    const winners = (parse(readFileSync(file('winners.csv')), { columns: true }) as any[]).map((it) => [
      it.district,
      it.winner,
      Number(it.ballots),
    ]);
    expect(proved.sort()).toEqual(winners.sort());
  });

  const seatsIn = (name: string) =>
    (parse(readFileSync(dataset('elections', name, 'winners.csv')), { columns: true }) as any[])
      .map((it) => [it.district, it.party ?? it.winner, Number(it.seats ?? 1)])
      .sort();
  const replayed = async (name: string, results: string, flags: string[]) => {
    const args = [results, ...flags].map((it) => (it.endsWith('.csv') ? dataset('elections', name, it) : it));
    const run = await clinch(['replay', ...args, '--strategy', 'as-listed', '--json']);
    expect(run).toMatchObject({ code: 0 });
    return JSON.parse(run.stdout);
  };
  // Many stations let one step of the coordinator take many results.
  const LISTS = ['--seats', 'seats.csv', '--stations', '256'];

  it.each([
    ['flagstaff-council-2024', ['--rule', 'at-large', '--seats', '3', '--election', 'boxes.csv']],
    ['berlin-councils-2023', ['--rule', 'dhondt', '--threshold', '>=3/100', '--base', 'cast', ...LISTS]],
    [
      'nz-lists-2017',
      ['--rule', 'sainte-lague', '--threshold', '>=5/100', '--exempt', 'ACT New Zealand', ...LISTS],
    ],
  ])('gives the seats of %s through Redis', async (name, flags) => {
    const { districts } = await replayed(name, 'later.csv', flags);
    const seats = districts.flatMap(({ id, outcome }: any) =>
      Object.entries(outcome.seats).map((it) => [id, ...it]),
    );
    expect(seats.sort()).toEqual(seatsIn(name));
  });

  it.each([
    ['minneapolis-mayor-2013', 0.876],
    ['maine-cd2-2018', 0.988],
  ])('proves the run-off of %s through Redis, by %f of its ballots', async (name, share) => {
    const { winner, ballots: total } = JSON.parse(
      readFileSync(dataset('elections', name, 'rounds.json'), 'utf8'),
    );
    const { districts, ballots } = await replayed(name, 'ballots.csv', []);
    expect([districts[0].outcome, ballots.total]).toEqual([{ winner }, total]);
    expect(ballots.inspected / total).toBeLessThanOrEqual(share);
  });
});
