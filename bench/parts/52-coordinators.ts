import { countThroughRedis, type CountReport, type CountTask } from '../service/count';
import { Rig } from '../service/processes';
import { printTable } from '../table';

const COORDINATORS = [1, 2, 4];
const TASK: CountTask = {
  election: { seed: 1, districts: 64, boxesPerDistrict: 1_500, ballotsPerBox: 600, sites: 'district' },
  stopAt: 'districts',
  over: 'HTTP',
  stations: 256,
  warmUp: 20_000,
};

export async function run(): Promise<void> {
  const runs: CountReport[] = [];
  for (const coordinators of COORDINATORS)
    runs.push(await Rig.run((rig) => countThroughRedis(rig, { ...TASK, coordinators })));
  const against =
    (of: (run: CountReport) => number) =>
    (run: CountReport): string =>
      `${of(run).toFixed(3)} (${(of(run) / of(runs[0])).toFixed(2)})`;
  const columns: Record<string, (run: CountReport) => string> = {
    'The busiest, from the upload on': against((it) => it.cpu.coordinator),
    'The busiest, warmed up': against((it) => it.warmCpu),
    'The API': against((it) => it.cpu.api),
  };
  console.log('Milliseconds of CPU a result, and in brackets against the count with one coordinator\n');
  printTable(
    ['Coordinators', ...Object.keys(columns)],
    runs.map((run, at) => [COORDINATORS[at], ...Object.values(columns).map((of) => of(run))]),
  );
}
