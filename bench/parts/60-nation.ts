import { grouped } from '#election';
import { countThroughRedis, type CountReport } from '../service/count';
import { Rig } from '../service/processes';

import { printTable } from '../table';

const DISTRICTS = 543;
/** A tenth of India's boxes, and then all of them. */
const BOXES_PER_DISTRICT = [184, 1_842];

type Measured = CountReport & { readonly boxes: number; readonly redisBytes: number };

function measure(boxesPerDistrict: number): Promise<Measured> {
  return Rig.run(async (rig) => {
    const election = { seed: 1, districts: DISTRICTS, boxesPerDistrict, ballotsPerBox: 640 };
    const report = await countThroughRedis(rig, {
      election,
      stopAt: 'national',
      watched: true,
      over: 'Redis',
      stations: 1_024,
    });
    const redisBytes = await rig.redisInfo('used_memory_peak');
    return {
      ...report,
      boxes: report.status.districts.reduce((sum, it) => sum + it.boxes.total, 0),
      redisBytes,
    };
  });
}

export async function run(): Promise<void> {
  const runs: Measured[] = [];
  for (const boxes of BOXES_PER_DISTRICT) runs.push(await measure(boxes));
  const megabytes = (bytes: number): string => grouped(Math.round(bytes / 1e6));
  const rows: Record<string, (run: Measured) => string> = {
    Boxes: (it) => grouped(it.boxes),
    Ballots: (it) => grouped(it.status.ballots.total),
    'Counted until the national winner, %': ({ status: { ballots } }) =>
      ((100 * ballots.inspected) / ballots.total).toFixed(1),
    Inspections: (it) => grouped(it.inspections),
    'Upload, s': (it) => it.loadSeconds.toFixed(1),
    'Slowest answer of the API meanwhile, ms': (it) => it.slowestAnswer.toFixed(0),
    'Upload to winner, s': (it) => it.totalSeconds.toFixed(1),
    '× the time of a tenth': (it) => (it.totalSeconds / runs[0].totalSeconds).toFixed(1),
    'Peak of Redis, bytes a box': (it) => grouped(Math.round(it.redisBytes / it.boxes)),
    'Peak of the API, MB': (it) => megabytes(it.peaks.api),
    'Peak of the coordinator, MB': (it) => megabytes(it.peaks.coordinator),
    'Peak of the stations, MB': (it) => megabytes(it.peaks.stations),
  };
  printTable(
    ['Generated, 543 districts', 'A tenth', "India's size"],
    Object.entries(rows).map(([name, of]) => [name, ...runs.map(of)]),
  );
}
