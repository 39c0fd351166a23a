import { writeFileSync } from 'node:fs';
import { ruleOf, type PastElection } from '#election';
import { drawChart, type ChartRow } from '../ballots/chart';
import { hindsight } from '../ballots/hindsight';
import { PUBLIC_ELECTIONS, readPublicElection, publicFolder } from '../ballots/public-elections';
import { electionOf, recount } from '../ballots/recount';
import { generateUpset } from '../ballots/upsets';
import { withOwnSites, withWrongPriors, WRONG_PRIORS } from '../ballots/variations';
import { printTable } from '../table';

type Goal = 'districts' | 'national';
type Elections = readonly (readonly [name: string, past: PastElection])[];

const STATIONS = 64;
const UPSETS = 24;
const HEADINGS: Record<Goal, string> = {
  districts: 'Percent of the ballots counted until every district is proved',
  national: 'Percent of the ballots counted until the national outcome is proved',
};

const fixed = (value: number): string => value.toFixed(2);
const paperFor = (past: PastElection): string => ruleOf(electionOf(past)).strategies[0];

/** Leaves out those in which no order makes a difference: one box a district, or one district a nation. */
function fitFor(goal: Goal, elections: Elections): Elections {
  return elections.filter(([, { contents }]) =>
    goal === 'national' ? contents.length > 1 : contents.some((boxes) => boxes.length > 1),
  );
}

function compareStrategies(title: string, stopAt: Goal, elections: Elections): ChartRow[] {
  const rows = fitFor(stopAt, elections).map(([name, past]) => {
    const counts = ['as-listed', paperFor(past), 'guided'].map((strategy) =>
      recount(past, { strategy, stopAt }),
    );
    const bound = (100 * hindsight(electionOf(past), past.contents)[stopAt]) / counts[0].ballots.total;
    return { name, counted: counts.map(({ percent }) => percent), bound };
  });
  console.log(`${title}\n`);
  printTable(
    ['Election', 'as-listed', "The paper's", 'guided', 'Hindsight bound'],
    rows.map(({ name, counted, bound }) => [name, ...[...counted, bound].map(fixed)]),
  );
  return rows;
}

function compareWrongPriors(stopAt: Goal, elections: Elections): void {
  const rows = fitFor(stopAt, elections).map(([name, past]) => {
    const truth = JSON.stringify(recount(past, { strategy: 'as-listed', stopAt }).outcome);
    const cells = WRONG_PRIORS.map((how) => {
      const misled = withWrongPriors(past, how);
      const counts = [paperFor(past), 'guided'].map((strategy) => recount(misled, { strategy, stopAt }));
      if (counts.some(({ outcome }) => JSON.stringify(outcome) !== truth)) {
        throw new Error(`${name}: ${how} priors changed the outcome`);
      }
      return counts.map(({ percent }) => fixed(percent)).join(' / ');
    });
    return [name, ...cells];
  });
  console.log(`${HEADINGS[stopAt]}, with wrong priors: the paper's / guided\n`);
  printTable(['Election', ...WRONG_PRIORS], rows);
}

function compareStations(elections: Elections): void {
  const changes = { stopAt: 'national' } as const;
  const rows = elections.map(([name, past]) => {
    const [one, many] = [1, STATIONS].map((stations) => recount(past, changes, stations));
    const ratios = [many.percent / one.percent, (STATIONS * many.time) / one.time];
    return [name, fixed(one.percent), fixed(many.percent), ...ratios.map((ratio) => ratio.toFixed(3))];
  });
  console.log(`guided until the national outcome, with 1 and ${STATIONS} stations\n`);
  printTable(
    ['Election', '1: percent', `${STATIONS}: percent`, 'Ballots, ratio', `Time × ${STATIONS}, ratio`],
    rows,
  );
}

function compareOwnSites(elections: Elections): void {
  const rows = elections.map(([name, past]) => {
    const apart = withOwnSites(past);
    const [listed, guided] = ['as-listed', 'guided'].map((strategy) =>
      recount(apart, { strategy, stopAt: 'national' }),
    );
    return [name, fixed(listed.percent), fixed(guided.percent), (guided.time / listed.time).toFixed(3)];
  });
  console.log(`${HEADINGS.national}, with each district at a site of its own and one station at each\n`);
  printTable(['Election', 'as-listed', 'guided', 'Time, ratio'], rows);
}

function compareUpsets(): void {
  const elections = Array.from({ length: UPSETS }, (_, seed) => generateUpset(101 + seed));
  const bounds = elections.map((past) => hindsight(electionOf(past), past.contents).national);
  const rows = ['as-listed', 'guided'].map((strategy) => {
    const counts = elections.map((past) => recount(past, { strategy, stopAt: 'national' }));
    const ratios = counts.map(({ ballots }, at) => ballots.inspected / bounds[at]);
    return [strategy, fixed(ratios.reduce((a, b) => a + b) / UPSETS), fixed(Math.max(...ratios))];
  });
  console.log(`Ballots until the national outcome over the hindsight bound, in ${UPSETS} generated upsets\n`);
  printTable(['Strategy', 'Mean', 'Worst'], rows);
}

async function readAll(folder: string, backwards: boolean): Promise<Elections> {
  const elections: [string, PastElection][] = [];
  for (const name of PUBLIC_ELECTIONS.keys())
    elections.push([name, await readPublicElection(folder, name, backwards)]);
  return elections;
}

export async function run(): Promise<void> {
  const folder = publicFolder();
  if (!folder) return;
  const goals = ['national', 'districts'] as const;
  const elections = await readAll(folder, false);
  const groups = new Map(
    goals.map((goal) => [HEADINGS[goal], compareStrategies(HEADINGS[goal], goal, elections)]),
  );
  if (process.env.CLINCH_CHART) writeFileSync(process.env.CLINCH_CHART, drawChart(groups));

  const backwards = await readAll(folder, true);
  for (const goal of goals) compareStrategies(`${HEADINGS[goal]}, backwards`, goal, backwards);
  for (const goal of goals) compareWrongPriors(goal, elections);
  compareStations(fitFor('national', elections));
  compareOwnSites(fitFor('national', elections));
  compareUpsets();
}
