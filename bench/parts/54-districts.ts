import { generateElection, type GenerateOptions } from '#generate';
import { recount } from '../ballots/recount';
import { countThroughRedis } from '../service/count';
import { Rig } from '../service/processes';
import { printTable } from '../table';

const STATIONS = 64;
const SIZES = [300, 3_000];

function inProcess(election: GenerateOptions, stations: number): number {
  const past = generateElection(election);
  const started = performance.now();
  recount(past, { stopAt: 'national' }, stations);
  return (performance.now() - started) / 1000;
}

async function throughRedis(election: GenerateOptions): Promise<number> {
  const task = { election, stopAt: 'national', over: 'Redis', stations: STATIONS } as const;
  return (await Rig.run((rig) => countThroughRedis(rig, task))).totalSeconds;
}

export async function run(): Promise<void> {
  const [few, many] = SIZES.map((districts) => ({
    seed: 1,
    districts,
    boxesPerDistrict: 20,
    ballotsPerBox: 600,
  }));
  const ways: Record<string, (election: GenerateOptions) => number | Promise<number>> = {
    'In process, one station': (it) => inProcess(it, 1),
    [`In process, ${STATIONS} stations`]: (it) => inProcess(it, STATIONS),
    [`Through Redis, ${STATIONS} stations`]: throughRedis,
  };
  // Or the smaller one would pay for the compiler's warming up.
  inProcess(few, 1);
  const rows: string[][] = [];
  for (const [way, seconds] of Object.entries(ways)) {
    const [short, long] = [await seconds(few), await seconds(many)];
    rows.push([way, ...[short, long, long / short].map((it) => it.toFixed(1))]);
  }
  printTable(['Seconds to the national outcome', ...SIZES.map((it) => `${it} districts`), 'Ratio'], rows);
}
