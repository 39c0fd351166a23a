import { countThroughRedis, type CountTask } from '../service/count';
import { Rig } from '../service/processes';
import { printTable } from '../table';

const TASK: CountTask = {
  election: { seed: 1, districts: 64, boxesPerDistrict: 1_000, ballotsPerBox: 600, sites: 'district' },
  stopAt: 'districts',
  over: 'HTTP',
  stations: 256,
};

export async function run(): Promise<void> {
  const rows: (string | number)[][] = [];
  let alone = 0;
  for (const coordinators of [1, 2, 4]) {
    const { cpu, inspections } = await Rig.run((rig) => countThroughRedis(rig, { ...TASK, coordinators }));
    alone ||= cpu.coordinator;
    const figures = [cpu.coordinator, cpu.coordinator / alone, cpu.api, cpu.redis];
    rows.push([coordinators, inspections, ...figures.map((it) => it.toFixed(2))]);
  }
  printTable(
    ['Coordinators', 'Results', 'The busiest, ms of CPU a result', '× one alone', 'The API, ms', 'Redis, ms'],
    rows,
  );
}
